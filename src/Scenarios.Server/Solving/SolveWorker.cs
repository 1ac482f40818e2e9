using System.Collections.Concurrent;
using System.Diagnostics;
using Scenarios.Server.State;
using Scenarios.Server.Storage;
using EventLog = Scenarios.Server.Storage.EventLog;

namespace Scenarios.Server.Solving;

/// <summary>
/// Solves a scenario's revisions in order. The expected version on the stream of solves admits one solve for each, so it does no
/// harm if workers in several processes try the same one.
/// </summary>
internal sealed partial class SolveWorker(
    Catalog catalog,
    EventLog log,
    StateLoader loader,
    ResidentCache cache,
    Attempts attempts,
    SolveWaiters waiters,
    ProgressBoard board,
    RightOfWay rightOfWay,
    SolveCall call,
    Signals signals,
    Telemetry telemetry,
    ServerOptions options,
    ILogger<SolveWorker> logger
) : IDisposable
{
    private const int MaxPassRevisions = 64;

    /// <summary>A revision with more changes than this starts a pass, so that few large ones are in memory at once.</summary>
    private const int MaxPassBytes = 64 << 10;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(0.5);

    /// <summary>How long a finished solve may wait for those after it, to be recorded with them.</summary>
    private static readonly TimeSpan RecordInterval = TimeSpan.FromMilliseconds(20);

    /// <summary>Cold solves can last minutes, so they have seats of their own and take none from what-ifs.</summary>
    private readonly Seats _coldSeats = new(Math.Max(2, Environment.ProcessorCount));

    /// <summary>More than there are cores, so that a few slow what-ifs keep no quick one waiting.</summary>
    private readonly Seats _warmSeats = new(8 * Environment.ProcessorCount);

    /// <summary>Whether the scenario's solver is in memory and idle, with this revision solved last.</summary>
    public bool IsIdleAt(ScenarioKey key, int revision) => cache.Peek<HotSolver>(key, Use.Solving)?.State.Solved == revision;

    /// <summary>Only one call at a time for each scenario.</summary>
    public async Task SolveThroughAsync(ScenarioKey key, int wanted, TentativeRevision? tentative, CancellationToken cancellation)
    {
        HotSolver? hot = cache.Take<HotSolver>(key, Use.Solving);
        if (tentative is not null && hot?.State.Solved == tentative.Number - 1)
        {
            using IDisposable seat = await _warmSeats.TakeAsync(cancellation);
            if (!await TrySolveAsync(new(key, hot, seat, tentative), [tentative.Unsolved], cancellation))
                hot = null;
        }
        while ((hot?.State.Solved ?? (await catalog.FindAsync(key, cancellation))?.Solved) is int solved && solved < wanted)
        {
            using IDisposable seat = await (solved == 0 ? _coldSeats : _warmSeats).TakeAsync(cancellation);
            if (hot is null && !await attempts.TryStartAsync(key, solved + 1, cancellation))
            {
                await GiveUpAsync(key, solved + 1, cancellation);
                continue;
            }

            // The revision for which the attempt was counted is recorded alone, so that it is never blamed for a later one's crash.
            int last = hot is null ? solved + 1 : Math.Min(wanted, solved + MaxPassRevisions);
            hot ??= await LoadAsync(key, solved, cancellation);
            if (!await TrySolveAsync(new(key, hot, seat, null), await UnsolvedAsync(key, solved + 1, last, cancellation), cancellation))
                hot = null;
        }
        if (hot is not null)
            cache.Put(key, Use.Solving, hot);
    }

    public void Dispose()
    {
        _coldSeats.Dispose();
        _warmSeats.Dispose();
    }

    private async Task<HotSolver> LoadAsync(ScenarioKey key, int solved, CancellationToken cancellation)
    {
        ScenarioState state = await loader.LoadAsync(key, Math.Max(1, solved), solved, cancellation);
        return new(state) { SearchStart = await loader.SearchStartAsync(state.Solve, cancellation) };
    }

    /// <summary>Solves the revisions in one pass, and records them together unless one of them takes long.</summary>
    /// <returns>Whether the solver agrees with the database afterwards.</returns>
    private async Task<bool> TrySolveAsync(Pass pass, List<Unsolved> revisions, CancellationToken cancellation)
    {
        var (key, hot, _, _) = pass;
        if (revisions.Count == 0)
            return false;
        rightOfWay.Claim();
        ConcurrentQueue<EncodedSolve> done = [];
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task solving = OwnThread.RunAsync(() => hot.SolveAll(revisions, call, options.SolveTime, done.Enqueue, stop.Token), cancellation);
        try
        {
            if (!await TryFollowAsync(pass, solving, done))
                return false;
            await solving;
        }
        finally
        {
            await stop.CancelAsync();
            await solving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        ScenarioState state = hot.State;
        if (hot.Fault is { } fault)
            LogFault(fault, key, state.Solved);
        if (state.IsSnapshotDue)
        {
            state.ReplayBytes = 0;
            if (hot.Fault is null)
                cache.Put(key, Use.Snapshot, hot.CopyState());
            signals.Send(new SnapshotDue(key.Model, key.Scenario, state.Solved));
        }

        return hot.Fault is null;
    }

    /// <summary>A search that runs long gives up its seat, so that any number of them keep no other scenario waiting.</summary>
    /// <returns>False if another worker recorded one of the solves first, or a tentative revision was not recorded.</returns>
    private async Task<bool> TryFollowAsync(Pass pass, Task solving, ConcurrentQueue<EncodedSolve> done)
    {
        var (key, hot, seat, tentative) = pass;
        for (long posted = Stopwatch.GetTimestamp(); ; )
        {
            await solving.WaitAsync(RecordInterval).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            bool isOver = solving.IsCompleted;
            if (isOver)
                seat.Dispose();
            List<EncodedSolve> solves = [];
            while (done.TryDequeue(out var solve))
                solves.Add(solve);
            if (tentative?.IsAbandoned == true || (solves.Count > 0 && !await TryRecordAsync(key, solves, tentative)))
                return false;
            if (isOver)
                return true;
            if (
                Stopwatch.GetElapsedTime(posted) < ProgressInterval
                || (hot.State.Solved + 1, hot.Progress) is not (var revision, { } progress)
            )
            {
                continue;
            }
            seat.Dispose();
            using var patience = new CancellationTokenSource(4 * ProgressInterval);
            await board.PostAsync(key, revision, progress, patience.Token);
            posted = Stopwatch.GetTimestamp();
        }
    }

    /// <summary>Records the failure without loading the model, since loading may be what exhausts memory.</summary>
    private async Task GiveUpAsync(ScenarioKey key, int number, CancellationToken cancellation)
    {
        IReadOnlyList<HistoryEntry> entries = await log.ReadAsync(key, Math.Max(1, number - 1), number, cancellation);
        string detail = $"{Attempts.MaxWorkers} workers died while solving this revision, perhaps for lack of memory.";
        await TryRecordAsync(key, [HotSolver.Failure(entries[^1].Revision, number == 1 ? null : entries[0].Solve, detail, 0)]);
    }

    private async Task<bool> TryRecordAsync(ScenarioKey key, List<EncodedSolve> solves, TentativeRevision? tentative = null)
    {
        Task<bool> TryAppendAsync() => log.TryAppendAsync(key, solves);
        if (!await (tentative?.TryRecordAsync(solves.Single(), TryAppendAsync) ?? TryAppendAsync()))
            return false;
        foreach (var (solve, _) in solves)
        {
            waiters.Announce(key, solve);
            telemetry.Count(solve);
        }

        if (options.Broker is not null)
            signals.Send(new SolveFinished(key.Model, key.Scenario, solves[^1].Event.Revision));
        return true;
    }

    /// <returns>The first of those revisions and perhaps more; none if another worker has solved the first.</returns>
    private async Task<List<Unsolved>> UnsolvedAsync(ScenarioKey key, int first, int last, CancellationToken cancellation)
    {
        if (Handover.Take(cache, key, first, last) is { Count: > 0 } accepted)
            return accepted.ConvertAll(one => Unsolved.Of(one.Revision, one.Changes!));

        IReadOnlyList<HistoryEntry> entries = await log.ReadAsync(key, first, last, cancellation);
        if (entries.Count == 0)
            throw new InvalidDataException($"There is no revision {first} of {key}.");
        RevisionRecorded[] revisions =
        [
            .. entries
                .TakeWhile(
                    (entry, index) =>
                        entry.Solve is null && (index == 0 || entry.Revision.Content().Sum(part => (long)part.Length) < MaxPassBytes)
                )
                .Select(entry => entry.Revision),
        ];
        return [.. revisions.Zip(await loader.ChangesAsync(revisions, cancellation), Unsolved.Of)];
    }

    [LoggerMessage(LogLevel.Error, "The solver threw on revision {Revision} of {Scenario}, which is recorded as failed.")]
    private partial void LogFault(Exception fault, ScenarioKey scenario, int revision);

    /// <param name="Tentative">Given if the pass solves that revision alone.</param>
    private sealed record Pass(ScenarioKey Key, HotSolver Hot, IDisposable Seat, TentativeRevision? Tentative);
}
