namespace Scenarios.Model;

/// <summary>Carries out changes as a journal of small edits, which can be played backwards. Each Write returns the old value.</summary>
internal sealed class ModelEditor(LinearProgram program, bool refusesRespellings)
{
    private readonly List<Edit> _edits = [];

    public static void Undo(LinearProgram program, IReadOnlyList<Edit> edits)
    {
        for (int index = edits.Count - 1; index >= 0; index--)
        {
            Edit edit = edits[index];
            var (kind, slot) = edit.Item;
            switch (edit.Kind)
            {
                case EditKind.Cost:
                    program.SetCost(slot, edit.OldValue);
                    break;
                case EditKind.Bounds:
                    program.CatalogOf(kind).BoundsOf(slot) = edit.OldBounds;
                    break;
                case EditKind.Coefficient:
                    program.SetCoefficient(edit.Constraint, slot, edit.OldValue);
                    break;
                case EditKind.Addition:
                    program.RemoveLastSlot(kind);
                    break;
                case EditKind.Removal:
                    program.CatalogOf(kind).Name(slot, edit.OldName!);
                    break;
                case EditKind.Sense:
                    program.Sense = program.Sense == Sense.Minimize ? Sense.Maximize : Sense.Minimize;
                    break;
                case EditKind.Offset:
                    program.Offset = edit.OldValue;
                    break;
                case EditKind.Integer:
                    program.SetInteger(slot, !program.IsInteger(slot));
                    break;
                case EditKind.Search:
                    program.Search = edit.OldSearch;
                    break;
            }
        }
    }

    public AppliedChanges Apply(IReadOnlyList<Change> changes)
    {
        var applied = new AppliedChange[changes.Count];
        for (int index = 0; index < applied.Length; index++)
        {
            try
            {
                Change change = InModelSpelling(changes[index]);
                applied[index] = new(change, change.Apply(this));
            }
            catch (ModelException cause)
            {
                Undo(program, _edits);
                throw new ChangeRefusedException(index, cause);
            }
        }
        return new(applied, _edits);
    }

    public Sense WriteSense(Sense sense)
    {
        Sense old = program.Sense;
        if (sense != old)
            _edits.Add(new(EditKind.Sense, default));
        program.Sense = sense;
        return old;
    }

    public double WriteOffset(double offset)
    {
        double old = program.Offset;
        program.Offset = ModelRules.Finite(offset, "The objective's constant");
        _edits.Add(new(EditKind.Offset, default) { OldValue = old });
        return old;
    }

    public SearchLimits WriteSearch(double? gap, double? seconds)
    {
        SearchLimits old = program.Search;
        program.Search = ModelRules.Search(new(gap ?? old.Gap, seconds ?? old.Seconds));
        _edits.Add(new(EditKind.Search, default) { OldSearch = old });
        return old;
    }

    public bool WriteInteger(Item variable, bool isInteger)
    {
        bool old = program.IsInteger(variable.Slot);
        if (isInteger != old)
            _edits.Add(new(EditKind.Integer, variable));
        program.SetInteger(variable.Slot, isInteger);
        return old;
    }

    public Item Variable(string name) => Item.Variable(program.SlotOf(ItemKind.Variable, name));

    public Item Constraint(string name) => Item.Slack(program.SlotOf(ItemKind.Slack, name));

    public double WriteCost(Item variable, double cost)
    {
        double old = program.Cost(variable.Slot);
        program.SetCost(variable.Slot, ModelRules.Finite(cost, "A cost"));
        _edits.Add(new(EditKind.Cost, variable) { OldValue = old });
        return old;
    }

    public double WriteRhs(Item constraint, double value)
    {
        Bounds old = program.BoundsOf(constraint);
        if (old.IsFree || old.IsRanged)
        {
            throw new ModelException(
                $"The constraint '{program.NameOf(constraint)}' is {(old.IsFree ? "free" : "ranged")}, "
                    + "so it has no single right-hand side. "
                    + "Use setConstraintBounds (at-least or at-most on the command line)."
            );
        }
        WriteSides(constraint, old.HasLower ? value : null, old.HasUpper ? value : null);
        return old.HasUpper ? old.Upper : old.Lower;
    }

