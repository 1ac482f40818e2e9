using MassTransit;

namespace Scenarios.Server;

/// <summary>
/// Solves a scenario's revisions in order. The expected version on the stream of solves admits one solve for each, so it does no
/// harm if workers in several processes try the same one.
/// </summary>
internal sealed partial class SolveWorker(
    Catalog catalog, EventLog log, StateLoader loader, ResidentCache cache, SolveWaiters waiters, SolveCall call, IBus bus, ILogger<SolveWorker> logger)
    : IDisposable
{
    /// <summary>Cold solves can last minutes, so they have seats of their own and take none from what-ifs.</summary>
    private readonly SemaphoreSlim _coldSeats = new(Math.Max(2, Environment.ProcessorCount));

    /// <summary>More than there are cores, because a what-if spends much of its time waiting for its commit.</summary>
    private readonly SemaphoreSlim _warmSeats = new(8 * Environment.ProcessorCount);

    /// <summary>Only one call at a time for each scenario.</summary>
    public async Task SolveThroughAsync(ScenarioKey key, int wanted, CancellationToken cancellation)
    {
        HotSolver? hot = cache.Take<HotSolver>(key, Use.Solving);
        while ((hot?.State.Solved ?? (await catalog.FindAsync(key, cancellation))?.Solved) is int solved && solved < wanted)
        {
            SemaphoreSlim seats = solved == 0 ? _coldSeats : _warmSeats;
            await seats.WaitAsync(cancellation);
            try
            {
                hot ??= new HotSolver(await loader.LoadAsync(key, Math.Max(1, solved), solved, cancellation));
                if (!await TrySolveNextAsync(key, hot, cancellation))
                    hot = null;
            }
            finally
            {
                seats.Release();
            }
        }
        if (hot is not null)
            cache.Put(key, Use.Solving, hot);
    }

    public void Dispose()
    {
        _coldSeats.Dispose();
        _warmSeats.Dispose();
    }

    /// <returns>Whether the solver agrees with the database afterwards.</returns>
    private async Task<bool> TrySolveNextAsync(ScenarioKey key, HotSolver hot, CancellationToken cancellation)
    {
        ScenarioState state = hot.State;
        if (await UnsolvedAsync(key, state.Solved + 1, cancellation) is not var (revision, changes))
            return false;
        var (solve, payloads) = await OwnThread.RunAsync(() => hot.Solve(revision, changes, call, cancellation), cancellation);
        if (hot.Fault is { } fault)
            LogFault(fault, key, revision.Revision);
        if (!await log.TryAppendAsync(key, solve, payloads))
            return false;
        waiters.Announce(key, solve);

        if (revision is ChangesRecorded recorded)
            state.Reach(recorded);
        state.Reach(solve);
        if (state.IsSnapshotDue)
        {
            state.ReplayBytes = 0;
            await bus.Publish(new SnapshotDue(key.Model, key.Scenario, solve.Revision), cancellation);
        }
        return hot.Fault is null;
    }

    /// <returns>Null if another worker has solved it.</returns>
    private async Task<(RevisionRecorded, IReadOnlyList<Change>)?> UnsolvedAsync(ScenarioKey key, int number, CancellationToken cancellation)
    {
        if (cache.Take<DurableRevision>(key, Use.Handover) is { Changes: { } applied } accepted && accepted.Revision.Revision == number)
            return (accepted.Revision, [.. applied.Select(change => change.Change)]);
        HistoryEntry entry = await log.FindAsync(key, number, cancellation) ?? throw new InvalidDataException($"There is no revision {number} of {key}.");
        return entry.Solve is null ? (entry.Revision, [.. (await loader.ChangesAsync([entry.Revision], cancellation))[0].Select(change => change.Change)]) : null;
    }

    [LoggerMessage(LogLevel.Error, "The solver threw on revision {Revision} of {Scenario}, which is recorded as failed.")]
    private partial void LogFault(Exception fault, ScenarioKey scenario, int revision);
}
