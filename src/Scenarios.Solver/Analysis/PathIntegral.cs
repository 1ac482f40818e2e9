using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Analysis;

/// <summary>
/// The Aumann-Shapley split of a change in the optimum. Along the straight path from λ = 0 to 1, each moving cost earns the integral
/// of its variable's value, and each moving bound that of its price. Both are linear between breakpoints, so the sums are exact.
/// <para>
/// Aumann and Shapley, "Values of Non-Atomic Games", 1974.
/// </para>
/// </summary>
/// <param name="Shares">One for each move, in the model's units.</param>
/// <param name="IsUnique">False if degeneracy on the way leaves prices or values open that would change the split.</param>
internal sealed record PathIntegral(double[] Shares, bool IsUnique)
{
    /// <param name="solution">Optimal for the program. Neither is changed.</param>
    /// <param name="moves">Each of a cost, of one side, or of two sides that are equal and move alike.</param>
    /// <returns>Null if the path has no optimum somewhere, the walk was stopped, or a share is too large for floating point.</returns>
    public static PathIntegral? Along(LinearProgram program, Solution solution, IReadOnlyList<Move> moves, CancellationToken stop = default)
    {
        var basis = new RecordedBasis(program, solution);
        var point = new PathPoint(basis, isLazy: true);
        point.Motion.Aim(moves);
        var (walk, earnings) = (new PathWalk(point, 1, stop), new Earnings(basis.Model, point, moves));

        // The same moves at uneven speeds. What stays degenerate on the true path but not on this one depends on the mix of the moves.
        var skewed = new Motion(basis.Model);
        skewed.Aim(moves.Select((move, index) => move.Times(2 + Math.Sin(index + 1))));
        if (moves.Count > 1)
            point.Lazy?.Carry(skewed);

        bool isUnique = true;
        foreach (double _ in walk.Stretches())
        {
            foreach (int variable in walk.Changed)
            {
                earnings.Revise(variable);
                isUnique = isUnique && (moves.Count == 1 || !IsOpen(point, skewed, variable));
            }
            if (!isUnique)
                point.Lazy?.Drop(skewed);
        }

        double[] shares = earnings.Totals();
        return walk.Ending == SolveStatus.Optimal && shares.All(double.IsFinite) ? new([.. shares.Select(Rounding.Tidy)], isUnique) : null;
    }

    private static bool IsOpen(PathPoint point, Motion skewed, int variable)
    {
        Motion motion = point.Motion;
        if (!point.Basis.IsBasic(variable))
        {
            return Math.Abs(skewed.Drifts[variable]) > Tolerances.DoubtfulRateFactor * Tolerances.StillRateShare * motion.MaxCostRate
                && point.Basis.Sides[variable] != Side.Held
                && Math.Abs(point.ReducedCosts[variable]) <= Tolerances.Touching
                && Math.Abs(motion.Drifts[variable]) <= Tolerances.StillRateShare * motion.MaxCostRate;
        }

        double value = point.Values[variable];
        bool Clings(double bound, ListedVector rates, ListedVector skewedRates) =>
            Math.Abs(value - bound) <= Tolerances.Touching * (1 + Math.Abs(value))
            && Math.Abs(motion.Speeds[variable] - rates[variable]) <= Tolerances.StillRateShare * motion.MaxBoundRate
            && Math.Abs(skewed.Speeds[variable] - skewedRates[variable])
                > Tolerances.DoubtfulRateFactor * Tolerances.StillRateShare * motion.MaxBoundRate;
        return Clings(point.Lower(variable), motion.LowerRates, skewed.LowerRates)
            || Clings(point.Upper(variable), motion.UpperRates, skewed.UpperRates);
    }
}
