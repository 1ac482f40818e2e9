using System.Diagnostics.Metrics;
using System.Net;
using System.Security.Cryptography;
using Marten;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using Npgsql;
using Scenarios.Server.Access;
using Scenarios.Server.Http;
using Scenarios.Server.Revisions;
using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Storage;
using JsonOptions = Microsoft.AspNetCore.Http.Json.JsonOptions;

namespace Scenarios.Server.Hosting;

/// <summary>
/// A short-lived copy of the server, in the same process, for a rehearsal. It has one scenario, in its own memory, and rolls back
/// whatever it appends. It shares the real server's connections and serializers, since those prepare themselves on first use.
/// </summary>
internal sealed class Stage(NpgsqlDataSource source, IDocumentStore store, Signals signals, IOptions<JsonOptions> json)
{
    /// <summary>Listens on a free loopback port for as long as the call takes.</summary>
    /// <param name="call">Gets the one address that is served: that of the plan's revisions.</param>
    public async Task<T> ServeAsync<T>(LinearProgram plan, Func<Uri, Task<T>> call, CancellationToken cancellation)
    {
        // The copy asks for no key, so nobody else must be able to guess its one path.
        var key = new ScenarioKey(RandomNumberGenerator.GetHexString(32), ScenarioKey.Base);
        string path = $"{Routes.Models}/{key.Model}/scenarios/{key.Scenario}/revisions";
        await using WebApplication app = Build(path, cancellation);
        Load(app.Services, key, plan, cancellation);
        await app.StartAsync(cancellation);
        try
        {
            return await call(new($"{app.Urls.Single()}{path}?wait=30"));
        }
        finally
        {
            await app.StopAsync(cancellation);
        }
    }

    private static void Load(IServiceProvider services, ScenarioKey key, LinearProgram plan, CancellationToken cancellation)
    {
        var submission = new Submission(Identities.Local, null, null, null);
        ModelImported import = Decisions.Import(key, new(plan, []), null, submission, DateTimeOffset.UnixEpoch, new());
        var solver = new HotSolver(new(plan.Clone(), import));
        solver.SolveAll([new(import, [])], HotSolver.PlainCall, TimeSpan.FromMinutes(1), _ => { }, cancellation);
        ResidentCache cache = services.GetRequiredService<ResidentCache>();
        cache.Put(key, Use.Deciding, new ScenarioState(plan, import));
        cache.Put(key, Use.Solving, solver);
    }

    private WebApplication Build(string path, CancellationToken cancellation)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.AddScenarios(new() { ConnectionString = "" });
        builder
            .Services.AddRouting()
            .RemoveAll<IHostedService>()
            .AddSingleton(source)
            .AddSingleton(store)
            .AddSingleton(signals)
            .AddSingleton(json)
            .AddSingleton(GroupCommit.ThatRollsBack(store, source, cancellation))
            .AddSingleton<IMeterFactory, UnexportedMeters>();

        WebApplication app = builder.Build();
        app.UseMiddleware<Problems>();
        app.Use(
            (context, next) =>
            {
                if (context.Request.Path.Value != path)
                    throw RefusalException.NotFound("This port serves only a starting server's rehearsal.");
                context.User = Identities.Local;
                return next(context);
            }
        );
        return app.MapApi();
    }

    /// <summary>An exporter finds meters by their names, and must not count a rehearsal's solves and requests.</summary>
    private sealed class UnexportedMeters : IMeterFactory
    {
        private readonly Meter _meter = new(nameof(Rehearsal));

        public Meter Create(MeterOptions options) => _meter;

        public void Dispose() => _meter.Dispose();
    }
}
