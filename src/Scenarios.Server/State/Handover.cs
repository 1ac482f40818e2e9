using System.Collections.Concurrent;

namespace Scenarios.Server.State;

/// <summary>A scenario's revisions that were just accepted, which saves a worker in the same process from reading them back.</summary>
internal sealed class Handover : IResident
{
    /// <summary>The worker may be far behind, or in another process.</summary>
    private const int MaxRevisions = 256;

    private readonly ConcurrentDictionary<int, DurableRevision> _revisions = new(concurrencyLevel: 1, capacity: 4);

    public long EstimatedBytes => _revisions.Sum(kept => kept.Value.EstimatedBytes);

    public static void Leave(ResidentCache cache, DurableRevision accepted)
    {
        Handover handover = cache.Peek<Handover>(accepted.Key, Use.Handover) ?? new();
        if (handover._revisions.Count >= MaxRevisions)
            handover._revisions.TryRemove(handover._revisions.Keys.Min(), out _);
        handover._revisions[accepted.Revision.Revision] = accepted;
        cache.Put(accepted.Key, Use.Handover, handover);
    }

    /// <returns>As many of the revisions from <paramref name="first"/> on as are there without a gap.</returns>
    public static List<DurableRevision> Take(ResidentCache cache, ScenarioKey key, int first, int last)
    {
        List<DurableRevision> taken = [];
        if (cache.Peek<Handover>(key, Use.Handover) is not { } handover)
            return taken;
        for (int number = first; number <= last && handover._revisions.TryRemove(number, out DurableRevision? accepted); number++)
            taken.Add(accepted);

        // Putting it back has the cache count it anew.
        cache.Put(key, Use.Handover, handover);
        return taken;
    }
}
