using Scenarios.Engine;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Revisions;
using Scenarios.Server.State;

namespace Scenarios.Server.Analyses;

/// <summary>
/// A solver of its own on one solved revision, which tries changes and takes them back. A preview so costs what it touches.
/// </summary>
/// <param name="state">The solver takes it over.</param>
internal sealed class PreviewSolver(ScenarioState state, SearchStart start, SearchOptions searches) : IResident
{
    private readonly CheckedSolver _solver = new(state.Program, state.Solution) { SearchStart = start, SearchOptions = searches };

    public ScenarioState State => state;

    public long EstimatedBytes =>
        state.EstimatedBytes + _solver.EstimatedBytes - state.Program.EstimatedBytes - state.Solution.EstimatedBytes;

    /// <summary>Moves on to the next revision. If this throws, the solver is of no further use.</summary>
    public void Follow(
        ChangesRecorded revision,
        AppliedChange[] changes,
        SolveRecorded solve,
        SolutionDifference difference,
        CancellationToken stop
    )
    {
        _solver.Follow(Array.ConvertAll(changes, applied => applied.Change), difference, stop);
        state.Reach(revision);
        state.Reach(solve);
    }

    /// <param name="workbook">That of the state's revision.</param>
    /// <param name="layout">Null if neither measures nor tables are wanted.</param>
    /// <param name="limit">The length of each list.</param>
    public PreviewView Try(Draft draft, OpenWorkbook? workbook, ModelLayout? layout, bool byTable, int limit, CancellationToken stop)
    {
        LinearProgram program = state.Program;
        AppliedChanges changes = Decisions.Apply(program, draft.Changes, draft.IsFromHistory);
        program.Undo(changes);
        TableIndex? index = layout is null ? null : state.Tables(layout);
        var (report, touched, measures) = _solver.Try(draft.Changes, Read, stop);

        double? delta = report.Objective - state.Solve!.Objective;
        Movement movement = Movement.Of(
            touched.Select(item => (item.Kind, item.Name, Reading.Of(state, program.Find(item.Kind, item.Name)), item.After))
        );
        var (variables, constraints, (entered, left)) = movement;
        return new(
            Views.Solve(report),
            delta,
            [.. variables.Take(limit)],
            [.. constraints.Take(limit)],
            new([.. entered.Take(limit)], [.. left.Take(limit)]),
            new[] { variables.Length, constraints.Length, entered.Count, left.Count }.Max() <= limit
        )
        {
            ChangeCount = draft.Changes.Count,
            Changes = Views.Changes(changes.Changes.Take(Math.Min(limit, CanonicalChanges.PageSize))),
            Notices = [.. draft.Notices.Select(StoredText.Storable)],
            Edits = Views.Edits(draft.Edits.Take(Math.Min(limit, CanonicalChanges.PageSize))),
            Measures = Movement.OfMeasures(state.Measures(layout, workbook), measures),
            Tables = byTable ? movement.ByTable(name => index!.TableOf(program, ItemKind.Variable, name)?.Name) : null,
        };

        (SolveReport, List<(ItemKind Kind, string Name, Reading? After)>, double?[]) Read(SolveReport report, AppliedChanges applied)
        {
            Solution? plan = report.Objective is null ? null : state.Solution;
            TableIndex? fitting = layout?.Layout.Measures.Count > 0 ? (index!.Fits(program) ? index : layout.IndexOf(program)) : null;
            return (
                report,
                plan is null || state.Plan is null ? [] : Touched(report.Difference, applied),
                fitting is null
                    ? []
                    : TableViews.WithCells(
                        new Totals(program, plan, () => fitting).Measures(),
                        layout!.Layout.Measures,
                        draft.Workbook is null ? workbook : draft.Workbook.Next,
                        program,
                        plan
                    )
            );
        }
    }

    /// <summary>Every item whose reading can differ, in model order, while the model holds the changes.</summary>
    private List<(ItemKind Kind, string Name, Reading? After)> Touched(SolutionDifference difference, AppliedChanges applied)
    {
        LinearProgram program = state.Program;
        HashSet<Item> items =
        [
            .. difference.Values.Slots.Concat(difference.VariableStatuses.Slots).Select(Item.Variable),
            .. difference.Prices.Slots.Concat(difference.ConstraintStatuses.Slots).Select(Item.Slack),
            .. applied.Edits.Select(edit => edit.Kind == EditKind.Coefficient ? Item.Slack(edit.Constraint) : edit.Item),
        ];
        foreach (int variable in difference.Values.Slots)
        {
            foreach (int row in program.Column(variable).Slots)
                items.Add(Item.Slack(row));
        }

        var present =
            from item in items
            where program.Has(item)
            orderby item.Kind, item.Slot
            select (item.Kind, program.NameOf(item), Reading.Of(state, item));
        var removed =
            from edit in applied.Edits
            where edit.Kind == EditKind.Removal && program.Find(edit.Item.Kind, edit.OldName!) is null
            select (edit.Item.Kind, edit.OldName!, (Reading?)null);
        return [.. present, .. removed.Distinct()];
    }
}
