using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Presolve;

/// <summary>The reductions that start from a row.</summary>
internal sealed class RowRules(WorkingProblem problem, Postsolver postsolver)
{
    private readonly Eliminations _eliminations = new(problem, postsolver);

    public void Apply(int row)
    {
        var (lower, upper) = (problem.Lower[problem.Logical(row)], problem.Upper[problem.Logical(row)]);
        ref readonly WorkingProblem.Activity activity = ref problem.ActivityOf(row);
        double min = activity.Min.Without(0, double.NegativeInfinity),
            max = activity.Max.Without(0, double.PositiveInfinity);
        if (min >= lower - Tolerances.PresolveBound && max <= upper + Tolerances.PresolveBound)
            problem.RemoveRow(row);
        else if (min > upper + Tolerances.PresolveBound || max < lower - Tolerances.PresolveBound)
            return;
        else if (problem.RowLengths[row] == 1)
            TurnIntoBounds(row);
        else if (min >= upper - Tolerances.PresolveBound || max <= lower + Tolerances.PresolveBound)
            Force(row, min >= upper - Tolerances.PresolveBound ? Side.Upper : Side.Lower);
        else if (problem.RowLengths[row] == 2 && lower == upper)
            EliminateDoubleton(row, lower);
    }

    private void TurnIntoBounds(int row)
    {
        LineView line = problem.Row(row);
        PassBounds(row, problem.Logical(row), -1, line.Indices[0], line.Values[0], 0);
        problem.RemoveRow(row);
    }

    /// <summary>The row can only just reach one side, so each of its variables is fixed at the bound that brings it there.</summary>
    private void Force(int row, Side side)
    {
        LineView line = problem.Row(row);
        postsolver.Record(new(ReductionKind.ForcingRow, row, -1) { Side = side });
        problem.RemoveRow(row);
        for (int at = 0; at < line.Length; at++)
            _eliminations.Fix(line.Indices[at], line.Values[at] * (int)side > 0 ? Side.Upper : Side.Lower);
    }

    /// <summary>
    /// In <c>a·x + b·y = c</c>, once <c>y</c> has taken over the bounds of <c>x</c>, <c>x</c> is free and can be substituted.
    /// </summary>
    private void EliminateDoubleton(int row, double side)
    {
        LineView line = problem.Row(row);
        int going = problem.ColumnLengths[line.Indices[0]] <= problem.ColumnLengths[line.Indices[1]] ? 0 : 1;
        if (Math.Abs(line.Values[going]) < Tolerances.SubstitutionPivotShare * Math.Abs(line.Values[1 - going]))
            going = 1 - going;
        var (column, entry) = (line.Indices[going], line.Values[going]);
        PassBounds(row, column, entry, line.Indices[1 - going], line.Values[1 - going], side);
        _eliminations.Substitute(column, row, entry);
    }

    /// <summary>Tightens the heir's bounds by those of the giver, where <c>giverEntry·giver + heirEntry·heir = side</c>.</summary>
    private void PassBounds(int row, int giver, double giverEntry, int heir, double heirEntry, double side)
    {
        double first = (side - (giverEntry * problem.Lower[giver])) / heirEntry,
            second = (side - (giverEntry * problem.Upper[giver])) / heirEntry;
        double lower = Math.Min(first, second),
            upper = Math.Max(first, second);
        bool raisesLower = lower > problem.Lower[heir] + Tolerances.PresolveBound,
            cutsUpper = upper < problem.Upper[heir] - Tolerances.PresolveBound;
        if (!raisesLower && !cutsUpper)
            return;
        var reduction = new Reduction(ReductionKind.PassedBounds, row, heir)
        {
            Entry = heirEntry,
            Giver = giver,
            GiverEntry = giverEntry,
            Side =
                raisesLower && cutsUpper ? Side.Free
                : raisesLower ? Side.Lower
                : Side.Upper,
        };
        postsolver.Record(reduction);
        lower = raisesLower ? Math.Min(lower, problem.Upper[heir]) : problem.Lower[heir];
        problem.SetColumnBounds(heir, lower, cutsUpper ? Math.Max(upper, lower) : problem.Upper[heir]);
    }
}
