using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Analysis;

/// <summary>
/// A basis with its values and reduced costs somewhere along a path that starts at the recorded optimum. It has a factorization of
/// its own, and returns to the start by taking its pivots back, so that a short walk on a large model costs what it touches.
/// </summary>
internal sealed class PathPoint
{
    /// <summary>
    /// After this many pivots, values are computed afresh with each factorization, and starting anew is quicker than returning.
    /// </summary>
    private const int LongWalk = 100;

    public readonly Problem Problem;
    public readonly Basis Basis;
    public readonly Motion Motion;
    public readonly MovingVector Values,
        ReducedCosts;
    public readonly PackedVector Column,
        Row,
        InverseRow;

    /// <summary>Null for a point that solves for its motion under each basis, and visits all that moves at each step.</summary>
    public readonly LazyMotion? Lazy;

    private readonly SimplexState _start;

    private readonly IndexSet _touched;
    private readonly Stack<(int Position, int Left)> _pivots = [];

    /// <param name="isLazy">
    /// For one long walk on which much moves. Such a point does not return, and uses the recorded basis up instead of factorizing it again.
    /// </param>
    public PathPoint(RecordedBasis recorded, bool isLazy = false)
    {
        (_start, Problem, Motion) = (recorded.State, recorded.State.Problem, new(recorded.Model));
        (Basis, Values, ReducedCosts) = (
            isLazy ? _start.Basis : new(Problem),
            new(Motion.Speeds, Problem.VariableCount),
            new(Motion.Drifts, Problem.VariableCount)
        );
        (Column, Row, InverseRow, _touched) = (
            new(Problem.RowCapacity),
            new(Problem.VariableCapacity),
            new(Problem.RowCapacity),
            new(Problem.VariableCount)
        );
        if (!isLazy)
            Basis.Install(_start.Basis.Heads.AsSpan(0, Problem.RowCount));
        _touched.AddAllBelow(Problem.VariableCount);
        TryReturn();
        Lazy = isLazy ? new(this) : null;
    }

    /// <summary>The path's parameter, from zero upwards.</summary>
    public double Distance { get; private set; }

    /// <summary>The basis has turned singular or a number has overflowed, and this instance is of no further use.</summary>
    public bool IsLost { get; private set; }

    public double Lower(int variable) => Problem.Lower[variable] + (Distance * Motion.LowerRates[variable]);

    public double Upper(int variable) => Problem.Upper[variable] + (Distance * Motion.UpperRates[variable]);

    /// <summary>Brings the motion up to date with the basis.</summary>
    /// <returns>False if a rate has overflowed.</returns>
    public bool TryFollow()
    {
        if (Lazy is not null)
            return Lazy.TryFollow();
        Motion.Follow(Basis);
        return Motion.IsFinite;
    }

    public void Advance(double step)
    {
        Distance += step;
        IsLost |= !double.IsFinite(Distance);
        if (Lazy is not null)
        {
            Values.Now = ReducedCosts.Now = Distance;
            return;
        }

        foreach (int variable in Motion.Speeds.Indices)
            Add(Values, variable, step * Motion.Speeds[variable]);
        foreach (int variable in Motion.Drifts.Indices)
            Add(ReducedCosts, variable, step * Motion.Drifts[variable]);
    }

    public void Rest(int variable, Side side)
    {
        Basis.Sides[variable] = Motion.IsFixed(variable) ? Side.Held : side;
        Values[variable] = side == Side.Upper ? Upper(variable) : Lower(variable);
        _touched.Add(variable);
    }

    public void SolveColumn(int variable)
    {
        Problem.LoadColumn(variable, Column);
        Basis.Factorization.SolveEntering(Column, Column);
    }

    public void SolveRow(int position)
    {
        Basis.Factorization.SolveLeaving(position, InverseRow);
        Basis.Rows.Price(InverseRow, Row);
        ReadOnlySpan<int> variables = Row.Indices.AsSpan(0, Row.Count);
        Prefetch.Elements(Basis.Sides, variables);
        ReducedCosts.PrefetchNumbers(variables);
    }

    /// <summary>Moves the variable of <see cref="Column"/> to its other bound.</summary>
    public void Flip(int variable, Side side)
    {
        Shift(variable, (side == Side.Upper ? Upper(variable) : Lower(variable)) - Values[variable]);
        Lazy?.Flip(variable, side);
        Rest(variable, side);
    }

