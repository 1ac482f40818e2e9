using Microsoft.Extensions.DependencyInjection.Extensions;
using Scenarios.Server.Access;
using Scenarios.Server.Analyses;
using Scenarios.Server.Auditing;
using Scenarios.Server.Endpoints;
using Scenarios.Server.Histories;
using Scenarios.Server.Http;
using Scenarios.Server.Messaging;
using Scenarios.Server.Results;
using Scenarios.Server.Revisions;
using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Storage;
using Scenarios.Server.Studies;
using Scenarios.Server.Tableaux;

namespace Scenarios.Server.Hosting;

/// <summary>Puts the event store, the worker and the HTTP API into an ASP.NET Core application.</summary>
internal static class ScenariosServer
{
    /// <summary>Starting the application then applies the migrations before it listens.</summary>
    public static WebApplicationBuilder AddScenarios(this WebApplicationBuilder builder, ServerOptions options)
    {
        IServiceCollection services = builder.Services.AddSingleton(options).AddSingleton<Telemetry>();
        services.TryAddSingleton(TimeProvider.System);
        Telemetry.Export(builder);
        AddStorage(services, options);
        AddAccess(services, options);
        AddFeatures(services);
        if (options.Role != ServerRole.Api)
            AddWorker(services);
        services.AddTransport(options);
        services.AddSingleton<Stage>().AddHostedService<WarmUp>();
        services.ConfigureHttpJsonOptions(json => ContractJson.Configure(json.SerializerOptions));
        TrustedProxies.Add(services, options.TrustedProxies);
        services.AddApiReference();
        return builder;
    }

    /// <summary>
    /// The health routes; and unless it is only a worker, the API under <c>/api/v1</c> and its reference at <c>/reference</c>.
    /// </summary>
    public static WebApplication MapScenarios(this WebApplication app)
    {
        app.UseMiddleware<Problems>();
        app.MapHealth();
        if (app.Services.GetRequiredService<ServerOptions>().Role == ServerRole.Worker)
            return app;

        app.Use(app.Services.GetRequiredService<Gate>().PassAsync);
        return app.MapApi();
    }

    /// <summary>The API and its reference, for callers whom earlier middleware has identified.</summary>
    public static WebApplication MapApi(this WebApplication app)
    {
        app.Use(QueryCheck.RunAsync);
        app.Use(StoredSpelling.RunAsync);
        RouteGroupBuilder api = app.MapGroup(Routes.Api)
            .WithMetadata(new QueryCheck())
            .Refuses(
                StatusCodes.Status400BadRequest,
                StatusCodes.Status401Unauthorized,
                StatusCodes.Status403Forbidden,
                StatusCodes.Status429TooManyRequests,
                StatusCodes.Status503ServiceUnavailable
            );

        // Unless a route says otherwise, whatever is not a GET needs the role plan.
        ((IEndpointConventionBuilder)api).Add(route =>
            route.Metadata.Add(
                new RequiredRole(route.Metadata.OfType<IHttpMethodMetadata>().Single().HttpMethods is ["GET"] ? Role.Read : Role.Plan)
            )
        );
        api.MapSigningKey();
        api.MapFeed();
        api.MapReviews();
        RouteGroupBuilder models = api.MapGroup("/models");
        models.MapCatalog();
        models.MapImport();
        models.MapRevisions();
        models.MapHistories();
        models.MapLayouts();
        models.MapTableSheets();
        models.MapAudit();
        models.MapStudies();
        RouteGroupBuilder revision = models
            .MapGroup(Routes.Revisions + "/{revision}")
            .Refuses(
                StatusCodes.Status404NotFound,
                StatusCodes.Status409Conflict,
                StatusCodes.Status413PayloadTooLarge,
                StatusCodes.Status422UnprocessableEntity
            );
        revision.MapResults();
        revision.MapTables();
        revision.MapWorkbooks();
        revision.MapTableaux();
        revision.MapAnalyses();
        revision.MapPreviews();
        app.MapApiReference();
        return app;
    }

