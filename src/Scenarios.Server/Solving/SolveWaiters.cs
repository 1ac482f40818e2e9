using Scenarios.Server.Storage;

namespace Scenarios.Server.Solving;

/// <summary>
/// Callers who wait for a solve. One recorded in this process is handed over at once; any other is heard of, or else found by polling.
/// </summary>
internal sealed class SolveWaiters(EventLog log, IHostApplicationLifetime lifetime)
{
    private const double FirstPollSeconds = 0.25;
    private const double MaxPollSeconds = 1;

    private readonly Lock _gate = new();
    private readonly Dictionary<ScenarioKey, List<Watch>> _watches = [];

    /// <summary>To be called before looking for the solve or waking the worker, so that none slips through in between.</summary>
    public Watch Start(ScenarioKey key, int revision)
    {
        var watch = new Watch(this, key, revision);
        lock (_gate)
        {
            if (!_watches.TryAdd(key, [watch]))
                _watches[key].Add(watch);
        }
        return watch;
    }

    public void Announce(ScenarioKey key, SolveRecorded solve) =>
        Unanswered(key, revision => revision == solve.Revision).ForEach(watch => watch.Arrival.TrySetResult(solve));

    public Task HearOfAsync(SolveFinished[] finished, CancellationToken cancellation) =>
        Task.WhenAll(
            finished
                .SelectMany(last => Unanswered(new(last.Model, last.Scenario), revision => revision <= last.Revision))
                .DistinctBy(watch => (watch.Key, watch.Revision))
                .Select(async watch =>
                {
                    if (await PollAsync(watch, 0, cancellation) is { } solve)
                        Announce(watch.Key, solve);
                })
        );

    private List<Watch> Unanswered(ScenarioKey key, Func<int, bool> isSolved)
    {
        lock (_gate)
            return _watches.GetValueOrDefault(key)?.FindAll(watch => isSolved(watch.Revision) && !watch.Arrival.Task.IsCompleted) ?? [];
    }

    private async Task<SolveRecorded?> WaitAsync(Watch watch, double seconds, CancellationToken cancellation)
    {
        long started = TimeProvider.System.GetTimestamp();
        Task<SolveRecorded> arrival = watch.Arrival.Task;
        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        for (double pause = FirstPollSeconds; Left() > 0 && !end.IsCancellationRequested; pause = Math.Min(2 * pause, MaxPollSeconds))
        {
            Task paused = arrival.WaitAsync(TimeSpan.FromSeconds(Math.Clamp(Left(), 0.001, pause)), end.Token);
            await paused.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (arrival.IsCompleted)
                return await arrival;
            if (await PollAsync(watch, Left(), end.Token) is { } solve)
                return solve;
        }
        return null;

        double Left() => seconds - TimeProvider.System.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>The revision is durable whatever happens to this read, so the caller is told "pending" and never given an error.</summary>
    private async Task<SolveRecorded?> PollAsync(Watch watch, double secondsLeft, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(TimeSpan.FromSeconds(Math.Max(secondsLeft, MaxPollSeconds)));
        try
        {
            return (await log.FindAsync(watch.Key, watch.Revision, patience.Token))?.Solve;
        }
        catch (Exception error) when (patience.IsCancellationRequested || Database.IsOutage(error))
        {
            return null;
        }
    }

    private void Forget(Watch watch)
    {
        lock (_gate)
        {
            List<Watch> others = _watches[watch.Key];
            if (others.Remove(watch) && others.Count == 0)
                _watches.Remove(watch.Key);
        }
    }

    internal sealed class Watch(SolveWaiters owner, ScenarioKey key, int revision) : IDisposable
    {
        public ScenarioKey Key => key;

        public int Revision => revision;

        public TaskCompletionSource<SolveRecorded> Arrival { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        /// <returns>Null if the time ran out, the caller left or the server is stopping.</returns>
        public Task<SolveRecorded?> WaitAsync(double seconds, CancellationToken cancellation) =>
            owner.WaitAsync(this, seconds, cancellation);

        public void Dispose() => owner.Forget(this);
    }
}
