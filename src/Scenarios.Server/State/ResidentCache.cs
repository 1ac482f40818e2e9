namespace Scenarios.Server.State;

internal interface IResident
{
    long EstimatedBytes { get; }
}

/// <summary>What an entry of the cache is for. Each use has its own copy of the model, so none waits for another.</summary>
internal enum Use
{
    /// <summary>The latest accepted model, against which changes are decided.</summary>
    Deciding,

    Handover,
    Solving,
    ReadingLatest,

    /// <summary>Apart from the latest, so that browsing the history does not push that out.</summary>
    ReadingPast,

    /// <summary>It never takes the room of a model or a solver with which changes are being recorded.</summary>
    Previewing,

    /// <summary>That of the whole model, kept under its scenario base.</summary>
    Layout,

    /// <summary>A parsed workbook, kept under its digest for all the scenarios that follow it.</summary>
    Workbook,

    /// <summary>A running study's revision and factors, kept under its model and id.</summary>
    Studying,

    /// <summary>A copy of a solver's model and solution, on its way into a snapshot. It is the first to go when room is needed.</summary>
    Snapshot,
}

/// <summary>
/// Idle models and solvers within one memory budget; the one unused for longest goes first. An entry is taken out to be used, and
/// put back only when it agrees with the database again. So whatever goes wrong in between, the cache is never ahead of the events.
/// </summary>
internal sealed class ResidentCache(ServerOptions options, Telemetry telemetry, TimeProvider clock)
{
    /// <summary>For this long after its last use, an entry counts as being worked with.</summary>
    private static readonly TimeSpan Recently = TimeSpan.FromMinutes(10);

    private readonly Lock _gate = new();
    private readonly Dictionary<(ScenarioKey, Use), LinkedListNode<Entry>> _entries = [];
    private readonly LinkedList<Entry> _oldestFirst = [];

    public long Bytes { get; private set; }

    public T? Take<T>(ScenarioKey key, Use use)
        where T : class, IResident
    {
        IResident? found;
        lock (_gate)
            found = Remove((key, use));
        telemetry.CountLookup(use.ToString(), found is not null);
        return (T?)found;
    }

    /// <summary>For a value that never changes, which several callers can use at once.</summary>
    public T? Peek<T>(ScenarioKey key, Use use)
        where T : class, IResident
    {
        lock (_gate)
        {
            if (!_entries.TryGetValue((key, use), out LinkedListNode<Entry>? node))
                return null;
            _oldestFirst.Remove(node);
            _oldestFirst.AddLast(node);
            return (T)node.Value.Value;
        }
    }

    public void Put(ScenarioKey key, Use use, IResident value)
    {
        // An estimate leaves out small things, such as object headers and the check's queues.
        var entry = new Entry((key, use), value, value.EstimatedBytes + (value.EstimatedBytes / 8), clock.GetUtcNow());
        lock (_gate)
        {
            Remove(entry.Place);
            if (RoomFor(entry) is not { } evicted)
                return;
            evicted.ForEach(old => Remove(old.Place));
            _entries[entry.Place] = use == Use.Snapshot ? _oldestFirst.AddFirst(entry) : _oldestFirst.AddLast(entry);
            Bytes += entry.Bytes;
        }
    }

    /// <returns>The entries that must go, or null if there is not room enough.</returns>
    private List<Entry>? RoomFor(Entry entry)
    {
        bool IsRecording(Entry other) =>
            other.Place.Use is Use.Deciding or Use.Handover or Use.Solving && entry.Used - other.Used < Recently;

        List<Entry> evicted = [];
        long excess = Bytes + entry.Bytes - options.CacheBytes;
        for (LinkedListNode<Entry>? node = _oldestFirst.First; node is not null && excess > 0; node = node.Next)
        {
            if (entry.Place.Use is Use.Previewing or Use.Studying or Use.Snapshot && IsRecording(node.Value))
                continue;
            evicted.Add(node.Value);
            excess -= node.Value.Bytes;
        }
        return excess > 0 ? null : evicted;
    }

    private IResident? Remove((ScenarioKey, Use) place)
    {
        if (!_entries.Remove(place, out LinkedListNode<Entry>? node))
            return null;
        _oldestFirst.Remove(node);
        Bytes -= node.Value.Bytes;
        return node.Value.Value;
    }

    private sealed record Entry((ScenarioKey Key, Use Use) Place, IResident Value, long Bytes, DateTimeOffset Used);
}
