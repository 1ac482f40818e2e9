namespace Scenarios.Model;

/// <summary>
/// Optimise <c>offset + c·x</c> subject to <c>lower ≤ Ax ≤ upper</c> and bounds on <c>x</c>, of which some may have to be whole.
/// <para>
/// Every variable and constraint has a slot, given in order of arrival and never reused, so a slot means the same thing in every
/// revision of a history. A removed variable leaves a slot that is fixed at zero, a removed constraint one that is free; both
/// have no coefficients. A name is found under its composed and its decomposed Unicode spelling.
/// An instance is changed in place and is not safe for use by several threads while it changes.
/// </para>
/// </summary>
public sealed class LinearProgram
{
    private readonly SparseLines _columns;
    private readonly SparseLines _rows;
    private double[] _costs;
    private bool[] _isInteger = [];

    internal LinearProgram(ItemCatalog variables, ItemCatalog constraints, double[] costs, SparseLines columns, SparseLines rows) =>
        (VariableCatalog, ConstraintCatalog, _costs, _columns, _rows) = (variables, constraints, costs, columns, rows);

    public Sense Sense { get; internal set; }

    public double Offset { get; internal set; }

    public SearchLimits Search { get; internal set; } = SearchLimits.Default;

    public int IntegerCount { get; private set; }

    public bool HasIntegers => IntegerCount > 0;

    /// <summary>The slots of the variables that must be whole numbers, in model order.</summary>
    public IEnumerable<int> Integers => Enumerable.Range(0, _isInteger.Length).Where(IsInteger);

    public int NonzeroCount { get; internal set; }

    public int VariableCount => VariableCatalog.Count;

    public int ConstraintCount => ConstraintCatalog.Count;

    /// <summary>The number of variable slots, those of removed variables included.</summary>
    public int VariableSlots => VariableCatalog.Slots;

    /// <summary>The number of constraint slots, those of removed constraints included.</summary>
    public int ConstraintSlots => ConstraintCatalog.Slots;

    /// <summary>The slots of the variables, in model order.</summary>
    public IEnumerable<int> Variables => VariableCatalog.Present;

    /// <summary>The slots of the constraints, in model order.</summary>
    public IEnumerable<int> Constraints => ConstraintCatalog.Present;

    /// <summary>The variables and then the slacks: the columns of a tableau.</summary>
    public IEnumerable<Item> Items => Variables.Select(Item.Variable).Concat(Constraints.Select(Item.Slack));

    public long EstimatedBytes => VariableCatalog.Bytes + ConstraintCatalog.Bytes + (8L * _costs.Length) + _columns.Bytes + _rows.Bytes;

    internal ItemCatalog VariableCatalog { get; }

    internal ItemCatalog ConstraintCatalog { get; }

    public bool HasVariable(int slot) => VariableCatalog.Has(slot);

    public bool HasConstraint(int slot) => ConstraintCatalog.Has(slot);

    public bool Has(Item item) => CatalogOf(item.Kind).Has(item.Slot);

    /// <returns>The slot, or -1.</returns>
    public int FindVariable(ReadOnlySpan<char> name) => VariableCatalog.Find(name);

    /// <returns>The slot, or -1.</returns>
    public int FindConstraint(ReadOnlySpan<char> name) => ConstraintCatalog.Find(name);

    public Item? Find(ItemKind kind, string name) => CatalogOf(kind).Find(name) is >= 0 and int slot ? new(kind, slot) : null;

    /// <exception cref="UnknownNameException">The model has no such name.</exception>
    public int SlotOf(ItemKind kind, string name) => CatalogOf(kind).Require(name);

    public string VariableName(int slot) => VariableCatalog.NameOf(slot);

    public string ConstraintName(int slot) => ConstraintCatalog.NameOf(slot);

    public string NameOf(Item item) => CatalogOf(item.Kind).NameOf(item.Slot);

    public double Cost(int variable) => _costs[variable];

    public bool IsInteger(int variable) => (uint)variable < (uint)_isInteger.Length && _isInteger[variable];

    public Bounds VariableBounds(int variable) => VariableCatalog.BoundsOf(variable);

    public Bounds ConstraintBounds(int constraint) => ConstraintCatalog.BoundsOf(constraint);

    /// <summary>A variable's bounds, or those of a constraint's activity.</summary>
    public Bounds BoundsOf(Item item) => CatalogOf(item.Kind).BoundsOf(item.Slot);

    public SparseLine Column(int variable) => _columns[variable];

    public SparseLine Row(int constraint) => _rows[constraint];

    /// <summary>A variable's coefficients by constraint, or a constraint's by variable.</summary>
    public Term[] TermsOf(Item item)
    {
        SparseLine line = LineOf(item);
        var terms = new Term[line.Length];
        for (int at = 0; at < terms.Length; at++)
            terms[at] = new((item.Kind == ItemKind.Variable ? ConstraintCatalog : VariableCatalog).NameOf(line.Slots[at]), line.Values[at]);
        return terms;
    }

