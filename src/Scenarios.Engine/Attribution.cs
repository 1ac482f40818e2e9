using Scenarios.Model;
using Scenarios.Solver.Analysis;

namespace Scenarios.Engine;

/// <summary>What one parameter did to the objective, or what several did together.</summary>
internal sealed record Share(IReadOnlyList<ParameterChange> Members, double Amount);

/// <summary>
/// Why the optimum moved between two models. Costs and finite sides move first, all at once, and share by
/// <see cref="PathIntegral"/>. Every other difference then takes a step of its own, by <see cref="ParameterChange.Rank"/> and name. Steps
/// between which there is no optimum make one joint share.
/// </summary>
/// <param name="Shares">They add up to the difference of the two objectives.</param>
internal sealed record Attribution(IReadOnlyList<Share> Shares, bool IsUnique)
{
    /// <param name="before">With its optimal solution. Both are used up.</param>
    /// <param name="stop">What is not yet split by then becomes one joint share.</param>
    public static Attribution Split(
        LinearProgram before,
        Solution solution,
        IReadOnlyList<ParameterChange> differences,
        double from,
        double to,
        CancellationToken stop = default
    )
    {
        ParameterChange[] gradual = [.. differences.Where(difference => difference.Move is not null)];
        PathIntegral? integral =
            gradual.Length == 0
                ? null
                : PathIntegral.Along(before, solution, [.. gradual.Select(difference => difference.Move!.Value)], stop);
        List<ParameterChange[]> steps =
        [
            .. differences
                .Where(difference => difference.Move is null)
                .OrderBy(difference => difference.Rank)
                .ThenBy(difference => difference.Parameter.Variable, StringComparer.Ordinal)
                .ThenBy(difference => difference.Parameter.Constraint, StringComparer.Ordinal)
                .Select(difference => new[] { difference }),
        ];
        if (gradual.Length > 0)
            steps.Insert(0, gradual);

        // The last step ends at a known optimum, so one step alone needs no solver.
        var solver = new Lazy<CheckedSolver>(() => new(before, solution));
        List<Share> shares = [];
        List<ParameterChange> joint = [];
        foreach (ParameterChange[] step in steps)
        {
            joint.AddRange(step);
            if ((step == steps[^1] ? to : TrySolve(solver.Value, step.Select(difference => difference.Change), stop)) is not { } reached)
                continue;
            shares.AddRange(
                (step == gradual ? Apart(gradual, integral, from, reached) : null) ?? [new([.. joint], Difference(from, reached))]
            );
            from = reached;
            joint.Clear();
        }

        return new(shares, integral?.IsUnique != false);
    }

    /// <summary>The change in the objective, or zero where it is within rounding error.</summary>
    private static double Difference(double from, double to) =>
        Math.Abs(to - from) <= EngineTolerances.RoundingShare * Math.Abs(from) ? 0 : to - from;

    /// <returns>The optimum after the step; null if there is none, or no time left.</returns>
    public static double? TrySolve(CheckedSolver solver, IEnumerable<Change> step, CancellationToken stop)
    {
        try
        {
            return stop.IsCancellationRequested ? null : solver.Solve([.. step], stop).Objective;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>
    /// The integral is trusted only if it agrees with the checked optimum at its end. The largest share takes the rounding error.
    /// </summary>
    private static IEnumerable<Share>? Apart(ParameterChange[] gradual, PathIntegral? integral, double from, double to)
    {
        if (integral is not { Shares: var amounts })
            return null;
        double error = to - from - amounts.Sum(),
            size = amounts.Sum(Math.Abs);
        if (Math.Abs(error) > (EngineTolerances.IntegralErrorShare * size) + (EngineTolerances.ObjectiveErrorShare * (1 + Math.Abs(from))))
            return null;
        if (size > 0 && Math.Abs(error) > EngineTolerances.RoundingShare * size)
            amounts[amounts.Index().MaxBy(amount => Math.Abs(amount.Item)).Index] += error;
        return gradual.Zip(amounts, (difference, amount) => new Share([difference], amount));
    }
}
