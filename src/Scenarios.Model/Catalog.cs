namespace Scenarios.Model;

/// <summary>The names and bounds of a model's variables, or of its constraints. A removed entry keeps its slot, with no name.</summary>
internal sealed class Catalog(ItemKind kind)
{
    private Dictionary<string, int> _slotByName = new(StringComparer.Ordinal);
    private string?[] _names = [];
    private Bounds[] _bounds = [];
    private long _characters;

    public int Slots { get; private set; }

    public int Count => _slotByName.Count;

    /// <summary>Per slot: a reference, the bounds, a dictionary entry and a string's header.</summary>
    public long Bytes => (80L * _names.Length) + (2 * _characters);

    public IEnumerable<int> Present => Enumerable.Range(0, Slots).Where(Has);

    public bool Has(int slot) => (uint)slot < (uint)Slots && _names[slot] is not null;

    public string NameOf(int slot) => Has(slot) ? _names[slot]! : throw new ArgumentOutOfRangeException(nameof(slot), slot, "The slot is empty.");

    public ref Bounds BoundsOf(int slot) => ref _bounds[slot];

    public int Find(ReadOnlySpan<char> name) => _slotByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int slot) ? slot : -1;

    public int Require(string name) => _slotByName.TryGetValue(name, out int slot) ? slot : throw new UnknownNameException(kind, name);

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
        if (!_slotByName.TryAdd(name, slot))
            throw new ModelException($"There is already a {(kind == ItemKind.Variable ? "variable" : "constraint")} '{name}'.");
        _names[slot] = name;
        _characters += name.Length;
    }

    public void Vacate(int slot)
    {
        string name = NameOf(slot);
        _slotByName.Remove(name);
        _names[slot] = null;
        _characters -= name.Length;
    }

    public void RemoveLast()
    {
        Vacate(Slots - 1);
        Slots--;
    }

    public Catalog Clone() => new(kind)
    {
        _slotByName = new(_slotByName, StringComparer.Ordinal),
        _names = [.. _names],
        _bounds = [.. _bounds],
        _characters = _characters,
        Slots = Slots,
    };
}
