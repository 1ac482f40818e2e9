using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Scalar.AspNetCore;
using Scenarios.Engine;
using Scenarios.Server.Access;

namespace Scenarios.Server.Http;

/// <summary>The OpenAPI document, and the page that shows it.</summary>
internal static class ApiReference
{
    public const string Path = "/reference";

    private const string FileType = "application/octet-stream";

    /// <summary>The browser itself keeps the page from reaching any other host.</summary>
    private const string OwnHostOnly = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";

    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["201"] = "The revision is recorded and solved.",
        ["202"] = "The revision is recorded, and its solve is still pending.",
        ["400"] = "The request cannot be read.",
        ["401"] = "The key or token is missing or not valid.",
        ["403"] = "The caller lacks the role.",
        ["404"] = "There is no such model, scenario or revision.",
        ["409"] = "The request conflicts with what is recorded, or needs a result that is not there.",
        ["413"] = "The request is past a limit.",
        ["422"] = "The request can be read but does not apply.",
        ["429"] = "The caller is past the request rate, or the scenario past its backlog.",
        ["503"] = "The database is not available.",
    };

    public static void AddApiReference(this IServiceCollection services) =>
        services.AddOpenApi(options =>
            options
                .AddDocumentTransformer(
                    (document, _, _) =>
                    {
                        document.Info.Title = "Scenarios";
                        document.Info.Version = CheckedSolver.Version;
                        document.Info.Description = "What-if analysis of linear programs, with every change and answer on record.";
                        document.AddComponent(
                            "bearer",
                            new OpenApiSecurityScheme
                            {
                                Type = SecuritySchemeType.Http,
                                Scheme = "bearer",
                                Description = "An API key or an OIDC token.",
                            }
                        );
                        return Task.CompletedTask;
                    }
                )
                .AddOperationTransformer(
                    (operation, context, _) =>
                    {
                        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<RequiredRole>().LastOrDefault() is { } required)
                            operation.Security = [new() { [new("bearer", context.Document)] = [required.Role.Word()] }];
                        foreach (var (status, response) in operation.Responses ?? [])
                        {
                            response.Description =
                                status == "200" && operation.Responses!.ContainsKey("201")
                                    ? "The request is a repeat. This is the revision that it made before."
                                    : Meanings.GetValueOrDefault(status, response.Description!);
                        }
                        return Task.CompletedTask;
                    }
                )
                .AddSchemaTransformer(
                    (schema, context, _) =>
                    {
                        Complete(schema, context);
                        return Task.CompletedTask;
                    }
                )
        );

    public static void MapApiReference(this WebApplication app)
    {
        app.MapOpenApi();
        app.MapScalarApiReference(Path, (options, context) =>
        {
            context.Response.Headers.ContentSecurityPolicy = OwnHostOnly;
            options
                .WithTitle("Scenarios API")
                .DisableDefaultFonts()
                .DisableTelemetry()
                .DisableAgent()
                .DisableMcp()
                .HideDeveloperTools()
                .HideClientButton();
        });
    }

    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string operation, string summary) =>
        route.WithName(operation).WithSummary(summary);

    public static TBuilder Needs<TBuilder>(this TBuilder route, Role role)
        where TBuilder : IEndpointConventionBuilder => route.WithMetadata(new RequiredRole(role));

    public static TBuilder Refuses<TBuilder>(this TBuilder route, params int[] statuses)
        where TBuilder : IEndpointConventionBuilder =>
        route.WithMetadata([
            .. statuses.Select(status => new ProducesResponseTypeMetadata(status, typeof(ProblemDetails), ["application/problem+json"])),
        ]);

    /// <summary>Describes a body that the handler reads itself. <c>Accepts</c> would also refuse every other content type.</summary>
    public static RouteHandlerBuilder WithBody<TBody>(this RouteHandlerBuilder route, bool orFile = false) =>
        route.AddOpenApiOperationTransformer(
            async (operation, context, cancellation) =>
            {
                context.Document!.AddComponent(typeof(TBody).Name, await context.GetOrCreateSchemaAsync(typeof(TBody), null, cancellation));
                Dictionary<string, OpenApiMediaType> content = [];
                if (orFile)
                {
                    content[FileType] = File();
                }
                content["application/json"] = new() { Schema = new OpenApiSchemaReference(typeof(TBody).Name, context.Document) };
                operation.RequestBody = new OpenApiRequestBody { Required = true, Content = content };
            }
        );

    /// <summary>For a status that means something else on this route than on the others.</summary>
    public static RouteHandlerBuilder Means(this RouteHandlerBuilder route, int status, string meaning) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                operation.Responses![$"{status}"].Description = meaning;
                return Task.CompletedTask;
            }
        );

    public static RouteHandlerBuilder WithFileBody(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                operation.RequestBody = new OpenApiRequestBody
                {
                    Required = true,
                    Content = new Dictionary<string, OpenApiMediaType> { [FileType] = File() },
                };
                return Task.CompletedTask;
            }
        );

    private static OpenApiMediaType File() =>
        new()
        {
            Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
        };

    /// <summary>Adds what the generator cannot see behind a converter or an attribute.</summary>
    private static void Complete(OpenApiSchema schema, OpenApiSchemaTransformerContext context)
    {
        Type type = Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type;
        if (type == typeof(DateTimeOffset))
            (schema.Type, schema.Format) = (JsonSchemaType.String, "date-time");
        else if (type.IsEnum)
            (schema.Type, schema.Enum) = (JsonSchemaType.String, Words(Enum.GetNames(type).Select(JsonNamingPolicy.CamelCase.ConvertName)));
        if (
            context.ParameterDescription?.ParameterDescriptor is Microsoft.AspNetCore.Mvc.Infrastructure.IParameterInfoParameterDescriptor
            {
                ParameterInfo: var parameter
            }
        )
        {
            if (parameter.GetCustomAttribute<AllowedValuesAttribute>() is { } allowed)
                schema.Enum = Words(allowed.Values.Cast<string>());
            if (type == typeof(double))
                (schema.Type, schema.AnyOf) = (JsonSchemaType.Number, null);
        }

        static List<JsonNode> Words(IEnumerable<string> words) => [.. words.Select(word => JsonValue.Create(word))];
    }
}
