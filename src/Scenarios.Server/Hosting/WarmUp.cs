using System.Runtime;
using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Hosting;

/// <summary>
/// Spares the first changes after a start two waits. The runtime compiles and optimises the code on their way, in a rehearsal that
/// stores nothing, and the scenarios that were changed last are loaded again.
/// </summary>
internal sealed partial class WarmUp(
    Catalog catalog,
    Stage stage,
    StateLoader loader,
    ResidentCache cache,
    Signals signals,
    ServerOptions options,
    ILogger<WarmUp> logger
) : IHostedLifecycleService
{
    private const int MaxScenarios = 8;

    /// <summary>The runtime optimises a method once it has been called 30 times, and a round calls each twice.</summary>
    private const int Rounds = 20;

    /// <summary>For the rehearsal, and again for loading and optimising.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>Longer than the runtime takes to optimise a large method.</summary>
    private static readonly TimeSpan CompilerPause = TimeSpan.FromMilliseconds(40);

    /// <summary>Compiled code serves every server in the process.</summary>
    private static bool _hasRehearsed;

    private readonly bool _isFirst = !Interlocked.Exchange(ref _hasRehearsed, true);

    /// <summary>This comes after the migrations, and before traces are exported.</summary>
    public Task StartingAsync(CancellationToken cancellationToken) =>
        _isFirst ? TryAsync(cancellation => Rehearsal.RunAsync(stage, Rounds, cancellation), cancellationToken) : Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) =>
        TryAsync(
            async cancellation =>
            {
                // No user can give these names.
                if (_isFirst && options.Broker is not null)
                    signals.Send(new SolveRequested("", "", 0));
                await LoadAsync(cancellation);
                if (_isFirst)
                    await OptimisedAsync(cancellation);
            },
            cancellationToken
        );

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>The runtime optimises on one thread, in the order of asking, and is about a second behind after a start.</summary>
    private static async Task OptimisedAsync(CancellationToken cancellation)
    {
        long compiled;
        do
        {
            compiled = JitInfo.GetCompiledMethodCount();
            await Task.Delay(CompilerPause, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        } while (JitInfo.GetCompiledMethodCount() > compiled && !cancellation.IsCancellationRequested);
    }

    private async Task TryAsync(Func<CancellationToken, Task> step, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Patience);
        try
        {
            await step(patience.Token);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            LogCutShort(error);
        }
    }

    private async Task LoadAsync(CancellationToken cancellation)
    {
        foreach (var (key, latest, _) in (await catalog.RecentAsync(MaxScenarios, cancellation)).Where(head => head.Solved == head.Latest))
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

    [LoggerMessage(LogLevel.Information, "The warm-up was cut short, so the first changes may be slower.")]
    private partial void LogCutShort(Exception cause);
}
