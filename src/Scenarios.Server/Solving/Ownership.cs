using System.Collections.Concurrent;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Solving;

/// <summary>
/// Keeps a scenario with the worker that has it hot. Every worker hears of every revision; the one that holds the scenario's lock
/// solves it. The lock is given up when the scenario has been quiet for a while, and is lost with its worker.
/// </summary>
internal sealed class Ownership(AdvisoryLocks locks, ServerOptions options)
{
    /// <summary>PostgreSQL's table of locks holds some thousands for all sessions together.</summary>
    private const int MaxOwnedScenarios = 500;
    private const long QuietMilliseconds = 600_000,
        ForeignMilliseconds = 1000;

    private readonly ConcurrentDictionary<ScenarioKey, long> _usedAt = [],
        _refusedAt = [];

    public bool Owns(ScenarioKey key) => options.Broker is null || locks.Holds($"{key}");

    public async ValueTask<bool> TryClaimAsync(ScenarioKey key, CancellationToken cancellation)
    {
        // With no broker, the owner would not hear of another process's revisions.
        if (options.Broker is null)
            return true;
        if (!locks.Holds($"{key}"))
        {
            if (_refusedAt.TryGetValue(key, out long refused) && Environment.TickCount64 - refused < ForeignMilliseconds)
                return false;

            // The worker that owns the fewest asks first.
            await Task.Delay(Math.Min(4 * _usedAt.Count, 200), cancellation);
            if (!await locks.TryTakeAsync($"{key}", cancellation))
            {
                _refusedAt[key] = Environment.TickCount64;
                return false;
            }
        }

        _usedAt[key] = Environment.TickCount64;
        return true;
    }

    public async Task TidyAsync(Func<ScenarioKey, bool> isSolving, CancellationToken cancellation)
    {
        if (options.Broker is null)
            return;
        _refusedAt.Clear();
        await locks.KeepAliveAsync(cancellation);
        foreach (var (rank, (key, used)) in _usedAt.ToArray().OrderByDescending(owned => owned.Value).Index())
        {
            if (
                (rank >= MaxOwnedScenarios || Environment.TickCount64 - used > QuietMilliseconds || !locks.Holds($"{key}"))
                && !isSolving(key)
                && _usedAt.TryRemove(key, out _)
            )
            {
                await locks.ReleaseAsync($"{key}", cancellation);
            }
        }
    }
}
