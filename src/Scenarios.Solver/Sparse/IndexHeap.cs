namespace Scenarios.Solver.Sparse;

/// <summary>A binary heap of indices whose keys can be changed. The least key comes first, and of equal keys the greatest merit.</summary>
internal sealed class IndexHeap(int capacity)
{
    /// <summary>From place 1, so that the children of place <c>p</c> are <c>2p</c> and <c>2p + 1</c>.</summary>
    private readonly List<Entry> _entries = [default];

    /// <summary>By index; 0 for one that is absent.</summary>
    private readonly int[] _places = new int[capacity];

    public Entry? First => _entries.Count > 1 ? _entries[1] : null;

    public void Set(int index, double key, double merit)
    {
        if (_places[index] == 0)
        {
            _places[index] = _entries.Count;
            _entries.Add(default);
        }
        Sift(_places[index], new(index, key, merit));
    }

    public void Remove(int index)
    {
        int place = _places[index];
        if (place == 0)
            return;
        Entry last = _entries[^1];
        _entries.RemoveAt(_entries.Count - 1);
        _places[index] = 0;
        if (place < _entries.Count)
            Sift(place, last);
    }

    /// <summary>Moves a vacant place up or down to where the entry belongs, and puts it there.</summary>
    private void Sift(int place, Entry entry)
    {
        for (; place > 1 && entry.Precedes(_entries[place / 2]); place /= 2)
            Put(place, _entries[place / 2]);
        for (int child = 2 * place; child < _entries.Count; (place, child) = (child, 2 * child))
        {
            if (child + 1 < _entries.Count && _entries[child + 1].Precedes(_entries[child]))
                child++;
            if (!_entries[child].Precedes(entry))
                break;
            Put(place, _entries[child]);
        }
        Put(place, entry);
    }

    private void Put(int place, Entry entry) => (_entries[place], _places[entry.Index]) = (entry, place);

    public readonly record struct Entry(int Index, double Key, double Merit)
    {
        public bool Precedes(Entry other) => Key < other.Key || (Key == other.Key && Merit > other.Merit);
    }
}
