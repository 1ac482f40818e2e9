using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Presolve;

/// <summary>The reductions that start from a column.</summary>
internal sealed class ColumnRules(WorkingProblem problem, Postsolver postsolver)
{
    /// <summary>The most entries that a substitution may add beyond those it removes.</summary>
    private const int MaxFill = 4;

    private readonly Eliminations _eliminations = new(problem, postsolver);

    public void Apply(int column, bool maySubstitute)
    {
        if (problem.Upper[column] - problem.Lower[column] <= Tolerances.PresolveBound)
            _eliminations.Fix(column, Side.Held);
        else if (TryFixByCost(column))
            return;
        else if (problem.ColumnLengths[column] == 1)
            ReduceSingleton(column);
        else if (maySubstitute)
            TrySubstitute(column);
    }

    /// <summary>A variable goes to its bound if neither its cost nor any row objects to a move that way.</summary>
    private bool TryFixByCost(int column)
    {
        bool mayFall = problem.Costs[column] >= 0 && double.IsFinite(problem.Lower[column]);
        bool mayRise = problem.Costs[column] <= 0 && double.IsFinite(problem.Upper[column]);
        LineView line = problem.Column(column);
        for (int at = 0; at < line.Length && (mayFall || mayRise); at++)
        {
            int logical = problem.Logical(line.Indices[at]);
            bool hasLower = double.IsFinite(problem.Lower[logical]),
                hasUpper = double.IsFinite(problem.Upper[logical]);
            mayFall &= !(line.Values[at] > 0 ? hasLower : hasUpper);
            mayRise &= !(line.Values[at] > 0 ? hasUpper : hasLower);
        }
        if (mayFall || mayRise)
            _eliminations.Fix(column, mayFall ? Side.Lower : Side.Upper);
        return mayFall || mayRise;
    }

    /// <summary>A variable in one equality only is that row's slack. In an inequality, its cost may press the row against a side.</summary>
    private void ReduceSingleton(int column)
    {
        LineView line = problem.Column(column);
        var (row, entry, cost) = (line.Indices[0], line.Values[0], problem.Costs[column]);
        int logical = problem.Logical(row);
        if (!problem.IsEquality(row))
        {
            var (lower, upper) = problem.ImpliedBounds(column, row, entry, problem.ActivityOf(row));
            Side pressed = cost * entry > 0 ? Side.Lower : Side.Upper;
            double side = pressed == Side.Lower ? problem.Lower[logical] : problem.Upper[logical];
            if (
                cost == 0
                || double.IsInfinity(side)
                || (
                    cost > 0
                        ? lower < problem.Lower[column] - Tolerances.PresolveBound
                        : upper > problem.Upper[column] + Tolerances.PresolveBound
                )
            )
            {
                return;
            }
            postsolver.Record(new(ReductionKind.BindingRow, row, -1) { Side = pressed });
            problem.Lower[logical] = problem.Upper[logical] = side;
        }
        if (Math.Abs(entry) >= Tolerances.MinSlackEntry)
            _eliminations.AbsorbSlack(column, row, entry);
    }

    /// <summary>A variable whose bounds the rows enforce anyway is free, and any equality that holds it can define it.</summary>
    private void TrySubstitute(int column)
    {
        LineView line = problem.Column(column);
        int best = -1,
            minLength = int.MaxValue;
        double maxMagnitude = DenseLoops.MaxMagnitude(line.Values);
        for (int at = 0; at < line.Length; at++)
        {
            int row = line.Indices[at];
            if (
                problem.RowLengths[row] < minLength
                && problem.IsEquality(row)
                && Math.Abs(line.Values[at]) >= Tolerances.SubstitutionPivotShare * maxMagnitude
            )
            {
                (best, minLength) = (at, problem.RowLengths[row]);
            }
        }
        long addedEntries = (long)(minLength - 1) * (line.Length - 1),
            removedEntries = (long)minLength + line.Length - 1;
        if (best < 0 || addedEntries - removedEntries > MaxFill)
            return;

        bool needsLower = double.IsFinite(problem.Lower[column]),
            needsUpper = double.IsFinite(problem.Upper[column]);
        for (int at = 0; at < line.Length && (needsLower || needsUpper); at++)
        {
            var (lower, upper) = problem.ImpliedBounds(column, line.Indices[at], line.Values[at], problem.ActivityOf(line.Indices[at]));
            needsLower &= lower < problem.Lower[column] - Tolerances.PresolveBound;
            needsUpper &= upper > problem.Upper[column] + Tolerances.PresolveBound;
        }
        if (
            !needsLower
            && !needsUpper
            && Math.Abs(line.Values[best])
                >= Tolerances.SubstitutionPivotShare * DenseLoops.MaxMagnitude(problem.Row(line.Indices[best]).Values)
        )
        {
            _eliminations.Substitute(column, line.Indices[best], line.Values[best]);
        }
    }
}
