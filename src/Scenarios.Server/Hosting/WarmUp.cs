using System.Text.Json;
using Microsoft.Extensions.Options;
using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Storage;
using JsonOptions = Microsoft.AspNetCore.Http.Json.JsonOptions;

namespace Scenarios.Server.Hosting;

/// <summary>
/// Spares the first change after a start two waits. The runtime compiles the code on its way, in a rehearsal that stores nothing,
/// and the scenarios that were changed last are loaded again.
/// </summary>
internal sealed partial class WarmUp(
    Catalog catalog,
    EventLog log,
    StateLoader loader,
    ResidentCache cache,
    Signals signals,
    ServerOptions options,
    IOptions<JsonOptions> json,
    ILogger<WarmUp> logger
) : IHostedService
{
    private const int MaxScenarios = 8;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>No user can give this name.</summary>
    private static readonly ScenarioKey Nowhere = new("", "");

    /// <summary>Compiled code serves every server in the process.</summary>
    private static bool _hasRehearsed;

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        patience.CancelAfter(Patience);
        try
        {
            List<ScenarioHead> recent = await catalog.RecentAsync(MaxScenarios, patience.Token);
            Task rehearsal = Interlocked.Exchange(ref _hasRehearsed, true)
                ? Task.CompletedTask
                : Task.Run(() => RehearseAsync(patience.Token), patience.Token);
            await Task.WhenAll(rehearsal, LoadAsync(recent, patience.Token));
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            LogCutShort(error);
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private async Task LoadAsync(List<ScenarioHead> recent, CancellationToken cancellation)
    {
        foreach (var (key, latest, _) in recent.Where(head => head.Solved == head.Latest))
        {
            ScenarioState state = await loader.LoadAsync(key, latest, latest, cancellation);
            if (options.Role != ServerRole.Worker)
                cache.Put(key, Use.Deciding, new ScenarioState(state.Program.Clone(), state.Revision));
            if (options.Role != ServerRole.Api)
            {
                SearchStart start = await loader.SearchStartAsync(state.Solve, cancellation);
                cache.Put(key, Use.Solving, new HotSolver(state) { SearchStart = start }.Prepared());
            }
        }
    }

    private async Task RehearseAsync(CancellationToken cancellation)
    {
        var submission = new Submission(Identities.Local, null, null, null);
        LinearProgram empty = new LinearProgramBuilder().Build();
        var state = new ScenarioState(empty, Decisions.Import(Nowhere, new(empty, []), null, submission, DateTimeOffset.UnixEpoch, new()));
        var solver = new HotSolver(new(empty.Clone(), state.Revision));
        Change[][] revisions =
        [
            [
                new AddVariable("x", -1, Bounds.NonNegative, []),
                new AddVariable("y", 1, new(0, 9), []),
                new AddConstraint("r", new(0, 4), [new("x", 1), new("y", -1)]),
            ],
            [new SetConstraintBounds("r", double.NegativeInfinity, 4), new SetRhs("r", -1)],
            [new SetCost("x", -2), new SetCoefficient("r", "y", -2), new SetVariableBounds("y", 0, 8)],
            [new RemoveVariable("x"), new RemoveConstraint("r")],
        ];
        foreach (Change[] changes in revisions)
        {
            var (recorded, applied, payloads) = Decisions.Change(
                Nowhere,
                state,
                new(changes),
                submission,
                DateTimeOffset.UnixEpoch,
                int.MaxValue
            );
            SolveRecorded solve = solver
                .Solve(recorded, changes, (engine, given, token) => engine.Solve(given, token), Patience, cancellation)
                .Event;
            solver.State.Reach(solve);
            await log.RehearseAsync(Nowhere, recorded, solve, payloads, cancellation);
            byte[] answer = JsonSerializer.SerializeToUtf8Bytes(
                Views.Revision(Nowhere, new(recorded, solve), applied.Changes, []),
                json.Value.SerializerOptions
            );
            Formats.JsonChanges.ReadInstructions(JsonElement.Parse(answer).GetProperty("changes"));
        }

        if (options.Broker is not null)
            signals.Send(new SolveRequested(Nowhere.Model, Nowhere.Scenario, 0));
    }

    [LoggerMessage(LogLevel.Information, "The warm-up was cut short, so the first changes may be slower.")]
    private partial void LogCutShort(Exception cause);
}
