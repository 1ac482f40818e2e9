using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Primitives;

namespace Scenarios.Server.Http;

/// <summary>
/// Holds the query of a route that carries this metadata to what its handler declares, which is also what OpenAPI shows. ASP.NET Core
/// would ignore an unknown name, and so answer another question than the one asked, and would refuse a bad value without saying why.
/// </summary>
internal sealed class QueryCheck
{
    private readonly ConditionalWeakTable<Endpoint, Dictionary<string, Parameter>> _declared = [];

    public static Task RunAsync(HttpContext context, RequestDelegate next)
    {
        if (context.GetEndpoint() is { } endpoint)
            endpoint.Metadata.GetMetadata<QueryCheck>()?.Check(endpoint, context.Request.Query);
        return next(context);
    }

    private void Check(Endpoint endpoint, IQueryCollection query)
    {
        Dictionary<string, Parameter> declared = _declared.GetValue(endpoint, Declared);
        if (declared.Values.FirstOrDefault(one => !one.Binding.IsOptional && !query.ContainsKey(one.Binding.Name)) is { } missing)
            throw RefusalException.Unreadable($"The query lacks '{missing.Binding.Name}'.");

        foreach ((string name, StringValues values) in query)
        {
            if (!declared.TryGetValue(name, out Parameter? parameter))
            {
                throw RefusalException.Unreadable(
                    $"The query has the unknown name '{name}'. This route takes {Listed(declared.Keys, "and") ?? "none"}."
                );
            }
            if (parameter.Type.IsArray)
                continue;
            if (values.Count > 1)
                throw RefusalException.Unreadable($"The query has '{name}' more than once.");
            if (Unmet(parameter, values.ToString()) is { } wanted)
                throw RefusalException.Unreadable($"The query's '{name}' must be {wanted}, but is '{values}'.");
        }
    }

    /// <returns>What the value should have been, or null if it is fine.</returns>
    private static string? Unmet(Parameter parameter, string text)
    {
        Type? type = Nullable.GetUnderlyingType(parameter.Type);
        if (type == typeof(bool))
            return bool.TryParse(text, out _) ? null : "true or false";
        if (parameter.Allowed is { } allowed)
        {
            return allowed.Values.Cast<string>().Contains(text, StringComparer.OrdinalIgnoreCase)
                ? null
                : Listed(allowed.Values.Cast<string>(), "or");
        }
        if (parameter.Range is not { } range)
            return null;
        bool whole = type != typeof(double);
        return
            double.TryParse(text, whole ? NumberStyles.Integer : NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= Convert.ToDouble(range.Minimum, CultureInfo.InvariantCulture)
            && value <= Convert.ToDouble(range.Maximum, CultureInfo.InvariantCulture)
            ? null
            : $"a {(whole ? "whole " : "")}number from {range.Minimum} to {range.Maximum}";
    }

    private static Dictionary<string, Parameter> Declared(Endpoint endpoint) =>
        endpoint
            .Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
            .SelectMany(binding =>
                binding
                    .ParameterInfo.GetCustomAttributes()
                    .OfType<IFromQueryMetadata>()
                    .Select(query => (query.Name!, new Parameter(binding)))
            )
            .ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static string? Listed(IEnumerable<string> words, string conjunction) =>
        words.Select(word => $"'{word}'").ToArray() switch
        {
            [] => null,
            [string only] => only,
            [.. var others, string last] => $"{string.Join(", ", others)} {conjunction} {last}",
        };

    /// <summary>Holds the attributes, since reflection would make them anew for each request.</summary>
    private sealed record Parameter(IParameterBindingMetadata Binding)
    {
        public Type Type => Binding.ParameterInfo.ParameterType;

        public AllowedValuesAttribute? Allowed { get; } = Binding.ParameterInfo.GetCustomAttribute<AllowedValuesAttribute>();

        public RangeAttribute? Range { get; } = Binding.ParameterInfo.GetCustomAttribute<RangeAttribute>();
    }
}
