using System.Diagnostics;

namespace Scenarios.Solver.Simplex;

/// <summary>
/// The primal simplex method. From a primal feasible basis, each iteration picks a variable <c>q</c> whose reduced cost promises a gain,
/// forms its column <c>α = B⁻¹a_q</c>, and lets the ratio test choose the step <c>θ</c> and the leaving position. Then
/// <c>x_B ← x_B - θα</c>. If nothing blocks, the column gives a ray. Where a value is outside its bounds, the bound is shifted; the caller
/// removes the shifts and lets the dual method finish.
/// <para>
/// Dantzig, "Linear Programming and Extensions", 1963. The revised form with bounds: Chvátal, "Linear Programming", 1983.
/// </para>
/// </summary>
internal sealed class PrimalSimplex(SimplexState state)
{
    /// <summary>After this many pivots in a row that gain nothing, the bounds are perturbed, which breaks any cycle.</summary>
    private const int MaxStall = 50;

    /// <summary>In phase one, the basic variables that began outside their bounds and have not yet left.</summary>
    private readonly HashSet<int> _violated = [];

    /// <summary>
    /// After <see cref="Outcome.Unbounded"/>: the variable of the state's column, and the way in which it can go for ever.
    /// </summary>
    public (int Variable, double Direction) Ray { get; private set; }

    /// <summary>
    /// Phase one: minimises the sum of violations. A violated variable is confined to the wrong side of its bound, with a cost that
    /// draws it there; when it arrives and leaves the basis, it gets its own bounds back.
    /// </summary>
    /// <param name="prices">If infeasible, receives the prices of the violations, which are a Farkas vector.</param>
    public Outcome RunPhaseOne(Allowance allowance, PackedVector prices)
    {
        var (problem, primal, dual) = (state.Problem, state.Primal, state.Dual);
        for (int variable = 0; variable < problem.VariableCount; variable++)
            dual.ShiftCost(variable, -dual.Costs[variable]);
        _violated.Clear();
        for (int position = 0; position < problem.RowCount; position++)
        {
            var (variable, basic) = (state.Basis.Heads[position], primal.Basic[position]);
            if (basic.Violation <= basic.Tolerance)
                continue;
            bool isBelow = basic.Value < basic.Lower;
            primal.ShiftBounds(variable, isBelow ? double.NegativeInfinity : basic.Upper, isBelow ? basic.Lower : double.PositiveInfinity);
            dual.ShiftCost(variable, isBelow ? -1 : 1);
            _violated.Add(variable);
        }
        dual.Recompute();

        Outcome outcome = Run(allowance, phase: 1);
        double remaining = _violated.Sum(variable =>
            Math.Max(problem.Lower[variable] - primal.Value(variable), primal.Value(variable) - problem.Upper[variable])
        );
        _violated.Clear();
        if (outcome != Outcome.Optimal)
            return outcome == Outcome.Stuck ? outcome : Outcome.Optimal;
        prices.Count = 0;
        for (int row = 0; row < problem.RowCount; row++)
            prices.Add(row, dual.Price(row));

        // A smaller remainder may be rounding or the work of shifts; the dual method judges it.
        return remaining < Tolerances.PhaseOneRemainder + new RowRounding(state).Limit(prices) ? Outcome.Optimal : Outcome.Infeasible;
    }

    /// <summary>Needs a primal feasible basis.</summary>
    public Outcome Run(Allowance allowance, int phase = 2)
    {
        state.Dual.Rank();
        for (int stall = 0; allowance.TakeStep(); )
        {
            if (state.IsRenewalDue)
                Renew(state.MayHaveDrifted);
            int entering = state.Dual.Gains.Best();
            if (entering < 0 && !state.MayHaveDrifted)
                return Outcome.Optimal;
            if (entering < 0)
            {
                Renew(recompute: true);
                continue;
            }

            state.SolveColumn(entering);
            if (!ConfirmGain(entering))
                continue;
            double direction = -Math.CopySign(1, state.Dual.Values[entering]),
                range = state.Primal.Upper[entering] - state.Primal.Lower[entering];
            var (position, pivot) = PrimalRatioTest.Choose(state, direction, range, Tolerances.ZeroEntry);
            if (position < 0 && double.IsFinite(range))
            {
                Flip(phase, entering, direction);
                continue;
            }
            if (Math.Abs(pivot) < Tolerances.SoundPivot)
            {
                if (state.MayHaveDrifted || (position >= 0 && state.Basis.Factorization.Updates > 0))
                {
                    Renew(recompute: true);
                    continue;
                }
                if (TryTolerate(entering))
                    continue;
                if (position < 0)
                {
                    (position, pivot) = PrimalRatioTest.Choose(
                        state,
                        direction,
                        range,
                        Tolerances.LastResortPivotShare * Math.Max(1, state.Column.MaxMagnitude())
                    );
                }
                if (position < 0)
                {
                    Ray = (entering, direction);
                    return Outcome.Unbounded;
                }
                if (state.Dual.Gains.Postpone(entering))
                    continue;
            }

            state.PrimalWeights.SolveLeaving(position, state.InverseRow, state.Column);
            state.PriceRow();
            if (!state.IsAccurate(pivot, state.Row.ValueAt(entering)))
            {
                if (state.Basis.Factorization.Updates > 0)
                    Renew(recompute: true);
                else if (!state.Dual.Gains.Postpone(entering))
                    return Outcome.Stuck;
                continue;
            }
            stall = Pivot(phase, position, entering, pivot, direction) ? 0 : stall + 1;
            if (stall > MaxStall)
            {
                Perturb();
                stall = 0;
            }
        }
        return Outcome.Stuck;
    }

