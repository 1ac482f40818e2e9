using AsyncKeyedLock;

namespace Scenarios.Server;

/// <summary>Lends the model and solution of a revision. The state is kept, and follows later revisions by their differences.</summary>
internal sealed class StateReader(StateLoader loader, ResidentCache cache) : IDisposable
{
    private readonly AsyncKeyedLocker<(ScenarioKey, Use)> _locks = new();

    /// <param name="read">Changes nothing, and returns nothing that refers to the state.</param>
    public async Task<T> ReadAsync<T>(FoundRevision found, Func<ScenarioState, Task<T>> read, CancellationToken cancellation)
    {
        var (key, _, solved) = found.Head;
        int revision = found.Entry.Revision.Revision;
        Use use = revision >= solved ? Use.ReadingLatest : Use.ReadingPast;
        using IDisposable turn = await _locks.LockAsync((key, use), cancellation);
        ScenarioState state = await loader.ReachAsync(
            key, cache.Take<ScenarioState>(key, use), revision, found.Entry.Solve is null ? solved : revision, cancellation);
        try
        {
            return await read(state);
        }
        finally
        {
            cache.Put(key, use, state);
        }
    }

    public void Dispose() => _locks.Dispose();
}
