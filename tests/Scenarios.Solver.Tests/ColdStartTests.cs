using Scenarios.Model;
using Scenarios.Solver.Presolve;
using Scenarios.Solver.Resident;
using Scenarios.Solver.Simplex;
using Scenarios.Testing;

namespace Scenarios.Solver.Tests;

/// <summary>The simplex finishes from any basis and would hide a wrong one. So these tests ask that nothing be left for it to do.</summary>
public class ColdStartTests
{
    [Fact]
    public void The_optimal_basis_of_the_dual_gives_an_optimal_basis_of_the_problem() =>
        ForEachWithAnOptimum(maxVariables: 6, maxConstraints: 14, problem =>
        {
            var dualizer = new Dualizer(problem);
            var (dual, approach) = Crash.Open(dualizer.Dual);
            Assert.Equal(Outcome.Optimal, new Optimizer(dual).Run(approach, default));
            AssertOptimal(dualizer.Restore(dual));
        });

    [Fact]
    public void No_optimal_basis_rests_on_an_implied_bound()
    {
        int boundsAdded = 0;
        ForEachWithAnOptimum(maxVariables: 14, maxConstraints: 10, problem =>
        {
            static int MissingBounds(Problem problem) => problem.Lower.Concat(problem.Upper).Count(double.IsInfinity);
            var presolver = new Presolver(problem);
            Problem reduced = presolver.BuildReduced();
            int missing = MissingBounds(reduced);
            presolver.AddImpliedBounds(reduced);
            boundsAdded += missing - MissingBounds(reduced);

            var (state, approach) = Crash.OpenDual(reduced);
            Assert.Equal(Outcome.Optimal, new Optimizer(state).Run(approach, default));
            AssertOptimal(presolver.Restore(state));
        });
        Assert.True(boundsAdded > 300, $"Only {boundsAdded} bounds were added.");
    }

    [Fact]
    public void A_bound_is_implied_through_a_chain_of_rows()
    {
        // x + y ≤ 10 limits both, and then z ≤ x + y limits z to 20.
        var problem = new Problem(2, 5, 0);
        problem.AddVariable(new Sparse.LineView([0, 1], [1, 1]), 0, 0, double.PositiveInfinity);
        problem.AddVariable(new Sparse.LineView([0, 1], [1, 1]), 0, 0, double.PositiveInfinity);
        problem.AddVariable(new Sparse.LineView([0], [-1]), 0, 0, double.PositiveInfinity);
        problem.AddRow(0, double.PositiveInfinity);
        problem.AddRow(double.NegativeInfinity, 10);
        var working = new WorkingProblem(problem);

        ImpliedBounds.Propagate(working);

        Assert.Equal([0, 0, 0], working.Lower[..3]);
        Assert.Equal([10, 10, 20], working.Upper[..3]);
    }

    [Fact]
    public void Sifting_ends_at_the_optimum_whatever_the_bounds() => ForEachWithAnOptimum(maxVariables: 60, maxConstraints: 3, problem =>
        {
            var (state, approach) = Sifting.Run(problem, default);
            Assert.Equal(Outcome.Optimal, new Optimizer(state).Run(approach, default));
        });

    [Fact]
    public void Sifting_leaves_no_pivot_on_a_wide_covering_problem()
    {
        var random = new Random(1);
        Problem problem = Make(
            [.. Enumerable.Repeat((1.0, double.PositiveInfinity), 30)],
            [
                .. Enumerable
                    .Range(0, 3000)
                    .Select(_ => (1 + random.NextDouble(), random.GetItems([.. Enumerable.Range(0, 30)], 4).Distinct().ToArray())),
            ]
        );

        Assert.True(Sifting.IsWorthwhile(problem));
        AssertOptimal(Sifting.Run(problem, TestContext.Current.CancellationToken).State);
    }

    [Fact]
    public void The_dual_crash_gives_each_demand_its_cheapest_supply_with_exact_edge_weights()
    {
        const int Plants = 3,
            Demands = 40;
        var random = new Random(1);
        Problem problem = Make(
            [.. Enumerable.Repeat((double.NegativeInfinity, 1000.0), Plants), .. Enumerable.Repeat((5.0, 5.0), Demands)],
            [
                .. Enumerable
                    .Range(0, Plants * Demands)
                    .Select(route => (random.NextDouble(), new[] { route % Plants, Plants + (route / Plants) })),
            ]
        );

        SimplexState state = DualCrash.Begin(problem);

        AssertOptimal(state);
        Assert.All(Enumerable.Range(0, problem.RowCount), position =>
        {
            state.SolveInverseRow(position);
            Assert.Equal(state.InverseRow.SquaredNorm(), state.DualWeights.Weights[position], 1e-12);
        });
    }

    private static void AssertOptimal(SimplexState state) =>
        Assert.Equal((0, true, true), (state.Repairs, state.Primal.Rank(), state.Dual.Rank()));

    private static void ForEachWithAnOptimum(int maxVariables, int maxConstraints, Action<Problem> assert)
    {
        int tried = 0;
        RandomModels
            .Models(maxVariables, maxConstraints)
            .Check(
                1500,
                program =>
                {
                    if (ResidentSolver.Cold(program).Solve(new Solution()).Status != SolveStatus.Optimal)
                        return;
                    assert(new ScaledModel(program, 0).Problem);
                    tried++;
                },
                ModelText.Describe
            );
        Assert.InRange(tried, 800, 1500);
    }

    /// <summary>Every coefficient is one, and every variable is at least zero.</summary>
    private static Problem Make((double Lower, double Upper)[] rows, (double Cost, int[] Rows)[] columns)
    {
        var problem = new Problem(rows.Length, rows.Length + columns.Length, 0);
        foreach (var (cost, entries) in columns)
            problem.AddVariable(new Sparse.LineView(entries, Array.ConvertAll(entries, _ => 1.0)), cost, 0, double.PositiveInfinity);
        foreach (var (lower, upper) in rows)
            problem.AddRow(lower, upper);
        return problem;
    }
}
