using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Tests;

public class DualPivotRowTests
{
    private const int Rows = 3;

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(61)]
    [InlineData(400)]
    public void A_dense_row_gives_the_pivot_the_flips_and_the_reduced_costs_of_a_packed_one(int columns)
    {
        for (int seed = 0; seed < 50; seed++)
        {
            double excess = (seed % 2 == 0 ? 1 : -1) * Math.Pow(10, (seed % 5) - 2);
            var (dense, packed) = (State(seed, columns), State(seed, columns));
            var (row, denseTest, packedTest) = (new DualPivotRow(dense), new DualRatioTest(dense), new DualRatioTest(packed));

            row.Price();
            row.Shortlist(excess, Tolerances.ZeroEntry);
            packed.PriceRow();

            Assert.Equal(Choice(packedTest, excess), Choice(denseTest, excess));
            row.Step(0.25);
            packed.Dual.Step(packed.Row, 0.25);
            Assert.Equal(packed.Dual.Values, dense.Dual.Values);
            Assert.All(Enumerable.Range(0, columns), variable =>
                Assert.Equal(packed.Dual.Moved.Contains(variable), dense.Dual.Moved.Contains(variable))
            );
        }
    }

    private static string Choice(DualRatioTest test, double excess) =>
        $"{test.Choose(excess, Tolerances.Feasibility, Tolerances.ZeroEntry)} "
        + string.Join(' ', Enumerable.Range(0, test.FlipCount).Select(test.Flipped).Order());

    /// <summary>A dual feasible basis of logical variables, with its first row of the inverse solved for.</summary>
    private static SimplexState State(int seed, int columns)
    {
        var random = new Random(seed);
        var problem = new Problem(Rows, Rows + columns, Rows * (columns + 1));
        var sides = new Side[Rows + columns];
        for (int column = 0; column < columns; column++)
        {
            double cost = random.NextDouble();
            int variable = random.Next(100) switch
            {
                0 => problem.AddVariable(Rows, 0, double.NegativeInfinity, double.PositiveInfinity),
                < 5 => problem.AddVariable(Rows, cost, 0, double.PositiveInfinity),
                < 10 => problem.AddVariable(Rows, -cost, double.NegativeInfinity, 0),
                < 20 => problem.AddVariable(Rows, cost, 1, 1),
                _ => problem.AddVariable(Rows, cost - 0.5, 0, random.NextDouble()),
            };
            sides[variable] = problem.Costs[variable] < 0 ? Side.Upper : Side.Lower;
            for (int row = random.Next(4) == 0 ? 1 : 0; row < Rows; row++)
                problem.Columns.Push(variable, row, random.NextDouble() - 0.5);
        }
        for (int row = 0; row < Rows; row++)
            problem.AddRow(0, 0);
        var state = new SimplexState(problem, problem.LogicalOfRow, sides) { Overshoot = Tolerances.WideOvershoot };
        state.Dual.Moved.Clear();
        state.SolveInverseRow(0);
        return state;
    }
}