    private static void AddStorage(IServiceCollection services, ServerOptions options)
    {
        services.AddSingleton(_ => Connections.OpenPool(options.ConnectionString));
        services.AddSingleton(provider => Database.OpenStore(provider.GetRequiredService<Npgsql.NpgsqlDataSource>()));
        services.AddHostedService<Migrations>();
        services
            .AddSingleton<Catalog>()
            .AddSingleton<RequestIndex>()
            .AddSingleton<GroupCommit>()
            .AddSingleton<EventLog>()
            .AddSingleton<ApprovalLog>()
            .AddSingleton<ReviewLog>()
            .AddSingleton<Payloads>()
            .AddSingleton<Snapshots>()
            .AddSingleton<AdvisoryLocks>();
        services.AddSingleton<ResidentCache>().AddSingleton<StateLoader>().AddSingleton<LayoutStore>().AddSingleton<StateReader>();
    }

    private static void AddAccess(IServiceCollection services, ServerOptions options)
    {
        if (options.Role == ServerRole.Worker)
            return;
        services
            .AddSingleton<Credentials>()
            .AddSingleton<Authenticator>()
            .AddSingleton<Gate>()
            .AddHostedService(provider => provider.GetRequiredService<Gate>());
        if (options.Oidc is not { } oidc)
            return;
        services
            .AddAuthentication()
            .AddJwtBearer(bearer =>
                (bearer.Authority, bearer.Audience, bearer.RequireHttpsMetadata, bearer.MapInboundClaims) = (
                    oidc.Authority.OriginalString,
                    oidc.Audience,
                    !oidc.Authority.IsLoopback,
                    false
                )
            );
    }

    private static void AddFeatures(IServiceCollection services)
    {
        services
            .AddSingleton<Drafting>()
            .AddSingleton<RevisionWriter>()
            .AddSingleton<RevisionReader>()
            .AddSingleton<StoredNames>()
            .AddSingleton<SolutionReader>()
            .AddSingleton<Feed>()
            .AddSingleton<ProgressBoard>()
            .AddSingleton<RightOfWay>()
            .AddSingleton<ProgressReader>()
            .AddSingleton<SolveSignals>()
            .AddSingleton<SolveWaiters>();
        services
            .AddSingleton<TableauReader>()
            .AddSingleton<Previews>()
            .AddSingleton<Diagnoses>()
            .AddSingleton<NearestReader>()
            .AddSingleton<ModelReader>();
        services
            .AddSingleton<Journal>()
            .AddSingleton<Proposals>()
            .AddSingleton<Rewrites>()
            .AddSingleton<Batches>()
            .AddSingleton<Series>()
            .AddSingleton<EditsBetween>()
            .AddSingleton<Comparisons>()
            .AddSingleton<ReportReader>();
        services.AddSingleton<SensitivityReader>().AddSingleton<TableReader>().AddSingleton<LayoutWriter>().AddSingleton<TableUploads>();
        services.AddSingleton<ApprovalRules>().AddSingleton<Policies>().AddSingleton<ReviewReader>().AddSingleton<ReviewWriter>();
        services.AddSingleton<WorkbookStore>().AddSingleton<WorkbookReader>();
        services.AddSingleton<SigningKey>().AddSingleton<BundleExport>().AddSingleton<DecisionRecords>();
        services
            .AddSingleton<StudyStore>()
            .AddSingleton<BlockStore>()
            .AddSingleton<StudyLoader>()
            .AddSingleton<StudyWriter>()
            .AddSingleton<StudyReader>();
    }

    private static void AddWorker(IServiceCollection services)
    {
        services.TryAddSingleton(HotSolver.PlainCall);
        services.AddSingleton<Attempts>().AddSingleton<Ownership>().AddSingleton<SolveWorker>().AddSingleton<SolveScheduler>();
        services.AddHostedService(provider => provider.GetRequiredService<SolveScheduler>()).AddHostedService<Sweeper>();
        services
            .AddSingleton<StudyWorker>()
            .AddSingleton<StudyScheduler>()
            .AddHostedService(provider => provider.GetRequiredService<StudyScheduler>());
    }
}
