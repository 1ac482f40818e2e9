using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Scenarios.Solver.Simplex;

/// <summary>Everything that stays resident between solves, and the steps of a pivot that both methods share.</summary>
internal sealed class SimplexState
{
    /// <summary>Up to this many pivots after a change, updated values are trusted: the independent check would catch a drift.</summary>
    private const int ShortSolve = 50;

    /// <summary>If accuracy is lost within this many updates, the fault lies with the elimination.</summary>
    private const int FewUpdates = 10;

    public readonly Problem Problem;
    public readonly Basis Basis;
    public readonly DualEdgeWeights DualWeights;
    public readonly PrimalEdgeWeights PrimalWeights;
    public readonly PrimalValues Primal;
    public readonly ReducedCosts Dual;

    /// <summary>The entering variable's column of the tableau, by position.</summary>
    public readonly PackedVector Column;

    /// <summary>The leaving position's row of <c>B⁻¹</c>, by row.</summary>
    public readonly PackedVector InverseRow;

    /// <summary>The leaving position's row of the tableau, by nonbasic variable.</summary>
    public readonly PackedVector Row;

    private int _iterationsWhenFresh;
    private ulong _random = 1;

    /// <param name="basic">Any list of variables. It is repaired into a basis if it is not one.</param>
    /// <param name="preferredSides">Where each variable rests if it is nonbasic and has that bound.</param>
    public SimplexState(Problem problem, ReadOnlySpan<int> basic, ReadOnlySpan<Side> preferredSides)
    {
        (Problem, Basis) = (problem, new(problem));
        (DualWeights, PrimalWeights) = (new(problem, Basis), new(problem, Basis));
        (Primal, Dual) = (new(problem, Basis, DualWeights), new(problem, Basis, PrimalWeights));
        (Column, InverseRow, Row) = (new(problem.RowCapacity), new(problem.RowCapacity), new(problem.VariableCapacity));

        Repairs = Basis.Install(basic);
        problem.Costs.CopyTo(Dual.Costs, 0);
        for (int variable = 0; variable < problem.VariableCount; variable++)
        {
            Primal.AdoptBounds(variable);
            if (!Basis.IsBasic(variable))
                Primal.Place(variable, preferredSides[variable]);
        }
        PrimalWeights.Reset();
        Primal.Recompute();
        Dual.Recompute();
    }

    public int PrimalIterations { get; private set; }

    public int DualIterations { get; private set; }

    public int Iterations => PrimalIterations + DualIterations;

    /// <summary>Exchanges made to keep the basis a basis of the changed problem. They are not iterations.</summary>
    public int Repairs { get; set; }

    /// <summary>How far a ratio test may overshoot a bound for the sake of a larger pivot (Harris).</summary>
    public double Overshoot { get; set; }

    /// <summary>Trust no updated value, however short the solve.</summary>
    public bool IsCareful { get; set; }

    /// <summary>Told of each iteration: phase, method, entering variable, and leaving variable or -1.</summary>
    public Action<int, SolveMethod, int, int>? Observer { get; set; }

    /// <summary>Whether values should be recomputed before a verdict rests on them.</summary>
    public bool MayHaveDrifted => Iterations > _iterationsWhenFresh && WatchesDrift;

    /// <summary>Whether values are as good as recomputed, in a solve whose next pivot would put that in doubt.</summary>
    public bool IsFresh => Iterations == _iterationsWhenFresh && WatchesDrift;

    /// <summary>Whether the updates have cost as much as it would to be rid of them.</summary>
    public bool IsRenewalDue =>
        !Basis.Factorization.CanUpdate
        || Basis.Factorization.UpdateWork > Basis.Factorization.EliminationWork + (MayHaveDrifted ? RecomputeWork : 0);

    public long Bytes =>
        Problem.Columns.Bytes
        + Basis.Rows.Bytes
        + Basis.Factorization.Bytes
        + (114L * Problem.VariableCapacity)
        + (158L * Problem.RowCapacity);

    private long RecomputeWork => Problem.Columns.Used + (8L * Problem.VariableCount);

