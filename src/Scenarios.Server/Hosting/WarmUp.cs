using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Hosting;

/// <summary>
/// Spares the first change after a start two waits. The runtime compiles and optimises the code on its way, in a rehearsal that
/// stores nothing, and the scenarios that were changed last are loaded again.
/// </summary>
internal sealed partial class WarmUp(
    Catalog catalog,
    Rehearsal rehearsal,
    StateLoader loader,
    ResidentCache cache,
    Signals signals,
    ServerOptions options,
    ILogger<WarmUp> logger
) : IHostedService
{
    private const int MaxScenarios = 8;

    /// <summary>The runtime optimises a method once it has been called 30 times, and a round calls each twice.</summary>
    private const int Rounds = 20;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>Compiled code serves every server in the process.</summary>
    private static bool _hasRehearsed;

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        patience.CancelAfter(Patience);
        try
        {
            List<ScenarioHead> recent = await catalog.RecentAsync(MaxScenarios, patience.Token);
            Task rehearsed = Interlocked.Exchange(ref _hasRehearsed, true)
                ? Task.CompletedTask
                : Task.Run(() => RehearseAsync(patience.Token), patience.Token);
            await Task.WhenAll(rehearsed, LoadAsync(recent, patience.Token));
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
        await rehearsal.RunAsync(Rounds, cancellation);
        if (options.Broker is not null)
            signals.Send(new SolveRequested(Rehearsal.Nowhere.Model, Rehearsal.Nowhere.Scenario, 0));
    }

    [LoggerMessage(LogLevel.Information, "The warm-up was cut short, so the first changes may be slower.")]
    private partial void LogCutShort(Exception cause);
}
