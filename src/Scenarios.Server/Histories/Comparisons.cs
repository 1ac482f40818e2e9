using Scenarios.Engine;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Analyses;
using Scenarios.Server.Results;
using Scenarios.Server.Revisions;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>What differs between two revisions of a model, and why the objective moved.</summary>
internal sealed class Comparisons(StateReader states, Payloads payloads, LayoutStore layouts, WorkbookStore workbooks, EditsBetween edits)
{
    /// <summary>Splits the objective's difference. It no longer needs the second revision's state, so it keeps no reader waiting.</summary>
    private delegate (ParameterMove[] Moves, bool IsUnique) Explanation(CancellationToken stop);

    /// <param name="by">Dimensions, or the word table, by which to group the parameters; none for no groups.</param>
    /// <param name="next">Gives the URL of the page that starts at an offset.</param>
    public async Task<ComparisonView> RunAsync(
        FoundRevision from,
        FoundRevision to,
        IReadOnlyList<string> by,
        Paging paging,
        Func<int, string> next,
        CancellationToken cancellation
    )
    {
        var (first, second) = (from.Solved(), to.Solved());
        Tableau? earlier = await payloads.DecodeAsync(first.Tableau, CanonicalSimplex.DecodeTableau, cancellation);
        Tableau? later = await payloads.DecodeAsync(second.Tableau, CanonicalSimplex.DecodeTableau, cancellation);
        string model = from.Head.Key.Model;
        ModelLayout? layout =
            by.Count > 0 ? await layouts.CurrentAsync(model, cancellation) : await layouts.WithMeasuresAsync(model, cancellation);
        var (oldBook, newBook) = (
            await workbooks.OpenAsync(from.Entry.Revision, cancellation),
            await workbooks.OpenAsync(to.Entry.Revision, cancellation)
        );
        ScenarioState copy = await states.ReadAsync(from, CopyWithTables, cancellation);
        double? delta = second.Objective - first.Objective;
        var (explain, movement, cells, measures, grouping, tables) = await states.ReadAsync(
            to,
            (after, _) => Differ(copy, after),
            cancellation
        );
        var (moves, isUnique) = await states.RunAsync(copy, (_, stop) => explain(stop), cancellation);
        moves = [.. moves.OrderByDescending(move => Math.Abs(move.Contribution ?? 0))];

        ParameterGroup[]? groups = null;
        if (grouping is not null)
            (groups, moves) = grouping.Of(moves);
        var (variables, constraints) = (paging.Of(movement.Variables, next), paging.Of(movement.Constraints, next));
        return new(
            Side(from),
            Side(to),
            delta,
            isUnique,
            moves,
            variables.Items,
            constraints.Items,
            movement.Basis,
            cells,
            variables.Next ?? constraints.Next
        )
        {
            Measures = measures,
            Edits = await edits.FindAsync(from, to, cancellation),
            Groups = groups,
            Tables = tables,
        };

        // The index is made on the state that is kept, where the next comparison finds it.
        ScenarioState CopyWithTables(ScenarioState state, CancellationToken _)
        {
            if (by.Count > 0)
                state.Tables(layout!);
            return state.Clone();
        }

        Differences Differ(ScenarioState before, ScenarioState after)
        {
            var (parameters, explanation) =
                oldBook is not null && newBook?.Source.IsSameAs(oldBook.Source) == true
                    ? ByInputs(new(before, oldBook, after.Clone(), newBook), first.Objective, second.Objective)
                    : ByParameters(before, after);
            Movement moved = delta is null ? Movement.None : Movement.Between(before, after);
            NamedTable? TableIn(ScenarioState state, string name) => state.Tables(layout!).TableOf(state.Program, ItemKind.Variable, name);
            return new(
                explanation,
                moved,
                earlier is null || later is null ? null : Cells(before.Program, earlier, after.Program, later),
                Movement.OfMeasures(before.Measures(layout, oldBook), after.Measures(layout, newBook).Select(measure => measure.Value)),
                by.Count == 0 ? null : new(parameters, by, layout!, before, after),
                by.Count == 0 ? null : moved.ByTable(name => (TableIn(after, name) ?? TableIn(before, name))?.Name)
            );
        }
    }

    private static ComparedRevision Side(FoundRevision found) =>
        new(found.Head.Key.Scenario, found.Number, Views.State(found.Solved().Status), found.Solved().Objective);

    private static (IEnumerable<Parameter>, Explanation) ByInputs(InputAttribution inputs, double? from, double? to) =>
        (inputs.Parameters, stop => from is null || to is null ? (inputs.Moves, true) : inputs.Split(from.Value, to.Value, stop));

    /// <param name="before">The explanation uses it up.</param>
    private static (IEnumerable<Parameter>, Explanation) ByParameters(ScenarioState before, ScenarioState after)
    {
        static (ParameterMove[], bool) Shown(Attribution split) => ([.. split.Shares.Select(ParameterMoves.Of)], split.IsUnique);

        List<ParameterChange> differences = [.. ParameterChange.Between(before.Program, after.Program)];
        IEnumerable<Parameter> parameters = differences.Select(difference => difference.Parameter);
        if ((before.Solve!.Objective, after.Solve!.Objective) is not (double from, double to))
            return (parameters, _ => ([.. differences.Select(ParameterMoves.Of)], true));
        if (!before.Program.HasIntegers && !after.Program.HasIntegers)
            return (parameters, stop => Shown(Attribution.Split(before.Program, before.Solution, differences, from, to, stop)));
        var whole = new IntegerAttribution(before.Program, before.Solution, after.Program, after.Solution, differences);
        return (whole.Parameters, stop => Shown(whole.Split(from, to, stop)));
    }

    private static TableauMove[] Cells(LinearProgram before, Tableau earlier, LinearProgram after, Tableau later)
    {
        static IEnumerable<((ItemName Row, ItemName Column) Place, double Entry)> Named(LinearProgram program, Tableau tableau) =>
            tableau.Rows.SelectMany(row =>
                tableau.Columns.Zip(row.Entries, (column, entry) =>
                    ((Views.Name(program, row.Basic), Views.Name(program, column.Item)), entry)
                )
            );
        return
        [
            .. from old in Named(before, earlier)
            join now in Named(after, later) on old.Place equals now.Place
            where Math.Abs(now.Entry - old.Entry) > 1e-9 * Math.Max(1, Math.Abs(old.Entry))
            orderby Math.Abs(now.Entry - old.Entry) descending
            select new TableauMove(old.Place.Row, old.Place.Column, old.Entry, now.Entry),
        ];
    }

    /// <summary>All that needs both models at once.</summary>
    private sealed record Differences(
        Explanation Explain,
        Movement Movement,
        TableauMove[]? Cells,
        MeasureMove[] Measures,
        ParameterGroups? Grouping,
        TableMove[]? Tables
    );
}
