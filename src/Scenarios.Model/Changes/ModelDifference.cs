namespace Scenarios.Model;

/// <summary>What differs between two models, by name and whatever the order of their rows and columns.</summary>
public static class ModelDifference
{
    /// <summary>Each variable and constraint of either model, with its namesake in the other if it has one.</summary>
    public static IEnumerable<(Item? Before, Item? After)> Match(LinearProgram before, LinearProgram after) =>
        before
            .Items.Select(item => ((Item?)item, Namesake(before, item, after)))
            .Concat(after.Items.Where(item => Namesake(after, item, before) is null).Select(item => ((Item?)null, (Item?)item)));

    /// <summary>
    /// The changes that turn one model into the other, one for each parameter: sense, offset and search limits; costs, bounds and
    /// integrality; coefficients, new variables, new constraints, removed variables, removed constraints.
    /// </summary>
    public static List<Change> Between(LinearProgram before, LinearProgram after)
    {
        List<Change> changes = [];
        if (before.Sense != after.Sense)
            changes.Add(new SetSense(after.Sense));
        if (before.Offset != after.Offset)
            changes.Add(new SetOffset(after.Offset));
        if (before.Search.Gap != after.Search.Gap)
            changes.Add(new SetSearch(after.Search.Gap, null));
        if (before.Search.Seconds != after.Search.Seconds)
            changes.Add(new SetSearch(null, after.Search.Seconds));
        (Item? Before, Item? After)[] pairs = [.. Match(before, after)];
        IEnumerable<(Item Before, Item After)> kept = pairs
            .Where(pair => pair is (not null, not null))
            .Select(pair => (pair.Before!.Value, pair.After!.Value));
        int[] rowBefore = [.. Enumerable.Repeat(-1, after.ConstraintSlots)],
            rowAfter = [.. Enumerable.Repeat(-1, before.ConstraintSlots)];
        foreach (var (earlier, later) in kept)
        {
            if (later.Kind == ItemKind.Slack)
                (rowBefore[later.Slot], rowAfter[earlier.Slot]) = (earlier.Slot, later.Slot);
            else if (before.Cost(earlier.Slot) != after.Cost(later.Slot))
                changes.Add(new SetCost(after.NameOf(later), after.Cost(later.Slot)));
            if (before.BoundsOf(earlier) != after.BoundsOf(later))
                changes.Add(Rebound(before, earlier, after.BoundsOf(later)));
            if (later.Kind == ItemKind.Variable && before.IsInteger(earlier.Slot) != after.IsInteger(later.Slot))
                changes.Add(new SetInteger(after.NameOf(later), after.IsInteger(later.Slot)));
        }

        foreach (var (earlier, later) in kept.Where(pair => pair.After.Kind == ItemKind.Variable))
        {
            SparseLine column = after.Column(later.Slot);
            for (int at = 0; at < column.Length; at++)
            {
                if (rowBefore[column.Slots[at]] is >= 0 and int row && before.Coefficient(row, earlier.Slot) != column.Values[at])
                    changes.Add(new SetCoefficient(before.ConstraintName(row), after.NameOf(later), column.Values[at]));
            }

            foreach (int row in before.Column(earlier.Slot).Slots)
            {
                if (rowAfter[row] >= 0 && after.Coefficient(rowAfter[row], later.Slot) == 0)
                    changes.Add(new SetCoefficient(before.ConstraintName(row), after.NameOf(later), 0));
            }
        }

        changes.AddRange(
            pairs
                .Where(pair => pair.Before is null)
                .Select(pair => pair.After!.Value)
                .Select(
                    Change (item) =>
                        item.Kind == ItemKind.Variable
                            ? new AddVariable(
                                after.NameOf(item),
                                after.Cost(item.Slot),
                                after.BoundsOf(item),
                                [.. after.TermsOf(item).Where(term => rowBefore[after.FindConstraint(term.Name)] >= 0)]
                            )
                            {
                                Integer = after.IsInteger(item.Slot),
                            }
                            : new AddConstraint(after.NameOf(item), after.BoundsOf(item), after.TermsOf(item))
                )
        );
        changes.AddRange(
            pairs
                .Where(pair => pair.After is null)
                .Select(pair => pair.Before!.Value)
                .Select(
                    Change (item) =>
                        item.Kind == ItemKind.Variable ? new RemoveVariable(before.NameOf(item)) : new RemoveConstraint(before.NameOf(item))
                )
        );
        return changes;
    }

    /// <summary>The item of another model that has this one's name. No two items have the same namesake.</summary>
    internal static Item? Namesake(LinearProgram program, Item item, LinearProgram other)
    {
        // Related models mostly have a name in the same slot, which saves looking it up.
        if (other.Has(item) && other.NameOf(item) == program.NameOf(item))
            return item;

        // Where a model holds two spellings of a name, the item found may belong to the other spelling.
        return other.Find(item.Kind, program.NameOf(item)) is { } found && program.Find(item.Kind, other.NameOf(found)) == item
            ? found
            : null;
    }

    internal static Change Rebound(LinearProgram program, Item item, Bounds wanted)
    {
        Bounds old = program.BoundsOf(item);
        return
            item.Kind == ItemKind.Slack
            && !old.IsRanged
            && !wanted.IsRanged
            && (old.HasLower, old.HasUpper) == (wanted.HasLower, wanted.HasUpper)
            ? new SetRhs(program.NameOf(item), wanted.HasUpper ? wanted.Upper : wanted.Lower)
            : program.BoundsChange(item, old.Lower == wanted.Lower ? null : wanted.Lower, old.Upper == wanted.Upper ? null : wanted.Upper);
    }
}
