namespace Scenarios.Solver.Simplex;

/// <summary>
/// Takes a state from any basis to a verdict, in rounds. Each round runs the method that suits the basis, then removes what that
/// method shifted, which may leave a little for the next. Between solves nothing is shifted.
/// </summary>
internal sealed class Optimizer(SimplexState state)
{
    private const int MostRounds = 40;

    /// <summary>A long solve needs the freedom to choose large pivots. A short one, or a last round, must leave nothing to clean up.</summary>
    private const double WideOvershoot = 1e-7, NarrowOvershoot = Problem.Tolerance / 2;

    private readonly PrimalSimplex _primal = new(state);
    private readonly DualSimplex _dual = new(state);

    /// <summary>After <see cref="Outcome.Infeasible"/>, by row; after <see cref="Outcome.Unbounded"/>, the ray by variable.</summary>
    public List<(int Index, double Value)> Evidence { get; } = [];

    /// <summary>The method that reached the last verdict.</summary>
    public SolveMethod LastMethod { get; private set; }

    /// <param name="isCold">Whether the basis knows nothing of the optimum.</param>
    public Outcome Run(bool isCold, CancellationToken cancellation)
    {
        var allowance = new Allowance(10_000 + (50L * state.Problem.VariableCount), cancellation);
        LastMethod = SolveMethod.None;
        for (int round = 0; round < MostRounds; round++)
        {
            bool isPrimalFeasible = state.Primal.Rank(), isDualFeasible = state.Dual.Rank();
            if (isPrimalFeasible && isDualFeasible)
                return Outcome.Optimal;

            bool isFar = isCold && round == 0;
            state.Overshoot = isFar ? WideOvershoot : NarrowOvershoot;
            Outcome outcome =
                isPrimalFeasible ? RunPrimal(allowance)
                : isFar && !isDualFeasible && state.Observer is not null ? RunPrimalPhaseOne(allowance)
                : RunDual(allowance, isFar && state.Observer is null, isDualFeasible);
            state.Primal.RemoveShifts();
            state.Dual.RemoveShifts();
            state.Settle();
            if (outcome is Outcome.Infeasible or Outcome.Stuck || (outcome == Outcome.Unbounded && state.Primal.Rank()))
            {
                state.Primal.Rank();
                state.Dual.Rank();
                return outcome;
            }
        }
        return Outcome.Stuck;
    }

    private Outcome RunPrimal(Allowance allowance)
    {
        LastMethod = SolveMethod.Primal;
        Outcome outcome = _primal.Run(allowance);
        if (outcome == Outcome.Unbounded)
        {
            var (variable, direction) = _primal.Ray;
            Keep(state.Column, -direction, position => state.Basis.Heads[position]);
            Evidence.Add((variable, direction));
        }
        return outcome;
    }

    /// <summary>For a solve that is watched: every basis on the way is then one of the model itself, as in a textbook.</summary>
    private Outcome RunPrimalPhaseOne(Allowance allowance)
    {
        LastMethod = SolveMethod.Primal;
        Outcome outcome = _primal.RunPhaseOne(allowance, state.InverseRow);
        if (outcome == Outcome.Infeasible)
            Keep(state.InverseRow, 1, row => row);
        return outcome;
    }

    private Outcome RunDual(Allowance allowance, bool isFar, bool isDualFeasible)
    {
        LastMethod = SolveMethod.Dual;
        if (isFar)
        {
            _dual.Perturb();
            if (!isDualFeasible && NeedsPhaseOne() && _dual.RunPhaseOne(allowance) == Outcome.Stuck)
                return Outcome.Stuck;
        }
        if (!isDualFeasible)
            _dual.RestoreFeasibility(mayFlip: isFar);
        Outcome outcome = _dual.Run(allowance);
        if (outcome == Outcome.Infeasible)
            Keep(state.InverseRow, _dual.FarkasSign, row => row);
        return outcome;
    }

    /// <summary>Whether some reduced cost is wrong on a variable that has no other bound to flip to.</summary>
    private bool NeedsPhaseOne()
    {
        for (int variable = 0; variable < state.Problem.VariableCount; variable++)
        {
            if (state.Dual.Gain(variable) > state.Overshoot && double.IsInfinity(state.Problem.Upper[variable] - state.Problem.Lower[variable]))
                return true;
        }
        return false;
    }

    private void Keep(PackedVector vector, double sign, Func<int, int> indexOf)
    {
        Evidence.Clear();
        for (int at = 0; at < vector.Count; at++)
            Evidence.Add((indexOf(vector.Indices[at]), sign * vector.Values[at]));
    }
}