    private bool WatchesDrift => IsCareful || Iterations > ShortSolve;

    /// <param name="sides">Held stands for basic here.</param>
    public static SimplexState WithSides(Problem problem, Side[] sides)
    {
        List<int> basic = new(problem.RowCount);
        for (int variable = problem.VariableCount - 1; variable >= 0; variable--)
        {
            if (sides[variable] == Side.Held)
                basic.Add(variable);
        }
        Debug.Assert(basic.Count == problem.RowCount, "There is one basic variable for each row.");
        return new(problem, CollectionsMarshal.AsSpan(basic), sides);
    }

    public void MarkFresh() => _iterationsWhenFresh = Iterations;

    public void ResetCounts() => PrimalIterations = DualIterations = _iterationsWhenFresh = Repairs = 0;

    /// <summary>Counts the iterations of the presolved or dual problem, whose basis this state was made from, as its own.</summary>
    public void ContinueCounts(int primal, int dual)
    {
        (PrimalIterations, DualIterations) = (primal, dual);
        MarkFresh();
    }

    /// <summary>In [1, 2), from a fixed sequence, so that a solve can be repeated.</summary>
    public double Jitter()
    {
        _random = PseudoRandom.Next(_random);
        return 1 + ((_random >> 11) / (double)(1L << 53));
    }

    public void SolveColumn(int variable)
    {
        Problem.LoadColumn(variable, Column);
        Basis.Factorization.SolveEntering(Column, Column);
    }

    public void SolveInverseRow(int position) => Basis.Factorization.SolveLeaving(position, InverseRow);

    public void PriceRow() => Basis.Rows.Price(InverseRow, Row);

    public void Settle()
    {
        Primal.Settle();
        Dual.Settle(Row);
    }

    /// <summary>The pivot comes once from the column and once from the row. If they differ, the updates have lost accuracy.</summary>
    public bool IsAccurate(double columnPivot, double rowPivot)
    {
        double error = Math.Abs(columnPivot - rowPivot) / Math.Min(Math.Abs(columnPivot), Math.Abs(rowPivot));
        if (error <= Tolerances.PivotAgreementShare)
            return true;
        if (Basis.Factorization.Updates < FewUpdates)
            Basis.Factorization.DemandLargerPivots();
        return Basis.Factorization.Updates == 0 && error < Tolerances.FreshPivotAgreementShare;
    }

    /// <summary>Completes a pivot whose row and column are solved and whose steps have been taken.</summary>
    /// <param name="primalStep">How far the entering variable rose.</param>
    /// <param name="dualStep">The multiple of the row that was subtracted from the reduced costs.</param>
    public void Exchange(
        int position,
        int entering,
        double pivot,
        double primalStep,
        double dualStep,
        Side leavingSide,
        double leavingValue
    )
    {
        int leaving = Basis.Heads[position];
        Basis.Factorization.Replace(position, pivot);
        Basis.Exchange(position, entering);
        Primal.Rest(leaving, leavingSide, leavingValue);
        Primal.Enter(position, primalStep);
        Dual.Set(entering, 0);
        Dual.Set(leaving, -dualStep);
    }

    public void Count(int phase, SolveMethod method, int entering, int leaving)
    {
        if (method == SolveMethod.Primal)
            PrimalIterations++;
        else
            DualIterations++;
        Observer?.Invoke(phase, method, entering, leaving);
    }

    /// <summary>Factorizes afresh, and recomputes all values if asked or if the basis had to be repaired.</summary>
    public void Renew(bool recompute)
    {
        foreach (var (position, left) in Basis.Refactorize())
        {
            double value = Primal.Basic[position].Value;
            Primal.Place(left, value - Primal.Lower[left] > Primal.Upper[left] - value ? Side.Upper : Side.Lower);
            Primal.Enter(position, 0);
            DualWeights.Weights[position] = 1;
            Repairs++;
            recompute = true;
        }
        if (!recompute)
            return;
        Primal.Recompute();
        Dual.Recompute();
        MarkFresh();
    }
}