    /// <summary>Pivots where <see cref="Column"/> and <see cref="Row"/> meet. If they disagree there, it only factorizes afresh.</summary>
    public void Exchange(int position, int entering, Side leavingSide)
    {
        double pivot = Column.ValueAt(position);
        if (!(Math.Abs(pivot - Row.ValueAt(entering)) <= Tolerances.PathPivotAgreementShare * Math.Abs(pivot)))
        {
            IsLost |= Basis.Factorization.Updates == 0;
            Renew();
            return;
        }

        int leaving = Basis.Heads[position];
        double dualStep = ReducedCosts[entering] / pivot;
        Shift(entering, (Values[leaving] - (leavingSide == Side.Upper ? Upper(leaving) : Lower(leaving))) / pivot);
        for (int at = 0; dualStep != 0 && at < Row.Count; at++)
            Add(ReducedCosts, Row.Indices[at], -dualStep * Row.Values[at]);
        (ReducedCosts[entering], ReducedCosts[leaving]) = (0, -dualStep);
        Lazy?.Exchange(leaving, entering, pivot, leavingSide);
        _pivots.Push((position, leaving));
        Replace(position, entering);
        Rest(leaving, leavingSide);
        RenewIfDue();
    }

    /// <returns>False if a new instance is needed instead.</returns>
    public bool TryReturn()
    {
        if (_pivots.Count > LongWalk || Lazy is not null)
            return false;
        while (!IsLost && _pivots.TryPop(out var pivot))
        {
            SolveColumn(pivot.Left);
            Basis.Factorization.SolveLeaving(pivot.Position, InverseRow);
            Replace(pivot.Position, pivot.Left);
            RenewIfDue();
        }

        foreach (int variable in _touched)
        {
            (Values[variable], ReducedCosts[variable], Basis.Sides[variable]) = (
                _start.Primal.Value(variable),
                _start.Dual.Values[variable],
                _start.Basis.Sides[variable]
            );
        }
        _touched.Clear();
        Distance = 0;
        return !IsLost;
    }

    private void Add(MovingVector numbers, int variable, double amount)
    {
        IsLost |= !double.IsFinite(numbers[variable] += amount);
        _touched.Add(variable);
    }

    private void Shift(int variable, double rise)
    {
        Add(Values, variable, rise);
        for (int at = 0; rise != 0 && at < Column.Count; at++)
            Add(Values, Basis.Heads[Column.Indices[at]], -rise * Column.Values[at]);
    }

    private void Replace(int position, int entering)
    {
        Basis.Factorization.Replace(position, Column.ValueAt(position));
        Basis.Exchange(position, entering);
    }

    private void RenewIfDue()
    {
        if (!Basis.Factorization.CanUpdate || Basis.Factorization.UpdateWork > Basis.Factorization.EliminationWork)
            Renew();
    }

    private void Renew()
    {
        IsLost |= Basis.Refactorize().Count > 0;
        Lazy?.Expire();
        if (_pivots.Count <= LongWalk)
            return;
        double[] byRow = new double[Problem.RowCount];
        for (int variable = 0; variable < Problem.VariableCount; variable++)
        {
            if (Values[variable] is not 0 and double value)
                Problem.Columns.Arithmetic.SubtractFrom(byRow, variable, value);
        }
        Basis.Factorization.Solve(Packed(row => byRow[row]), Column);
        for (int at = 0; at < Column.Count; at++)
            Values[Basis.Heads[Column.Indices[at]]] += Column.Values[at];

        double Cost(int variable) => Problem.Costs[variable] + (Distance * Motion.CostRates[variable]);
        Basis.Factorization.SolveTransposed(Packed(position => Cost(Basis.Heads[position])), Column);
        Array.Clear(byRow);
        for (int at = 0; at < Column.Count; at++)
            byRow[Column.Indices[at]] = Column.Values[at];
        for (int variable = 0; variable < Problem.VariableCount; variable++)
            ReducedCosts[variable] = Basis.IsBasic(variable) ? 0 : Cost(variable) - Problem.Columns.Arithmetic.Dot(variable, byRow);
    }

    private PackedVector Packed(Func<int, double> entry)
    {
        Column.Count = 0;
        for (int index = 0; index < Problem.RowCount; index++)
        {
            if (entry(index) is not 0 and double value)
                Column.Add(index, value);
        }

        return Column;
    }
}
