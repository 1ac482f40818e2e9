using Scenarios.Solver.Resident;
using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Analysis;

/// <summary>Derives a window of the tableau from a recorded basis: one factorization, then one solve for each row asked for.</summary>
public static class TableauDerivation
{
    /// <exception cref="InvalidOperationException">The solution's basis is not one of this model.</exception>
    public static Tableau Derive(LinearProgram program, Solution solution, TableauWindow window)
    {
        var model = new ScaledModel(program, 0);
        SimplexState state = StartingBasis.Recorded(model, solution);
        if (state.Repairs > 0)
            throw new InvalidOperationException("The recorded basis is not a basis of this model.");

        // The solver's logical variable is the activity; a slack runs against it unless it is measured from the lower side.
        double UnitOf(Item item) =>
            model.Units[model.VariableOf(item)] * (item.Kind == ItemKind.Variable ? 1 : -Tableau.SlackSign(program.BoundsOf(item)));

        Item[] columns = [.. program.Items.Skip(window.FirstColumn).Take(window.Columns)];
        double[] dense = new double[state.Problem.VariableCount];
        List<TableauRow> rows = [];
        foreach (Item basic in program.Items.Where(item => state.Basis.IsBasic(model.VariableOf(item))).Skip(window.FirstRow).Take(window.Rows))
        {
            state.SolveInverseRow(state.Basis.Positions[model.VariableOf(basic)]);
            state.PriceRow();
            for (int at = 0; at < state.Row.Count; at++)
                dense[state.Row.Indices[at]] = state.Row.Values[at];
            double[] entries = [.. columns.Select(item => item == basic ? 1 : Rounding.Tidy(dense[model.VariableOf(item)] * UnitOf(basic) / UnitOf(item)))];
            rows.Add(new(basic, ValueOf(program, solution, basic), entries));
            for (int at = 0; at < state.Row.Count; at++)
                dense[state.Row.Indices[at]] = 0;
        }
        return new([.. columns.Select(item => new TableauColumn(item, ReducedCostOf(program, solution, item)))], rows);
    }

    private static double ValueOf(LinearProgram program, Solution solution, Item item)
    {
        if (item.Kind == ItemKind.Variable)
            return solution.Value(item.Slot);
        Bounds bounds = program.BoundsOf(item);
        return (Tableau.SlackSign(bounds) * (Tableau.SlackOrigin(bounds) - solution.Activity(program, item.Slot))) + 0.0;
    }

    private static double ReducedCostOf(LinearProgram program, Solution solution, Item item) =>
        item.Kind == ItemKind.Variable
            ? solution.ReducedCost(program, item.Slot)
            : (-Tableau.SlackSign(program.BoundsOf(item)) * solution.Price(item.Slot)) + 0.0;
}
