using Scenarios.Server.Revisions;
using Scenarios.Server.State;

namespace Scenarios.Server.Analyses;

/// <summary>What a comparison looks at in one variable or constraint.</summary>
/// <param name="Figure">A variable's value, or a constraint's price.</param>
internal readonly record struct Reading(double Figure, bool IsBasic, bool Binds)
{
    /// <returns>Null if there is no such item.</returns>
    public static Reading? Of(ScenarioState state, Item? item)
    {
        if (item is not var (kind, slot))
            return null;
        bool isBasic = state.Solution.StatusOf(item.Value) == BasisStatus.Basic;
        if (kind == ItemKind.Variable)
            return new(state.Solution.Value(slot), isBasic, Binds: false);
        var (activity, sides) = (state.Solution.Activity(state.Program, slot), state.Program.ConstraintBounds(slot));
        bool binds = Math.Min(activity - sides.Lower, sides.Upper - activity) <= 1e-9 * Math.Max(1, Math.Abs(activity));
        return new(state.Solution.Price(slot), isBasic, binds);
    }
}

/// <summary>What differs between two optimal plans, matched by name, largest first.</summary>
internal sealed record Movement(VariableMove[] Variables, ConstraintMove[] Constraints, BasisMove Basis)
{
    public static Movement None { get; } = new([], [], new([], []));

    public static Movement Between(ScenarioState before, ScenarioState after) =>
        Of(
            from pair in ModelDifference.Match(before.Program, after.Program)
            select (
                (pair.After ?? pair.Before!.Value).Kind,
                pair.After is { } item ? after.Program.NameOf(item) : before.Program.NameOf(pair.Before!.Value),
                Reading.Of(before, pair.Before),
                Reading.Of(after, pair.After)
            )
        );

    /// <param name="items">At least all that differ. A reading is null where the item does not exist.</param>
    public static Movement Of(IEnumerable<(ItemKind Kind, string Name, Reading? Before, Reading? After)> items)
    {
        List<VariableMove> variables = [];
        List<ConstraintMove> constraints = [];
        List<ItemName> entered = [],
            left = [];
        foreach (var (kind, name, before, after) in items.Where(item => item.Before != item.After))
        {
            var (from, to) = (before?.Figure, after?.Figure);
            var (bound, binds) = (before?.Binds == true, after?.Binds == true);
            bool differs = from is null || to is null || Differ(from.Value, to.Value);
            Tightness? became =
                bound == binds || after is null ? null
                : binds ? Tightness.Binding
                : Tightness.Slack;
            if (kind == ItemKind.Variable && differs)
                variables.Add(new(name, from, to));
            if (kind == ItemKind.Slack && (differs || bound != binds))
                constraints.Add(new(name, from, to, became));
            if ((before?.IsBasic ?? false) != (after?.IsBasic ?? false))
                (after?.IsBasic == true ? entered : left).Add(Views.Name(kind, name));
        }

        return new(
            [.. variables.OrderByDescending(move => Math.Abs(Rise(move.From, move.To)))],
            [.. constraints.OrderByDescending(move => Math.Abs(Rise(move.From, move.To)))],
            new(entered, left)
        );
    }

    /// <summary>By more than a solve's rounding.</summary>
    public static bool Differ(double from, double to) => Math.Abs(to - from) > 1e-9 * Math.Max(1, Math.Abs(from));

    public static MeasureMove[] OfMeasures(MeasureValue[] before, IEnumerable<double?> after) =>
        [.. before.Zip(after, (measure, value) => new MeasureMove(measure.Name, measure.Value, value))];

    /// <param name="tableOf">Gives the table of a variable's name, or null.</param>
    public TableMove[] ByTable(Func<string, string?> tableOf) =>
        [
            .. from move in Variables
            group Rise(move.From, move.To) by tableOf(move.Name) into rises
            orderby rises.Sum(Math.Abs) descending
            select new TableMove(rises.Key, rises.Count(), rises.Sum(rise => Math.Max(0, rise)), rises.Sum(rise => Math.Min(0, rise))),
        ];

    private static double Rise(double? from, double? to) => (to ?? 0) - (from ?? 0);
}
