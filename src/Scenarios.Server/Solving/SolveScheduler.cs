namespace Scenarios.Server;

/// <summary>Keeps one run of the worker going for each scenario that has work, and ends them all at shutdown.</summary>
internal sealed partial class SolveScheduler(SolveWorker worker, IHostApplicationLifetime lifetime, ILogger<SolveScheduler> logger) : IHostedService
{
    private readonly Lock _gate = new();
    private readonly Dictionary<ScenarioKey, (int Wanted, Task Task)> _runs = [];
    private readonly CancellationToken _stopping = lifetime.ApplicationStopping;

    public void Wake(ScenarioKey key, int revision)
    {
        lock (_gate)
        {
            if (_runs.TryGetValue(key, out var run))
                _runs[key] = run with { Wanted = Math.Max(run.Wanted, revision) };
            else if (!_stopping.IsCancellationRequested)
                _runs[key] = (revision, Task.Run(() => RunAsync(key, revision), CancellationToken.None));
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>A solve that is cancelled records nothing, and is done after the next start.</summary>
    public async Task StopAsync(CancellationToken cancellationToken)
    {
        Task[] running;
        lock (_gate)
            running = [.. _runs.Values.Select(run => run.Task)];
        await Task.WhenAll(running).WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task RunAsync(ScenarioKey key, int wanted)
    {
        try
        {
            do
            {
                await worker.SolveThroughAsync(key, wanted, _stopping);
            }
            while (!TryFinish(key, ref wanted));
        }
        catch (Exception error)
        {
            lock (_gate)
                _runs.Remove(key);
            if (Database.IsOutage(error))
                LogOutage(key, error.Message);
            else if (!_stopping.IsCancellationRequested)
                LogFault(error, key);
        }
    }

    /// <summary>Fails if more was asked for in the meantime.</summary>
    private bool TryFinish(ScenarioKey key, ref int wanted)
    {
        lock (_gate)
        {
            (int done, wanted) = (wanted, _runs[key].Wanted);
            return done == wanted && _runs.Remove(key);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Solving {Scenario} waits for the database: {Cause}")]
    private partial void LogOutage(ScenarioKey scenario, string cause);

    [LoggerMessage(LogLevel.Error, "Solving {Scenario} stopped. The next sweep tries again.")]
    private partial void LogFault(Exception fault, ScenarioKey scenario);
}
