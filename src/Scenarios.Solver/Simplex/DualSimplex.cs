using System.Diagnostics;

namespace Scenarios.Solver.Simplex;

/// <summary>
/// The dual simplex method. From a dual feasible basis, each iteration picks a position <c>p</c> whose value violates a bound, forms the
/// tableau's row <c>α = e_pᵀB⁻¹N</c>, and lets the ratio test choose the entering variable <c>q</c>. Then <c>d ← d - (d_q/α_q)α</c>, and
/// the leaving variable rests on the bound that it violated. If nothing can enter, <c>e_pᵀB⁻¹</c> is a Farkas vector. Where a reduced cost
/// has the wrong sign, the cost is shifted; the caller removes the shifts and lets the primal method finish.
/// <para>
/// Lemke, "The dual method of solving the linear programming problem", 1954. Shifting, perturbation and phase one: Koberstein, "The dual
/// simplex method, techniques for a fast and stable implementation", 2005.
/// </para>
/// </summary>
internal sealed class DualSimplex(SimplexState state)
{
    /// <summary>After this many pivots in a row that gain nothing, the costs are perturbed, which breaks any cycle.</summary>
    private const int MaxStall = 50;

    /// <summary>Each new choice of the leaving row costs a backward solve.</summary>
    private const int MaxReselections = 8;

    /// <summary>In phase one, the bound of a free variable; every other missing bound is one.</summary>
    private const double FreeBox = 1000;

    private readonly DualPivotRow _row = new(state);
    private readonly DualRatioTest _ratioTest = new(state);
    private readonly RowRounding _rounding = new(state);

    /// <summary>After <see cref="Outcome.Infeasible"/>: the sign that makes the state's inverse row a Farkas vector.</summary>
    public double FarkasSign { get; private set; }

    /// <summary>
    /// Moves every cost away from the point where its variable would enter, by a small uneven amount that leaves no ties.
    /// </summary>
    public void Perturb()
    {
        for (int variable = 0; variable < state.Problem.VariableCount; variable++)
        {
            if (state.Basis.Sides[variable] is Side.Lower or Side.Upper)
                state.Dual.ShiftCost(variable, (int)state.Basis.Sides[variable] * Margin(variable));
        }
    }

    /// <summary>Makes the basis dual feasible. A flip keeps the true costs but moves the basic values; a shift moves nothing.</summary>
    public void RestoreFeasibility(bool mayFlip)
    {
        var (primal, dual) = (state.Primal, state.Dual);
        foreach (int variable in dual.Moved)
        {
            double gain = dual.Gain(variable);
            if (gain <= state.Overshoot)
                continue;
            Side side = state.Basis.Sides[variable];
            if (mayFlip && double.IsFinite(primal.Upper[variable] - primal.Lower[variable]))
                primal.Place(variable, side.Opposite());
            else
                dual.ShiftCost(variable, side == Side.Free ? -dual.Values[variable] : (int)side * (gain + Margin(variable)));
        }
        primal.Settle();
    }

    /// <summary>
    /// Phase one: with every bound replaced by 0, or by ±1 where there is none, each basis is dual feasible after flips, and the
    /// optimum has the least dual infeasibility for the real bounds (Fourer's auxiliary problem). A free variable gets a wide box,
    /// so that it is the first to become basic.
    /// </summary>
    public Outcome RunPhaseOne(Allowance allowance)
    {
        var (problem, primal) = (state.Problem, state.Primal);
        for (int variable = 0; variable < problem.VariableCount; variable++)
        {
            if (problem.IsFree(variable) && state.Basis.IsBasic(variable))
                continue;
            double reach = problem.IsFree(variable) ? FreeBox : 1;
            primal.ShiftBounds(
                variable,
                double.IsFinite(problem.Lower[variable]) ? 0 : -reach,
                double.IsFinite(problem.Upper[variable]) ? 0 : reach
            );
        }
        RestWhereCheapest();
        Outcome outcome = Run(allowance, phase: 1);
        primal.RemoveShifts();
        RestWhereCheapest();
        return outcome;
    }

