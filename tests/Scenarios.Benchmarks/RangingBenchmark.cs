using Scenarios.Solver.Analysis;

namespace Scenarios.Benchmarks;

/// <summary>
/// Both sides start from a factorized optimum of their own, and give each range with the objective and the pivot at its ends.
/// </summary>
internal static class RangingBenchmark
{
    private const int SingleItems = 500;

    public static void Measure(Workload workload, Scoreboard board)
    {
        List<double> ratios = [];
        foreach (
            Case model in workload.Collection.Where(model => model.Collection is not ("kennington" or "meszaros")).Append(workload.Usual)
        )
        {
            var solver = new CheckedSolver(model.Load());
            solver.Solve([]);
            using var highs = new HighsPeer(solver.Program);
            highs.Solve();

            // HiGHS keeps its ranges until the next run. That run has no pivot to make, and leaves the basis factorized.
            double peer = Statistics.Quickest(highs.Solve, _ => highs.Range());
            Item[] items = [.. solver.Program.Items];
            Ranging Open() => new RecordedBasis(solver.Program, solver.Solution).Ranging;
            ratios.Add(Statistics.Quickest(Open, ranging =>
                {
                    ranging.PrepareAll();
                    Array.ForEach(items, item => Range(ranging, item));
                }) / peer);
            if (model != workload.Usual)
                continue;
            Item[] sample = [.. items.Where((_, index) => index % Math.Max(1, items.Length / SingleItems) == 0)];
            double single = Statistics.Quickest(Open, ranging => Array.ForEach(sample, item => Range(ranging, item))) / sample.Length;
            board.Ratio($"One item's range, mean, {model.Name}", single, peer, "ms", "Highs_getRanging", 0.01);
        }

        board.Add($"Full ranging, geometric mean of {ratios.Count} models", "", "Highs_getRanging", Statistics.GeometricMean(ratios), 1);
    }

    private static ParameterRange Range(Ranging ranging, Item item) =>
        item.Kind == ItemKind.Variable ? ranging.Cost(item.Slot) : ranging.Rhs(item.Slot);
}
