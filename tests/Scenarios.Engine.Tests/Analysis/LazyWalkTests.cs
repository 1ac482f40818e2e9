using Scenarios.Model;
using Scenarios.Solver.Analysis;
using Scenarios.Solver.Simplex;
using Scenarios.Testing;
using static Scenarios.Engine.Tests.Optimum;

namespace Scenarios.Engine.Tests;

public class LazyWalkTests
{
    [Flags]
    public enum Moving
    {
        Costs = 1,
        Bounds = 2,
        Limits = 4,
        All = Costs | Bounds | Limits,
    }

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Moving.Costs)]
    [InlineData(Moving.Bounds)]
    [InlineData(Moving.Limits)]
    [InlineData(Moving.All)]
    public void On_random_models_a_lazy_walk_is_optimal_throughout_and_shares_as_a_plain_one_does(Moving moving)
    {
        int arrivals = 0;

        RandomModels
            .Models(14, 10)
            .Check(600, program => arrivals += AssertWalksRight(program, moving, reach: 1) > 1 ? 1 : 0, ModelText.Describe);

        Assert.InRange(arrivals, 20, 600);
    }

    /// <summary>With everything moving, the walk is long enough for the basis to be factorized anew on the way.</summary>
    [Theory]
    [InlineData(Moving.Costs)]
    [InlineData(Moving.Bounds)]
    [InlineData(Moving.Limits)]
    [InlineData(Moving.All)]
    public void On_a_sparse_plan_a_lazy_walk_is_optimal_throughout_and_shares_as_a_plain_one_does(Moving moving)
    {
        LinearProgram plan = ProductionPlans.Make(products: 10, seed: 3);
        plan.Apply([.. plan.Variables.Select(slot => new SetVariableBounds(plan.VariableName(slot), null, 30))]);

        Assert.InRange(AssertWalksRight(plan, moving, reach: 0.9), moving == Moving.All ? 200 : 30, 5000);
    }

    [Fact]
    public void On_netlib_models_a_lazy_walk_is_optimal_throughout_and_shares_as_a_plain_one_does() =>
        Check("netlib", optimum => AssertWalksRight(optimum.Program, Moving.Costs | Moving.Limits, reach: 0.02));

    [Fact]
    public void A_stretch_visits_only_the_part_of_the_model_that_its_pivot_touches()
    {
        const int Parts = 500;
        var builder = new LinearProgramBuilder { Sense = Sense.Maximize };
        List<Move> moves = [];
        for (int part = 0; part < Parts; part++)
        {
            int variable = builder.AddVariable($"x{part}", 1, new(0, 2 + ((part + 0.5) / Parts)));
            int row = builder.AddConstraint($"limit{part}", new(double.NegativeInfinity, 2));
            builder.AddCoefficient(row, variable, 1);
            moves.AddRange(new(Item.Slack(row), 0, 1, 0), new(Item.Variable(variable), 0, 0, 1));
        }
        var solver = new CheckedSolver(builder.Build());
        solver.Solve([], Cancellation);
        var point = new PathPoint(new(solver.Program, solver.Solution), isLazy: true);
        point.Motion.Aim(moves);
        var walk = new PathWalk(point, 1, Cancellation);

        int[] visits = [.. walk.Stretches().Select(_ => walk.Changed.Length)];

        Assert.Equal((SolveStatus.Optimal, Parts + 1), (walk.Ending, visits.Length));
        Assert.InRange(visits.Sum(), 2 * Parts, 20 * Parts);
    }

    /// <summary>Until it meets its limit, x moves a hundred thousand times faster than the path, and y with it.</summary>
    [Fact]
    public void Rates_that_were_huge_are_solved_for_afresh_once_they_have_fallen()
    {
        var solver = new CheckedSolver(Textbook.Parse("max\n x\nst\n a: x - y <= 0\n b: y - 0.99999 x <= 0\n c: x <= 1\nend"));
        solver.Solve([], Cancellation);
        var point = new PathPoint(new(solver.Program, solver.Solution), isLazy: true);
        point.Motion.Aim([new(Item.Slack(0), 0, 0.7, 0), new(Item.Slack(2), 0, 0.1, 0)]);
        List<double> speeds = [];

        foreach (double _ in new PathWalk(point, 1, Cancellation).Stretches())
            speeds.Add(point.Motion.Speeds[0] / point.Motion.MaxBoundRate);

        Assert.True(speeds[0] > 1e4 && speeds[^1] < 10, string.Join(' ', speeds));
        Assert.True(point.Lazy.IsFresh);
    }

    /// <returns>The number of stretches, or zero if the path has no optimum somewhere.</returns>
    private static int AssertWalksRight(LinearProgram program, Moving moving, double reach)
    {
        var solver = new CheckedSolver(program.Clone());
        if (solver.Solve([]).Objective is not { } from)
            return 0;
        var basis = new RecordedBasis(solver.Program, solver.Solution);
        Move[] moves = [.. Moves(basis, moving, reach)];

        var (lazy, plain) = (Walk(basis, moves, isLazy: true), Walk(basis, moves, isLazy: false));
        PathIntegral integral = PathIntegral.Along(basis.Program, basis.Solution, moves);
        double? to = solver.Solve([.. moves.Select(move => Moved(program, move))]).Objective;

        Assert.Equal(to is null, integral is null);
        if (integral is null)
            return 0;
        AssertNear(to.Value, from + integral.Shares.Sum(), "the sum");
        Assert.All(moves.Index(), move =>
        {
            AssertNear(lazy.Shares[move.Index], integral.Shares[move.Index], "the share summed by stretch");
            if (integral.IsUnique)
                AssertNear(plain.Shares[move.Index], integral.Shares[move.Index], "the plain walk's share");
        });
        return lazy.Stretches;
    }

    /// <summary>Sums every share on every stretch, and confirms each stretch against the matrix.</summary>
    private static (double[] Shares, int Stretches) Walk(RecordedBasis basis, Move[] moves, bool isLazy)
    {
        // A lazy point uses its basis up.
        var point = new PathPoint(new(basis.Program, basis.Solution), isLazy);
        point.Motion.Aim(moves);
        var (check, shares, stretches) = (new PathCheck(basis.Model, point), new double[moves.Length], 0);
        foreach (double length in new PathWalk(point, 1, default).Stretches())
        {
            double before = shares.Sum();
            foreach (var (index, move) in moves.Index())
            {
                int variable = basis.Model.VariableOf(move.Item);
                double unit = basis.Model.Units[variable],
                    value = (point.Values[variable] + (point.Motion.Speeds[variable] * length / 2)) * unit,
                    price =
                        (point.ReducedCosts[variable] + (point.Motion.Drifts[variable] * length / 2)) * basis.Model.ObjectiveUnit / unit;
                shares[index] +=
                    length * ((move.Cost * value) + ((point.Basis.Sides[variable] == Side.Upper ? move.Upper : move.Lower) * price));
            }
            Assert.True(!isLazy || check.ConfirmsStretch(length, basis.Objective + before, (shares.Sum() - before) / length));
            stretches++;
        }
        return (shares, stretches);
    }

    /// <summary>Costs and limits move by up to the reach times their size, and bounds of variables by about ten reaches.</summary>
    private static IEnumerable<Move> Moves(RecordedBasis basis, Moving moving, double reach)
    {
        var (program, random) = (basis.Program, new Random(1));
        double Rate(double size) => reach * size * ((2 * random.NextDouble()) - 1);
        foreach (int slot in program.Variables)
        {
            Bounds bounds = program.VariableBounds(slot);
            if (moving.HasFlag(Moving.Costs))
                yield return new(Item.Variable(slot), 0, 0, Rate(program.Cost(slot)));
            if (moving.HasFlag(Moving.Bounds) && bounds.HasUpper)
                yield return new(Item.Variable(slot), 0, Rate(10) + (7 * reach), 0);
            else if (moving.HasFlag(Moving.Bounds) && bounds.HasLower)
                yield return new(Item.Variable(slot), -Math.Abs(Rate(10)), 0, 0);
        }
        foreach (int row in program.Constraints.Where(row => moving.HasFlag(Moving.Limits) && !program.ConstraintBounds(row).IsFree))
        {
            Bounds sides = program.ConstraintBounds(row);
            yield return basis.Paths.RhsMove(row, Rate(sides.HasUpper ? sides.Upper : sides.Lower));
        }
    }

    private static Change Moved(LinearProgram program, Move move)
    {
        Bounds bounds = program.BoundsOf(move.Item);
        return move.Item.Kind == ItemKind.Variable && (move.Lower, move.Upper) == (0, 0)
            ? new SetCost(program.NameOf(move.Item), program.Cost(move.Item.Slot) + move.Cost)
            : program.BoundsChange(move.Item, bounds.Lower + move.Lower, bounds.Upper + move.Upper);
    }
}