    /// <summary>Needs a dual feasible basis.</summary>
    public Outcome Run(Allowance allowance, int phase = 2)
    {
        state.Primal.Rank();
        for (int stall = 0; allowance.TakeStep(); )
        {
            if (state.IsRenewalDue)
                Renew(state.MayHaveDrifted);
            int position = ChooseLeaving();
            if (position < 0 && !state.MayHaveDrifted)
                return Outcome.Optimal;
            if (position < 0)
            {
                Renew(recompute: true);
                continue;
            }

            PrimalValues.BasicValue leaving = state.Primal.Basic[position];
            double bound = leaving.Value < leaving.Lower ? leaving.Lower : leaving.Upper,
                excess = leaving.Value - bound;
            if (!double.IsFinite(excess))
                return Outcome.Stuck;
            _row.Price();
            var (entering, rowPivot) = ChooseEntering(excess, leaving.Tolerance, Tolerances.ZeroEntry);
            if (Math.Abs(rowPivot) < Tolerances.SoundPivot)
            {
                if (state.MayHaveDrifted || (entering >= 0 && state.Basis.Factorization.Updates > 0))
                {
                    Renew(recompute: true);
                    continue;
                }
                if (state.Primal.TryTolerate(position) || _rounding.TryAbsorb(position, bound))
                    continue;
                if (entering < 0)
                {
                    double rounding = _rounding.Limit(state.InverseRow);
                    (entering, rowPivot) = ChooseEntering(
                        excess,
                        leaving.Tolerance,
                        Tolerances.LastResortPivotShare * state.InverseRow.MaxMagnitude(),
                        rounding
                    );
                }
                if (entering < 0)
                {
                    FarkasSign = Math.Sign(excess);
                    return Outcome.Infeasible;
                }
                if (state.Primal.Violations.Postpone(position))
                    continue;
            }

            state.Problem.LoadColumn(entering, state.Column);
            state.DualWeights.SolveEntering(state.Column, state.InverseRow);
            double pivot = state.Column.ValueAt(position);
            if (!state.IsAccurate(pivot, rowPivot))
            {
                if (state.Basis.Factorization.Updates > 0)
                    Renew(recompute: true);
                else if (!state.Primal.Violations.Postpone(position))
                    return Outcome.Stuck;
                continue;
            }

            // A step the size of rounding adds no drift. Recomputing after it would make new rounding errors to pivot on, without end.
            bool staysFresh = state.IsFresh && Math.Abs(excess) <= _rounding.Limit(state.InverseRow);
            stall = Pivot(phase, position, entering, pivot, bound) ? 0 : stall + 1;
            if (staysFresh)
                state.MarkFresh();
            if (stall > MaxStall)
            {
                Perturb();
                stall = 0;
            }
        }
        return Outcome.Stuck;
    }

    private double Margin(int variable) => Tolerances.Perturbation * (1 + Math.Abs(state.Problem.Costs[variable])) * state.Jitter();

    private void RestWhereCheapest()
    {
        for (int variable = 0; variable < state.Problem.VariableCount; variable++)
        {
            if (!state.Basis.IsBasic(variable))
                state.Primal.Place(variable, state.Dual.Values[variable] < 0 ? Side.Upper : Side.Lower);
        }
        state.Primal.Recompute();
    }

    private void Renew(bool recompute)
    {
        state.Renew(recompute);
        RestoreFeasibility(mayFlip: state.Observer is null);
        state.Primal.Rank();
    }

    /// <summary>
    /// Solves for the chosen row of <c>B⁻¹</c>. If its weight proves to have been far too small, the choice is made again.
    /// </summary>
    private int ChooseLeaving()
    {
        double[] weights = state.DualWeights.Weights;
        for (int attempt = 0; ; attempt++)
        {
            int position = state.Primal.Violations.Best();
            if (position < 0)
                return position;
            state.SolveInverseRow(position);
            double believed = weights[position];
            weights[position] = state.InverseRow.SquaredNorm();
            if (!(believed < Tolerances.StaleWeightShare * weights[position]) || attempt == MaxReselections)
                return position;
            state.Primal.Rank(position);
            if (state.Primal.Violations.Best() == position)
                return position;
        }
    }

    private (int Variable, double Entry) ChooseEntering(double excess, double tolerance, double minPivot, double rounding = 0)
    {
        _row.Shortlist(excess, minPivot);
        return _ratioTest.Choose(excess, tolerance, minPivot, rounding);
    }

    /// <returns>Whether the dual objective rose.</returns>
    private bool Pivot(int phase, int position, int entering, double pivot, double bound)
    {
        Debug.Assert(state.Basis.Sides[entering] != Side.Held, "The entering variable is nonbasic and free to move.");
        Debug.Assert(pivot != 0, "The pivot is not zero.");
        var (primal, dual) = (state.Primal, state.Dual);
        if (dual.Gain(entering) > 0)
            dual.ShiftCost(entering, -dual.Values[entering]);
        double dualStep = dual.Values[entering] / pivot;
        Debug.Assert(!(dualStep * (primal.Basic[position].Value - bound) < 0), "A dual step has the sign of the violation.");
        if (dualStep != 0)
            _row.Step(dualStep);

        state.DualWeights.Update(position, state.Column, pivot);
        for (int index = 0; index < _ratioTest.FlipCount; index++)
        {
            int flipped = _ratioTest.Flipped(index);
            primal.Place(flipped, state.Basis.Sides[flipped].Opposite());
            dual.Moved.Add(flipped);
        }
        primal.SettleAndRank();

        int leaving = state.Basis.Heads[position];
        double primalStep = (primal.Basic[position].Value - bound) / pivot;
        primal.StepAndRank(state.Column, primalStep);
        Side leavingSide = bound == primal.Lower[leaving] ? Side.Lower : Side.Upper;
        state.Exchange(position, entering, pivot, primalStep, dualStep, leavingSide, bound);
        primal.Rank(position);
        state.Count(phase, SolveMethod.Dual, entering, leaving);
        return Math.Abs(dualStep) > Tolerances.DegenerateStep;
    }
}
