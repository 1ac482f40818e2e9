namespace Scenarios.Solver.Presolve;

/// <summary>
/// Finds the bounds that the rows imply for their variables. The dual method gains from a variable with two bounds: a reduced cost of the
/// wrong sign needs no phase one, and the ratio test can flip the variable instead of pivoting on it.
/// <para>
/// Brearley, Mitra and Williams, "Analysis of mathematical programming problems prior to applying the simplex algorithm", 1975.
/// </para>
/// </summary>
internal static class ImpliedBounds
{
    /// <summary>Bounds can chase each other without end, so the matrix is read at most about so many times.</summary>
    private const int MaxReadings = 4;

    /// <summary>Tightens the bounds of the working problem, which is then fit for no more reductions. Removed lines are untouched.</summary>
    public static void Propagate(WorkingProblem problem)
    {
        long maxWork = problem.Work + ((long)MaxReadings * problem.Original.Columns.Used);
        problem.ChangedRows.AddAllBelow(problem.HasRow.Length);
        while (!problem.ChangedRows.IsEmpty && problem.Work < maxWork)
        {
            foreach (int row in problem.ChangedRows)
            {
                if (problem.HasRow[row] && problem.Work < maxWork)
                    Tighten(problem, row);
                problem.ChangedRows.Remove(row);
            }
        }
    }

    /// <summary>No feasible point reaches a bound this far beyond an implied one, so no optimal basis rests on it.</summary>
    public static double Margin(double bound) => Tolerances.ImpliedBoundMargin * (1 + Math.Abs(bound));

    private static void Tighten(WorkingProblem problem, int row)
    {
        // A copy, since each new bound marks the row's activity as unknown. The other variables' terms in it remain valid limits.
        WorkingProblem.Activity activity = problem.ActivityOf(row);
        LineView line = problem.Row(row);
        for (int at = 0; at < line.Length; at++)
        {
            int column = line.Indices[at];
            var (lower, upper) = problem.ImpliedBounds(column, row, line.Values[at], activity);
            bool raisesLower = Math.Abs(lower) < Tolerances.MaxImpliedBound && lower - Margin(lower) > problem.Lower[column],
                cutsUpper = Math.Abs(upper) < Tolerances.MaxImpliedBound && upper + Margin(upper) < problem.Upper[column];
            if (!raisesLower && !cutsUpper)
                continue;
            lower = raisesLower ? Math.Min(lower, problem.Upper[column]) : problem.Lower[column];
            problem.SetColumnBounds(column, lower, cutsUpper ? Math.Max(upper, lower) : problem.Upper[column]);
        }
    }
}
