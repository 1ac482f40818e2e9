namespace Scenarios.Solver.Simplex;

/// <summary>
/// First bases for a problem that has no history.
/// <para>
/// After Bixby, "Implementing the simplex method: the initial basis", 1992.
/// </para>
/// </summary>
internal static class Crash
{
    /// <summary>The dual phase one is long if more than this share of the variables are drawn towards a bound that they lack.</summary>
    private const double LongPhaseOneShare = 0.05;

    /// <summary>The dual method beats a feasible start of the primal if its own start violates less than this share of the rows.</summary>
    private const double FewViolationsShare = 1.0 / 3;

    /// <summary>Every variable at its bound nearest zero.</summary>
    public static Side[] NearestSides(Problem problem)
    {
        var sides = new Side[problem.VariableCount];
        for (int variable = 0; variable < sides.Length; variable++)
            sides[variable] = Math.Abs(problem.Upper[variable]) < Math.Abs(problem.Lower[variable]) ? Side.Upper : Side.Lower;
        return sides;
    }

    /// <summary>Every variable that has a cost on the side where it costs least, and the others at their bound nearest zero.</summary>
    public static Side[] CheapestSides(Problem problem)
    {
        Side[] sides = NearestSides(problem);
        for (int variable = 0; variable < sides.Length; variable++)
        {
            if (problem.Costs[variable] != 0)
                sides[variable] = problem.Costs[variable] < 0 ? Side.Upper : Side.Lower;
        }
        return sides;
    }

    /// <summary>The primal method if it can start at once and the dual method would need a long phase one; otherwise the dual method.</summary>
    /// <param name="problem">With its structural variables numbered first.</param>
    public static (SimplexState State, Approach Approach) Open(Problem problem) =>
        SuitsPrimal(problem) ? OpenPrimal(problem) : OpenDual(problem);

    public static (SimplexState State, Approach Approach) OpenPrimal(Problem problem) =>
        (new(problem, ReplaceEqualities(problem), NearestSides(problem)), Approach.Primal);

    public static (SimplexState State, Approach Approach) OpenDual(Problem problem) => (DualCrash.Begin(problem), Approach.Dual);

    /// <returns>Each with 1 if its activity is too low, and -1 if it is too high.</returns>
    public static List<(int Row, double Sign)> ViolatedRows(Problem problem, Side[] sides)
    {
        double[] activities = new double[problem.RowCount];
        for (int variable = 0; variable < problem.VariableCount; variable++)
        {
            double value = sides[variable] == Side.Upper ? problem.Upper[variable] : problem.Lower[variable];
            if (problem.RowOfVariable[variable] < 0 && value != 0 && double.IsFinite(value))
                problem.Columns.Arithmetic.SubtractFrom(activities, variable, -value);
        }
        List<(int, double)> violated = [];
        for (int row = 0; row < problem.RowCount; row++)
        {
            if (Shortfall(problem, row, activities[row]) is not 0 and int sign)
                violated.Add((row, sign));
        }
        return violated;
    }

    /// <returns>1 if the activity is too low for the row, -1 if it is too high, and otherwise 0.</returns>
    public static int Shortfall(Problem problem, int row, double activity) =>
        activity < problem.Lower[problem.LogicalOfRow[row]] - Tolerances.Feasibility ? 1
        : activity > problem.Upper[problem.LogicalOfRow[row]] + Tolerances.Feasibility ? -1
        : 0;

    public static bool SuitsPrimal(Problem problem) => HasLongPhaseOne(problem) && ViolatedRows(problem, NearestSides(problem)).Count == 0;

    public static bool IsNearForDual(Problem problem) =>
        !HasLongPhaseOne(problem) && ViolatedRows(problem, CheapestSides(problem)).Count < FewViolationsShare * problem.RowCount;

    private static bool HasLongPhaseOne(Problem problem)
    {
        int endless = 0;
        for (int variable = 0; variable < problem.VariableCount; variable++)
        {
            double cost = problem.Costs[variable];
            endless += cost != 0 && double.IsInfinity(cost < 0 ? problem.Upper[variable] : problem.Lower[variable]) ? 1 : 0;
        }
        return endless > LongPhaseOneShare * (problem.VariableCount - problem.RowCount);
    }

    /// <summary>
    /// For a feasible start. The logical variable of an equality can never move, so each would cost a pivot that gains nothing. Here
    /// structural variables take their places beforehand, which changes no value. A column is taken only if it has no entry in a row
    /// given away before it, so the basis is triangular. Variables with fewer bounds come first, and among those the costlier.
    /// </summary>
    private static int[] ReplaceEqualities(Problem problem)
    {
        int[] basic = problem.LogicalOfRow[..problem.RowCount];
        int[] order =
        [
            .. Enumerable
                .Range(0, problem.VariableCount)
                .Where(variable => problem.RowOfVariable[variable] < 0 && !problem.IsFixed(variable)),
        ];
        double maxCost = 1 + DenseLoops.MaxMagnitude(problem.Costs);
        int BoundCount(int variable) =>
            (double.IsFinite(problem.Lower[variable]) ? 1 : 0) + (double.IsFinite(problem.Upper[variable]) ? 1 : 0);
        float[] penalties = [.. order.Select(variable => (float)((2 * BoundCount(variable)) - (problem.Costs[variable] / maxCost)))];
        Array.Sort(penalties, order);
        foreach (int variable in order)
        {
            int row = ChooseRow(problem, basic, variable);
            if (row >= 0)
                basic[row] = variable;
        }
        return basic;
    }

    private static int ChooseRow(Problem problem, int[] basic, int variable)
    {
        ReadOnlySpan<int> rows = problem.Columns.IndicesOf(variable);
        ReadOnlySpan<double> entries = problem.Columns.ValuesOf(variable);
        var (best, size) = (-1, Tolerances.CrashPivotShare * DenseLoops.MaxMagnitude(entries));
        for (int at = 0; at < rows.Length; at++)
        {
            if (basic[rows[at]] != problem.LogicalOfRow[rows[at]])
                return -1;
            if (problem.IsFixed(basic[rows[at]]) && Math.Abs(entries[at]) > size)
                (best, size) = (rows[at], Math.Abs(entries[at]));
        }
        return best;
    }
}
