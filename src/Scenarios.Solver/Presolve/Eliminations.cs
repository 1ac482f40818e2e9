using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Presolve;

/// <summary>The three ways in which a variable leaves the working problem.</summary>
internal sealed class Eliminations(WorkingProblem problem, Postsolver postsolver)
{
    /// <param name="side">Held if its bounds are equal.</param>
    public void Fix(int column, Side side)
    {
        double value = side == Side.Upper ? problem.Upper[column] : problem.Lower[column];
        LineView line = problem.Column(column);
        postsolver.Record(new(ReductionKind.FixedColumn, -1, column) { Side = side, Cost = problem.Costs[column] });
        for (int at = 0; at < line.Length; at++)
            problem.SubtractFromSides(line.Indices[at], line.Values[at] * value);
        problem.RemoveColumn(column);
    }

    /// <summary>
    /// The variable is in this equality only. The row becomes an inequality over the range that the variable could make up.
    /// </summary>
    public void AbsorbSlack(int column, int row, double entry)
    {
        postsolver.Record(new(ReductionKind.AbsorbedSlack, row, column) { Entry = entry, Cost = problem.Costs[column] });
        problem.RemoveColumn(column);
        PassCost(column, row, entry);
        double first = entry * problem.Lower[column],
            second = entry * problem.Upper[column];
        problem.Lower[problem.Logical(row)] -= Math.Max(first, second);
        problem.Upper[problem.Logical(row)] -= Math.Min(first, second);
    }

    /// <summary>The variable is free, and this equality defines it in every other row. Both go.</summary>
    public void Substitute(int column, int row, double entry)
    {
        problem.RemoveColumn(column);
        PassCost(column, row, entry);
        LineView definition = problem.Row(row);
        problem.RemoveRow(row);

        // The defining row is swept out of the column now, while it is the only removed row there.
        problem.ColumnLengths[column]--;
        LineView others = problem.Column(column);
        postsolver.Record(new(ReductionKind.Substitution, row, column) { Entry = entry, Cost = problem.Costs[column] });
        for (int other = 0; other < others.Length; other++)
        {
            problem.SweepEntry(others.Indices[other], column);
            double multiple = others.Values[other] / entry;
            problem.SubtractFromSides(others.Indices[other], multiple * problem.Lower[problem.Logical(row)]);
            for (int at = 0; at < definition.Length; at++)
                problem.AddToCoefficient(others.Indices[other], definition.Indices[at], -multiple * definition.Values[at]);
        }
    }

    private void PassCost(int column, int row, double entry)
    {
        double price = problem.Costs[column] / entry;
        LineView line = problem.Row(row);
        for (int at = 0; at < line.Length; at++)
        {
            problem.Costs[line.Indices[at]] -= price * line.Values[at];
            problem.ChangedColumns.Add(line.Indices[at]);
        }
    }
}
