using System.Diagnostics;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Solving;

/// <summary>Keeps one run of the worker going for each scenario that has work, and ends them all at shutdown.</summary>
internal sealed partial class SolveScheduler(
    SolveWorker worker,
    Ownership ownership,
    Attempts attempts,
    IHostApplicationLifetime lifetime,
    ILogger<SolveScheduler> logger
) : IHostedService
{
    private readonly Lock _gate = new();
    private readonly Dictionary<ScenarioKey, (int Wanted, ActivityContext Cause, Task Task)> _runs = [];
    private readonly CancellationToken _stopping = lifetime.ApplicationStopping;

    public void Wake(ScenarioKey key, int revision)
    {
        ActivityContext cause = Activity.Current?.Context ?? default;
        lock (_gate)
        {
            if (_runs.TryGetValue(key, out var run))
                _runs[key] = revision > run.Wanted ? (revision, cause, run.Task) : run;
            else if (!_stopping.IsCancellationRequested)
                Start(key, revision, cause, null);
        }
    }

    /// <summary>Starts to solve a revision that is yet to be appended.</summary>
    /// <returns>Null unless the scenario's solver is here and has nothing else to do.</returns>
    public TentativeRevision? TrySolveFirst(ScenarioKey key, RevisionRecorded revision, IEnumerable<AppliedChange> changes)
    {
        var tentative = new TentativeRevision(Unsolved.Of(revision, changes));
        int parent = revision.Revision - 1;
        lock (_gate)
        {
            // With no core free the solve would come late. Under such load, commits are shared between scenarios instead.
            bool isBusy = _runs.ContainsKey(key) || _runs.Count >= Environment.ProcessorCount;
            if (isBusy || _stopping.IsCancellationRequested || !ownership.Owns(key) || !worker.IsIdleAt(key, parent))
                return null;

            // Only what is durable can be wanted: if the append fails, another revision takes this number and wakes the run.
            Start(key, parent, Activity.Current?.Context ?? default, tentative);
            return tentative;
        }
    }

    public bool IsSolving(ScenarioKey key)
    {
        lock (_gate)
            return _runs.ContainsKey(key);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>A solve that is cancelled records nothing, and is done after the next start.</summary>
    public async Task StopAsync(CancellationToken cancellationToken)
    {
        Task[] running;
        lock (_gate)
            running = [.. _runs.Values.Select(run => run.Task)];
        await Task.WhenAll(running).WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await attempts.WithdrawAsync(cancellationToken);
    }

    private void Start(ScenarioKey key, int wanted, ActivityContext cause, TentativeRevision? tentative) =>
        _runs[key] = (wanted, cause, Task.Run(() => RunAsync(key, wanted, cause, tentative), CancellationToken.None));

    private async Task RunAsync(ScenarioKey key, int wanted, ActivityContext cause, TentativeRevision? tentative)
    {
        try
        {
            do
            {
                if (!await ownership.TryClaimAsync(key, _stopping))
                    continue;
                using Activity? activity = Telemetry.Source.StartActivity(
                    "solve",
                    ActivityKind.Internal,
                    cause,
                    [new("scenario", $"{key}"), new("revision", tentative?.Number ?? wanted)]
                );
                await worker.SolveThroughAsync(key, wanted, tentative, _stopping);
                tentative = null;
            } while (!TryFinish(key, ref wanted, ref cause));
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
    private bool TryFinish(ScenarioKey key, ref int wanted, ref ActivityContext cause)
    {
        lock (_gate)
        {
            (int done, wanted, cause) = (wanted, _runs[key].Wanted, _runs[key].Cause);
            return done == wanted && _runs.Remove(key);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Solving {Scenario} waits for the database: {Cause}")]
    private partial void LogOutage(ScenarioKey scenario, string cause);

    [LoggerMessage(LogLevel.Error, "Solving {Scenario} stopped. The next sweep tries again.")]
    private partial void LogFault(Exception fault, ScenarioKey scenario);
}
