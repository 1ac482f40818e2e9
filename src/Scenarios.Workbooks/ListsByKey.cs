using System.Runtime.InteropServices;

namespace Scenarios.Workbooks;

/// <summary>
/// A list for each key, all linked within one array. A workbook has such a list for nearly every cell, mostly of one item, and as
/// objects of their own they would take the garbage collector longer to move than they take to build.
/// </summary>
/// <param name="capacity">Room for so many keys, and as many items.</param>
internal sealed class ListsByKey<TKey, TItem>(int capacity = 0)
    where TKey : notnull
{
    private const int None = -1;

    private readonly Dictionary<TKey, (int First, int Last)> _ends = new(capacity);
    private readonly List<(TItem Item, int Next)> _links = new(capacity);

    public int ItemCount => _links.Count;

    /// <summary>In the order in which they came.</summary>
    public IEnumerable<TKey> Keys => _ends.Keys;

    /// <summary>Of all keys, in the order in which they came.</summary>
    public IEnumerable<TItem> Items => _links.Select(link => link.Item);

    /// <summary>In the order in which they came. An unknown key has none.</summary>
    public IEnumerable<TItem> this[TKey key] => _ends.TryGetValue(key, out var ends) ? From(ends.First) : [];

    public bool Has(TKey key) => _ends.ContainsKey(key);

    /// <returns>Whether the key is new.</returns>
    public bool AddKey(TKey key) => _ends.TryAdd(key, (None, None));

    /// <returns>Whether the key is new.</returns>
    public bool Add(TKey key, TItem item)
    {
        ref (int First, int Last) ends = ref CollectionsMarshal.GetValueRefOrAddDefault(_ends, key, out bool isKnown);
        if (isKnown && ends.First != None)
            ends.Last = CollectionsMarshal.AsSpan(_links)[ends.Last].Next = _links.Count;
        else
            ends = (_links.Count, _links.Count);
        _links.Add((item, None));
        return !isKnown;
    }

    private IEnumerable<TItem> From(int first)
    {
        for (int at = first; at != None; at = _links[at].Next)
            yield return _links[at].Item;
    }
}