    public double Coefficient(int constraint, int variable) => _columns.Get(variable, constraint);

    /// <summary>The change that gives a variable or a constraint these sides. A null side stays as it is.</summary>
    public Change BoundsChange(Item item, double? lower, double? upper) =>
        item.Kind == ItemKind.Variable
            ? new SetVariableBounds(NameOf(item), lower, upper)
            : new SetConstraintBounds(NameOf(item), lower, upper);

    /// <summary>Applies the changes in order, all or none.</summary>
    /// <exception cref="ChangeRefusedException">One change does not apply. The model is as it was.</exception>
    public AppliedChanges Apply(IReadOnlyList<Change> changes) => new ModelEditor(this, refusesRespellings: false).Apply(changes);

    /// <summary>Takes back the latest <see cref="Apply"/> that still stands, slots included.</summary>
    public void Undo(AppliedChanges applied) => ModelEditor.Undo(this, applied.Edits);

    /// <summary>An independent model. It shares the memory of the names and the matrix until either model changes them.</summary>
    public LinearProgram Clone() =>
        new(VariableCatalog.Clone(), ConstraintCatalog.Clone(), [.. _costs], _columns.Clone(), _rows.Clone())
        {
            Sense = Sense,
            Offset = Offset,
            NonzeroCount = NonzeroCount,
            Search = Search,
            IntegerCount = IntegerCount,
            _isInteger = [.. _isInteger],
        };

    /// <summary>A copy in which no variable has to be whole.</summary>
    internal LinearProgram Relaxed()
    {
        LinearProgram copy = Clone();
        (copy._isInteger, copy.IntegerCount) = ([], 0);
        return copy;
    }

    /// <summary>The linear program whose prices a plan has: this one, or a copy with the integers fixed at the plan.</summary>
    internal LinearProgram PricedAt(Solution plan) => HasIntegers ? WithIntegersFixed(plan.Value) : this;

    /// <summary>The linear program that remains once the whole-number decisions are made.</summary>
    /// <param name="valueOf">By variable.</param>
    internal LinearProgram WithIntegersFixed(Func<int, double> valueOf)
    {
        LinearProgram copy = Relaxed();
        foreach (int variable in Integers)
            copy.VariableCatalog.BoundsOf(variable) = new(valueOf(variable), valueOf(variable));
        return copy;
    }

    /// <summary>
    /// As <see cref="Apply"/>, but refuses to add another spelling of a name. Recorded changes may do that, and new ones may not.
    /// </summary>
    internal AppliedChanges ApplyNew(IReadOnlyList<Change> changes) => new ModelEditor(this, refusesRespellings: true).Apply(changes);

    /// <summary>Whether an earlier variable, or constraint, has another spelling of this one's name.</summary>
    internal bool IsRespelling(Item item) => CatalogOf(item.Kind).FindEarlierSpelling(item.Slot) >= 0;

    internal ItemCatalog CatalogOf(ItemKind kind) => kind == ItemKind.Variable ? VariableCatalog : ConstraintCatalog;

    /// <summary>A variable's column, or a constraint's row.</summary>
    internal SparseLine LineOf(Item item) => item.Kind == ItemKind.Variable ? Column(item.Slot) : Row(item.Slot);

    internal void PrefetchItems(ItemKind kind, ReadOnlySpan<int> slots)
    {
        (kind == ItemKind.Variable ? _columns : _rows).PrefetchLines(slots);
        CatalogOf(kind).PrefetchSlots(slots);
        if (kind == ItemKind.Variable)
            Prefetch.Elements(_costs, slots);
    }

    internal void SetCost(int variable, double cost) => _costs[variable] = cost;

    internal void SetInteger(int variable, bool isInteger)
    {
        if (isInteger == IsInteger(variable))
            return;
        Growth.Ensure(ref _isInteger, variable + 1);
        _isInteger[variable] = isInteger;
        IntegerCount += isInteger ? 1 : -1;
    }

    internal void SetCoefficient(int constraint, int variable, double value)
    {
        NonzeroCount -= _columns[variable].Length;
        _columns.Set(variable, constraint, value);
        _rows.Set(constraint, variable, value);
        NonzeroCount += _columns[variable].Length;
    }

    internal int AddSlot(ItemKind kind, string name, Bounds bounds)
    {
        int slot = CatalogOf(kind).Add(name, bounds);
        (kind == ItemKind.Variable ? _columns : _rows).AddLine();
        Growth.Ensure(ref _costs, VariableSlots);
        return slot;
    }

    internal void RemoveLastSlot(ItemKind kind)
    {
        CatalogOf(kind).RemoveLast();
        (kind == ItemKind.Variable ? _columns : _rows).RemoveLastLine();
    }
}
