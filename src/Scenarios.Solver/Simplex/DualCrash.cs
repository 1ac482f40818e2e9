namespace Scenarios.Solver.Simplex;

/// <summary>
/// A first basis for the dual method. While a violated row holds no basic structural variable, its row of the tableau is the row itself,
/// so a dual pivot there needs no solve. Such pivots are made here, in short rows first. Each demand thus gets its cheapest supply
/// before a long row of capacities has made the tableau dense.
/// </summary>
internal sealed class DualCrash
{
    private readonly Problem _problem;
    private readonly Side[] _sides;
    private readonly LineStore _rows;
    private readonly double[] _reducedCosts;
    private readonly int[] _heads;
    private readonly double[] _weights;

    /// <summary>The rows that a chosen column reaches. No later column may reach a chosen row, so the chosen block is diagonal.</summary>
    private readonly bool[] _isReached;

    private DualCrash(Problem problem)
    {
        (_problem, _sides, _reducedCosts) = (problem, Crash.CheapestSides(problem), [.. problem.Costs]);
        (_heads, _isReached) = (problem.LogicalOfRow[..problem.RowCount], new bool[problem.RowCount]);
        _weights = [.. Enumerable.Repeat(1.0, problem.RowCount)];
        _rows = new(problem.RowCount, problem.Columns.Used);
        _rows.Transpose(problem.Columns, problem.VariableCount - problem.RowCount, problem.RowCount);
    }

    /// <param name="problem">With its structural variables numbered first.</param>
    public static SimplexState Begin(Problem problem)
    {
        var crash = new DualCrash(problem);
        int[] order = [.. Enumerable.Range(0, problem.RowCount)];
        Array.Sort(Array.ConvertAll(order, row => ((long)crash._rows.Length(row) << 32) + row), order);
        foreach (int row in order)
        {
            if (!crash._isReached[row])
                crash.TryPivot(row);
        }
        var state = new SimplexState(problem, crash._heads, crash._sides);
        crash._weights.CopyTo(state.DualWeights.Weights, 0);
        return state;
    }

    private void TryPivot(int row)
    {
        ReadOnlySpan<int> variables = _rows.IndicesOf(row);
        ReadOnlySpan<double> entries = _rows.ValuesOf(row);
        double activity = 0;
        for (int at = 0; at < variables.Length; at++)
            activity += entries[at] * (_sides[variables[at]] == Side.Upper ? _problem.Upper : _problem.Lower)[variables[at]];

        // An endless activity means a reduced cost of the wrong sign or a free variable, which are left to phase one.
        int sign = Crash.Shortfall(_problem, row, activity);
        if (sign == 0 || !double.IsFinite(activity))
            return;

        var (best, step) = (-1, double.PositiveInfinity);
        for (int at = 0; at < variables.Length; at++)
        {
            int variable = variables[at];
            double ratio = Math.Abs(_reducedCosts[variable] / entries[at]);
            if (sign * entries[at] * (int)_sides[variable] > 0 && ratio < step && !_problem.IsFixed(variable))
                (best, step) = (at, ratio);
        }
        if (best < 0 || !IsSafe(variables[best], entries[best]))
            return;

        for (int at = 0; at < variables.Length; at++)
            _reducedCosts[variables[at]] -= sign * step * entries[at];
        _sides[_problem.LogicalOfRow[row]] = sign > 0 ? Side.Lower : Side.Upper;
        Enter(row, variables[best], entries[best]);
    }

    private bool IsSafe(int variable, double pivot)
    {
        foreach (int row in _problem.Columns.IndicesOf(variable))
        {
            if (_heads[row] != _problem.LogicalOfRow[row])
                return false;
        }
        return Math.Abs(pivot) >= Tolerances.CrashPivotShare * DenseLoops.MaxMagnitude(_problem.Columns.ValuesOf(variable));
    }

    /// <summary>With a diagonal block, each other row of <c>B⁻¹</c> gains one entry, so the edge weights stay exact.</summary>
    private void Enter(int row, int variable, double pivot)
    {
        ReadOnlySpan<int> rows = _problem.Columns.IndicesOf(variable);
        ReadOnlySpan<double> entries = _problem.Columns.ValuesOf(variable);
        for (int at = 0; at < rows.Length; at++)
        {
            _isReached[rows[at]] = true;
            _weights[rows[at]] += entries[at] * entries[at] / (pivot * pivot);
        }
        (_heads[row], _weights[row]) = (variable, 1 / (pivot * pivot));
    }
}
