using Scenarios.Solver.Presolve;
using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Resident;

/// <summary>
/// Finds a state for a problem that has no stored basis. Most pivots are made on a smaller problem: the presolved one, its dual if it
/// has far more rows than columns, or some of its columns if it has far more of those.
/// </summary>
internal static class ColdStart
{
    /// <param name="isWatched">The solve is to be replayed, so it starts plainly, from the logical basis of the problem itself.</param>
    public static (SimplexState State, Approach Approach) Begin(Problem problem, bool isWatched, CancellationToken cancellation)
    {
        if (isWatched)
            return (new(problem, problem.LogicalOfRow.AsSpan(0, problem.RowCount), Crash.NearestSides(problem)), Approach.Textbook);
        return HasCrossedBounds(problem) ? Crash.Open(problem) : Presolved(problem, mayDualize: true, cancellation);
    }

    private static (SimplexState, Approach) Presolved(Problem problem, bool mayDualize, CancellationToken cancellation)
    {
        var presolver = new Presolver(problem);
        if (!presolver.IsWorthwhile || (!presolver.IsWorthwhileForPrimal && Crash.SuitsPrimal(problem)))
            return ByShape(problem, mayDualize, cancellation) ?? Crash.Open(problem);
        Problem reduced = presolver.BuildReduced();
        var (state, approach) = ByShape(reduced, mayDualize, cancellation) ?? OpenWithImpliedBounds(presolver, reduced);
        Outcome outcome = new Optimizer(state).Run(approach, cancellation);
        SimplexState restored = presolver.Restore(state);
        restored.ContinueCounts(state.PrimalIterations, state.DualIterations);
        return (restored, After(outcome));
    }

    /// <returns>Null if the problem is neither very tall nor very wide.</returns>
    private static (SimplexState, Approach)? ByShape(Problem problem, bool mayDualize, CancellationToken cancellation) =>
        mayDualize && Dualizer.IsWorthwhile(problem) ? Dualized(problem, cancellation)
        : Sifting.IsWorthwhile(problem) ? Sifting.Run(problem, cancellation)
        : null;

    private static (SimplexState, Approach) OpenWithImpliedBounds(Presolver presolver, Problem reduced)
    {
        bool suitsPrimal = Crash.SuitsPrimal(reduced);
        double[] lower = [.. reduced.Lower],
            upper = [.. reduced.Upper];
        presolver.AddImpliedBounds(reduced);
        if (!suitsPrimal || Crash.IsNearForDual(reduced))
            return Crash.OpenDual(reduced);

        // A free variable would start on its implied bound, where the primal method's start is no longer feasible.
        lower.CopyTo(reduced.Lower, 0);
        upper.CopyTo(reduced.Upper, 0);
        return Crash.OpenPrimal(reduced);
    }

    private static (SimplexState, Approach) Dualized(Problem problem, CancellationToken cancellation)
    {
        var dualizer = new Dualizer(problem);
        var (state, approach) = Presolved(dualizer.Dual, mayDualize: false, cancellation);
        Outcome outcome = new Optimizer(state).Run(approach, cancellation);
        SimplexState restored = dualizer.Restore(state);

        // Each method, run on the dual, is the other method on the problem itself.
        restored.ContinueCounts(primal: state.DualIterations, dual: state.PrimalIterations);
        return (restored, After(outcome));
    }

    private static Approach After(Outcome outcome) => outcome == Outcome.Optimal ? Approach.Near : Approach.Dual;

    private static bool HasCrossedBounds(Problem problem) =>
        Enumerable.Range(0, problem.VariableCount).Any(variable => problem.Lower[variable] > problem.Upper[variable]);
}
