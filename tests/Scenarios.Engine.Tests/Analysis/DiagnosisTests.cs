using Scenarios.Model;
using Scenarios.Testing;

namespace Scenarios.Engine.Tests;

public class DiagnosisTests
{
    public static TheoryData<string> Infeasible =>
        [
            "bgdbg1",
            "bgetam",
            "bgindy",
            "bgprtr",
            "box1",
            "ceria3d",
            "chemcom",
            "cplex1",
            "ex72a",
            "ex73a",
            "forest6",
            "galenet",
            "gosh",
            "gran",
            "greenbea",
            "itest2",
            "itest6",
            "klein1",
            "klein2",
            "klein3",
            "mondou2",
            "pang",
            "pilot4i",
            "qual",
            "reactor",
            "refinery",
            "vol1",
            "woodinfe",
        ];

    [Fact]
    public void On_random_models_the_conflict_is_irreducible_and_the_repair_works()
    {
        HighsPeer.Require();
        RandomModels.Models().Check(1500, program => Diagnose(program.Clone()), ModelText.Describe);
    }

    [Theory]
    [MemberData(nameof(Infeasible))]
    public void Each_infeasible_reference_model_gets_an_irreducible_conflict(string name) =>
        Assert.True(
            Diagnose(ReferenceModels.Read(Path.Combine(Corpus.Folder, "infeasible", $"{name}.mps.gz")), canHighsJudge: name != "qual")
        );

    [Fact]
    public void A_repair_relaxes_only_the_constraints_that_are_allowed_to_give()
    {
        var solver = new CheckedSolver(Textbook.Parse("max\n x\nst\n few: 2 x <= 2\n many: x >= 3\n other: x <= 9\nend"));
        CancellationToken token = TestContext.Current.CancellationToken;
        solver.Solve([], token);
        Repair Find(Func<int, bool> mayGive) => Repairs.Find(solver.Program, solver.Solution, mayGive, token);

        Assert.Equal((new SetRhs("many", 1), 2), (Assert.Single(Find(_ => true).Changes), Find(_ => true).TotalViolation));
        Assert.Equal(new SetRhs("few", 6), Assert.Single(Find(row => row == 0).Changes));
        Assert.Null(Find(row => row == 2));
    }

    /// <returns>Whether the model was infeasible.</returns>
    /// <param name="canHighsJudge">
    /// False where the conflict is too ill-conditioned for HiGHS, so that only our own check can confirm it.
    /// </param>
    private static bool Diagnose(LinearProgram program, bool canHighsJudge = true)
    {
        var solver = new CheckedSolver(program);
        if (solver.Solve([]) is not { Status: SolveStatus.Infeasible, Certificate: var certificate })
            return false;

        Conflict conflict = Conflicts.Find(program, certificate);

        Assert.True(conflict.IsIrreducible);
        LinearProgram alone = program.Clone();
        alone.Apply([
            .. program.Variables.Select(slot => new SetCost(program.VariableName(slot), 0)),
            .. program.Items.Select(item => program.BoundsChange(item, double.NegativeInfinity, double.PositiveInfinity)),
            .. conflict.Members.Select(member => Switch(program, member, on: true)),
            .. program
                .Constraints.Where(row => !conflict.Members.Contains(new(Item.Slack(row), false)))
                .Select(row => new RemoveConstraint(program.ConstraintName(row))),
        ]);
        using var highs = new HighsPeer(alone, new() { Presolve = false });
        SolveStatus Status(Change change)
        {
            alone.Apply([change]);
            highs.Apply([change]);
            if (highs.Solve().Status is var status and not SolveStatus.Failed)
                return status;

            // HiGHS gives up where the only plans have values near 1e9, as in vol1. At tighter tolerances it then calls a system
            // infeasible that has a plan in exact arithmetic.
            using var clp = new ClpPeer(alone, new() { Cold = ClpMethod.Primal });
            return clp.Solve().Status;
        }

        Assert.Equal(SolveStatus.Infeasible, canHighsJudge ? Status(new SetOffset(0)) : new CheckedSolver(alone).Solve([]).Status);
        Assert.All(canHighsJudge ? conflict.Members : [], member =>
        {
            Assert.Equal(SolveStatus.Optimal, Status(Switch(program, member, on: false)));
            alone.Apply([Switch(program, member, on: true)]);
            highs.Apply([Switch(program, member, on: true)]);
        });

        if (canHighsJudge && program.ConstraintCount < 50 && certificate is FarkasVector)
        {
            // No constraint is blamed that the variables' own bounds make needless.
            foreach (int variable in program.Variables)
            {
                Status(
                    program.BoundsChange(
                        Item.Variable(variable),
                        program.VariableBounds(variable).Lower,
                        program.VariableBounds(variable).Upper
                    )
                );
            }
            Assert.All(conflict.Members.Where(member => member.Item.Kind == ItemKind.Slack), member =>
            {
                Assert.Equal(SolveStatus.Optimal, Status(Switch(program, member, on: false)));
                Status(Switch(program, member, on: true));
            });
        }

        Repair repair = Repairs.Find(program, solver.Solution, _ => true);
        Assert.Contains(solver.Solve(repair.Changes).Status, new[] { SolveStatus.Optimal, SolveStatus.Unbounded });
        return true;
    }

    private static Change Switch(LinearProgram program, ConflictMember member, bool on)
    {
        var (lower, upper) = on ? program.BoundsOf(member.Item) : Bounds.Free;
        return program.BoundsChange(
            member.Item,
            member.IsUpper ? null : lower,
            member.IsUpper || member.Item.Kind == ItemKind.Slack ? upper : null
        );
    }
}
