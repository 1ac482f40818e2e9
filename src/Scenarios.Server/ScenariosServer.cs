using MassTransit;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Scenarios.Server;

/// <summary>Puts the event store, the worker and the HTTP API into an ASP.NET Core application.</summary>
public static class ScenariosServer
{
    /// <summary>Starting the application then applies the migrations before it listens.</summary>
    public static WebApplicationBuilder AddScenarios(this WebApplicationBuilder builder, ServerOptions options)
    {
        IServiceCollection services = builder.Services;
        services.AddSingleton(options);
        services.TryAddSingleton(TimeProvider.System);

        services.AddSingleton(_ => Database.Connect(options.ConnectionString));
        services.AddSingleton(provider => Database.OpenStore(provider.GetRequiredService<Npgsql.NpgsqlDataSource>()));
        services.AddHostedService<Migrations>();
        services.AddSingleton<Catalog>().AddSingleton<EventLog>().AddSingleton<Payloads>().AddSingleton<Snapshots>();
        services.AddSingleton<ResidentCache>().AddSingleton<StateLoader>().AddSingleton<StateReader>();
        services.AddSingleton<RevisionWriter>().AddSingleton<RevisionReader>().AddSingleton<RevisionAnswers>();
        services.AddSingleton<TableauReader>().AddSingleton<Previews>().AddSingleton<Diagnoses>().AddSingleton<ModelReader>();
        services.AddSingleton<Journal>().AddSingleton<Rewrites>().AddSingleton<Batches>().AddSingleton<Series>().AddSingleton<Comparisons>();
        services.AddSingleton<SigningKey>().AddSingleton<BundleExport>();

        services.TryAddSingleton<SolveCall>((solver, changes, cancellation) => solver.Solve(changes, cancellation));
        services.AddSingleton<SolveWaiters>().AddSingleton<SolveWorker>().AddSingleton<SolveScheduler>();
        services.AddHostedService(provider => provider.GetRequiredService<SolveScheduler>());
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            bus.AddConsumer<SolveRequestedConsumer>();
            bus.AddConsumer<SnapshotDueConsumer>().Endpoint(endpoint => endpoint.ConcurrentMessageLimit = 1);
            bus.UsingInMemory((context, transport) => transport.ConfigureEndpoints(context));
        });
        services.Configure<MassTransitHostOptions>(host => host.WaitUntilStarted = true);
        services.AddHostedService<WarmUp>().AddHostedService<Sweeper>();

        services.ConfigureHttpJsonOptions(json => ContractJson.Configure(json.SerializerOptions));
        services.AddApiReference();
        return builder;
    }

    /// <summary>The API under <c>/api/v1</c>, the health routes, and the reference at <c>/reference</c>.</summary>
    public static WebApplication MapScenarios(this WebApplication app)
    {
        app.UseMiddleware<Problems>();
        app.Use(QueryCheck.RunAsync);

        RouteGroupBuilder api = app.MapGroup(Routes.Api)
            .WithMetadata(new QueryCheck())
            .Refuses(StatusCodes.Status400BadRequest, StatusCodes.Status503ServiceUnavailable);
        api.MapSigningKey();
        RouteGroupBuilder models = api.MapGroup("/models");
        models.MapCatalog();
        models.MapHistories();
        models.MapAudit();
        models.MapImport();
        models.MapRevisions();
        RouteGroupBuilder revision = models.MapGroup(Routes.Revisions + "/{revision}").Refuses(
            StatusCodes.Status404NotFound, StatusCodes.Status409Conflict, StatusCodes.Status413PayloadTooLarge, StatusCodes.Status422UnprocessableEntity);
        revision.MapResults();
        revision.MapTableaux();
        revision.MapAnalyses();
        app.MapHealth();
        app.MapApiReference();
        return app;
    }
}
