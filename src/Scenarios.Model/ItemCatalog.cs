using System.Text;

namespace Scenarios.Model;

/// <summary>
/// The names and bounds of a model's variables, or of its constraints. A removed entry keeps its slot, with no name. A name is found
/// under any of its <see cref="Spellings"/>. The exact one comes first, because a stored model may hold two spellings as two entries.
/// </summary>
internal sealed class ItemCatalog(ItemKind kind)
{
    /// <summary>A character decomposes into at most four, of up to two UTF-16 units each.</summary>
    private const int MaxSpellingLength = 8 * ModelRules.LongestName;

    private Dictionary<string, int> _slotByName = new(StringComparer.Ordinal);

    /// <summary>Only the names that differ from their decomposed form.</summary>
    private Dictionary<string, int[]> _slotsByDecomposedName = new(StringComparer.Ordinal);
    private string?[] _names = [];
    private Bounds[] _bounds = [];
    private long _characters;

    /// <summary>Whether a clone may have the same names and dictionaries. Nobody writes to those again.</summary>
    private bool _isShared;

    public int Slots { get; private set; }

    public int Count => _slotByName.Count;

    /// <summary>Per slot: a reference, the bounds, a dictionary entry and a string's header.</summary>
    public long Bytes => (80L * _names.Length) + (2 * _characters) + (160L * _slotsByDecomposedName.Count);

    public IEnumerable<int> Present => Enumerable.Range(0, Slots).Where(Has);

    public bool Has(int slot) => (uint)slot < (uint)Slots && _names[slot] is not null;

    public string NameOf(int slot) =>
        Has(slot) ? _names[slot]! : throw new ArgumentOutOfRangeException(nameof(slot), slot, "The slot is empty.");

    public ref Bounds BoundsOf(int slot) => ref _bounds[slot];

    public void PrefetchSlots(ReadOnlySpan<int> slots)
    {
        Prefetch.Elements(_names, slots);
        Prefetch.Elements(_bounds, slots);
    }

    /// <returns>The slot, or -1.</returns>
    public int Find(ReadOnlySpan<char> name)
    {
        if (_slotByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int slot))
            return slot;
        return HasOneSpelling(name) || name.Length > MaxSpellingLength ? -1 : SpellingsOf(name.ToString()).FirstOrDefault(-1);
    }

    public int Require(string name) => Find(name) is >= 0 and int slot ? slot : throw new UnknownNameException(kind, name);

    /// <returns>The first slot before this one that holds another spelling of its name, or -1.</returns>
    public int FindEarlierSpelling(int slot) =>
        HasOneSpelling(NameOf(slot)) ? -1 : SpellingsOf(NameOf(slot)).Where(other => other < slot).FirstOrDefault(-1);

    /// <summary>A null name leaves the slot empty.</summary>
    public int Add(string? name, Bounds bounds)
    {
        bounds = ModelRules.Interval(bounds);
        Growth.Ensure(ref _names, Slots + 1);
        Growth.Ensure(ref _bounds, Slots + 1);
        if (name is not null)
            Name(Slots, ModelRules.Name(name));
        _bounds[Slots] = bounds;
        return Slots++;
    }

    public void Name(int slot, string name)
    {
        Unshare();
        if (!_slotByName.TryAdd(name, slot))
            throw Taken(name);
        if (Spellings.Decompose(name) is var decomposed && decomposed != name)
            _slotsByDecomposedName[decomposed] = [.. _slotsByDecomposedName.GetValueOrDefault(decomposed, []), slot];
        _names[slot] = name;
        _characters += name.Length;
    }

    public ModelException Taken(string name) =>
        new($"There is already a {(kind == ItemKind.Variable ? "variable" : "constraint")} '{name}'.");

    public void Vacate(int slot)
    {
        string name = NameOf(slot);
        Unshare();
        _slotByName.Remove(name);
        string decomposed = Spellings.Decompose(name);
        if (decomposed != name && _slotsByDecomposedName.Remove(decomposed, out int[]? slots) && slots.Length > 1)
            _slotsByDecomposedName[decomposed] = [.. slots.Where(other => other != slot)];
        _names[slot] = null;
        _characters -= name.Length;
    }

    public void RemoveLast()
    {
        Vacate(Slots - 1);
        Slots--;
    }

    /// <summary>The bounds are copied at once, and the names on write.</summary>
    public ItemCatalog Clone()
    {
        _isShared = true;
        var clone = (ItemCatalog)MemberwiseClone();
        clone._bounds = [.. _bounds];
        return clone;
    }

    private void Unshare()
    {
        if (!_isShared)
            return;
        _slotByName = new(_slotByName, StringComparer.Ordinal);
        _slotsByDecomposedName = new(_slotsByDecomposedName, StringComparer.Ordinal);
        (_names, _isShared) = ([.. _names], false);
    }

    private bool HasOneSpelling(ReadOnlySpan<char> name) => _slotsByDecomposedName.Count == 0 && Ascii.IsValid(name);

    private IEnumerable<int> SpellingsOf(string name)
    {
        string decomposed = Spellings.Decompose(name);
        int[] composed = _slotsByDecomposedName.GetValueOrDefault(decomposed, []);
        return (_slotByName.TryGetValue(decomposed, out int slot) ? composed.Append(slot) : composed).Order();
    }
}