    private double Margin(double bound) => Tolerances.Perturbation * (1 + Math.Abs(bound)) * state.Jitter();

    /// <summary>Widens the bounds that basic variables sit on, by small uneven amounts that leave no ties.</summary>
    private void Perturb()
    {
        for (int position = 0; position < state.Problem.RowCount; position++)
        {
            PrimalValues.BasicValue basic = state.Primal.Basic[position];
            if (basic.Violation > -Tolerances.Perturbation)
                Widen(position, basic);
        }
    }

    private void Widen(int position, PrimalValues.BasicValue basic) =>
        state.Primal.ShiftBounds(
            state.Basis.Heads[position],
            basic.Value - basic.Lower < Tolerances.Perturbation ? Math.Min(basic.Value, basic.Lower) - Margin(basic.Lower) : basic.Lower,
            basic.Upper - basic.Value < Tolerances.Perturbation ? Math.Max(basic.Value, basic.Upper) + Margin(basic.Upper) : basic.Upper
        );

    private void Renew(bool recompute)
    {
        state.Renew(recompute);
        foreach (int position in state.Primal.MovedPositions)
        {
            if (state.Primal.Basic[position].Violation > Math.Max(state.Primal.Basic[position].Tolerance, state.Overshoot))
                Widen(position, state.Primal.Basic[position]);
        }
        state.Dual.Rank();
    }

    /// <summary>The solved column gives the reduced cost directly, and the size of its terms shows whether it is only rounding.</summary>
    private bool ConfirmGain(int entering)
    {
        var (costs, heads, column) = (state.Dual.Costs, state.Basis.Heads, state.Column);
        double reducedCost = costs[entering],
            size = Math.Abs(reducedCost);
        for (int at = 0; at < column.Count; at++)
        {
            double term = costs.At(heads.At(column.Indices.At(at))) * column.Values.At(at);
            reducedCost -= term;
            size += Math.Abs(term);
        }
        state.Dual.Set(entering, reducedCost);
        if (state.Dual.Gain(entering) > state.Problem.DualTolerances[entering] + (Tolerances.RoundingShare * size))
            return true;
        state.Dual.Gains.Withdraw(entering);
        if (state.Dual.Gain(entering) > 0)
            state.Dual.Set(entering, 0);
        return false;
    }

    /// <summary>A gain this small is not worth a pivot that would spoil the basis.</summary>
    private bool TryTolerate(int entering)
    {
        if (state.Dual.Gain(entering) > Tolerances.Leeway * Tolerances.Feasibility / 2)
            return false;
        state.Problem.DualTolerances[entering] = Tolerances.Leeway * Tolerances.Feasibility;
        state.Dual.Gains.Withdraw(entering);
        return true;
    }

    private void Flip(int phase, int variable, double direction)
    {
        PrimalValues primal = state.Primal;
        double target = direction > 0 ? primal.Upper[variable] : primal.Lower[variable];
        primal.Step(state.Column, target - primal.NonbasicValues[variable]);
        primal.Rest(variable, direction > 0 ? Side.Upper : Side.Lower, target);
        state.Dual.Rank(variable);
        state.Count(phase, SolveMethod.Primal, variable, -1);
    }

    /// <returns>Whether the objective fell.</returns>
    private bool Pivot(int phase, int position, int entering, double pivot, double direction)
    {
        Debug.Assert(state.Basis.Sides[entering] != Side.Held, "The entering variable is nonbasic and free to move.");
        Debug.Assert(pivot != 0, "The pivot is not zero.");
        var (primal, dual, leaving, basic) = (state.Primal, state.Dual, state.Basis.Heads[position], state.Primal.Basic[position]);
        Side side = direction * pivot > 0 ? Side.Lower : Side.Upper;
        double bound = side == Side.Lower ? basic.Lower : basic.Upper;
        if (PrimalRatioTest.Room(basic, direction * pivot) < -Tolerances.Negligible)
        {
            // An earlier overshoot left it outside. Stepping back would lose ground, so its bound comes to it.
            bound = basic.Value;
            primal.ShiftBounds(leaving, Math.Min(bound, basic.Lower), Math.Max(bound, basic.Upper));
        }
        double primalStep = (basic.Value - bound) / pivot,
            dualStep = dual.Values[entering] / pivot;
        Debug.Assert(!(direction * primalStep * Math.Abs(pivot) < -2 * Tolerances.Negligible), "A primal step does not go backwards.");
        Debug.Assert(!(direction * dual.Values[entering] > 0), "The entering variable moves against its reduced cost.");
        if (primalStep != 0)
            primal.Step(state.Column, primalStep);
        state.PrimalWeights.Update(entering, position, state.Row, pivot);
        state.DualWeights.Weights[position] = state.InverseRow.SquaredNorm() / (pivot * pivot);
        dual.StepAndRank(state.Row, dualStep);
        state.Exchange(position, entering, pivot, primalStep, dualStep, side, bound);
        if (phase == 1 && _violated.Remove(leaving))
            Release(leaving, side.Opposite());
        dual.Rank(entering);
        dual.Rank(leaving);
        state.Count(phase, SolveMethod.Primal, entering, leaving);
        return Math.Abs(primalStep) > Tolerances.DegenerateStep;
    }

    private void Release(int variable, Side side)
    {
        state.Primal.AdoptBounds(variable);
        state.Primal.Place(variable, side);
        state.Primal.Settle();
        state.Dual.ShiftCost(variable, -state.Dual.Costs[variable]);
    }
}