    public Bounds WriteSides(Item item, double? lower, double? upper)
    {
        Bounds old = program.BoundsOf(item);
        program.CatalogOf(item.Kind).BoundsOf(item.Slot) = ModelRules.Interval(new(lower ?? old.Lower, upper ?? old.Upper));
        _edits.Add(new(EditKind.Bounds, item) { OldBounds = old });
        return old;
    }

    public double WriteCoefficient(int constraint, int variable, double value)
    {
        double old = program.Coefficient(constraint, variable);
        program.SetCoefficient(constraint, variable, ModelRules.Finite(value, "A coefficient"));
        _edits.Add(new(EditKind.Coefficient, Item.Variable(variable)) { Constraint = constraint, OldValue = old });
        return old;
    }

    public Item Add(ItemKind kind, string name, Bounds bounds, IReadOnlyList<Term> terms)
    {
        if (refusesRespellings && program.Find(kind, name) is not null)
            throw program.CatalogOf(kind).Taken(name);
        var item = new Item(kind, program.AddSlot(kind, name, bounds));
        _edits.Add(new(EditKind.Addition, item));

        // In slot order each entry lands at the end of the new line, so a long line is built in linear time.
        int[] slots = new int[terms.Count];
        for (int index = 0; index < slots.Length; index++)
            slots[index] = program.SlotOf(Opposite(kind), terms[index].Name);
        Term[] sorted = [.. terms];
        Array.Sort(slots, sorted);
        for (int index = 0; index < slots.Length; index++)
        {
            if (index > 0 && slots[index] == slots[index - 1])
                throw new ModelException($"The coefficient of '{sorted[index].Name}' is given twice.");
            WriteCoefficient(item, slots[index], sorted[index].Value);
        }
        return item;
    }

    public Term[] Remove(Item item)
    {
        int[] slots = [.. program.LineOf(item).Slots];
        var terms = new Term[slots.Length];
        for (int index = slots.Length - 1; index >= 0; index--)
            terms[index] = new(program.NameOf(new(Opposite(item.Kind), slots[index])), WriteCoefficient(item, slots[index], 0));
        _edits.Add(new(EditKind.Removal, item) { OldName = program.NameOf(item) });
        program.CatalogOf(item.Kind).Vacate(item.Slot);
        return terms;
    }

    private static ItemKind Opposite(ItemKind kind) => kind == ItemKind.Variable ? ItemKind.Slack : ItemKind.Variable;

    private double WriteCoefficient(Item line, int other, double value) =>
        line.Kind == ItemKind.Variable ? WriteCoefficient(other, line.Slot, value) : WriteCoefficient(line.Slot, other, value);

    /// <summary>The record names things as the model does, so whoever replays or searches it needs no knowledge of Unicode.</summary>
    private Change InModelSpelling(Change change)
    {
        ChangeFields given = change.Fields;
        ChangeFields spelled = change.Kind.IsAddition
            ? given with
            {
                Coefficients = InModelSpelling(given.Variable is null ? ItemKind.Variable : ItemKind.Slack, given.Coefficients!),
            }
            : given with
            {
                Variable = InModelSpelling(ItemKind.Variable, given.Variable),
                Constraint = InModelSpelling(ItemKind.Slack, given.Constraint),
            };
        return spelled == given ? change : change.Kind.Create(spelled);
    }

    private string? InModelSpelling(ItemKind kind, string? name) =>
        name is not null && program.Find(kind, name) is { } item ? program.NameOf(item) : name;

    private IReadOnlyList<Term> InModelSpelling(ItemKind kind, IReadOnlyList<Term> terms) =>
        terms.All(term => InModelSpelling(kind, term.Name) == term.Name)
            ? terms
            : [.. terms.Select(term => term with { Name = InModelSpelling(kind, term.Name)! })];
}
