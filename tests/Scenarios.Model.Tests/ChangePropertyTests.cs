using Scenarios.Testing;

namespace Scenarios.Model.Tests;

public class ChangePropertyTests
{
    private const int Cases = 400;

    [Fact]
    public void Changes_and_what_they_replace_agree_with_a_dense_model() =>
        RandomModels
            .Histories()
            .Check(Cases, history =>
            {
                var dense = new DenseModel(history.Program);
                foreach (IReadOnlyList<Change> changes in history.Revisions)
                {
                    IReadOnlyList<AppliedChange> applied = history.Program.Apply(changes).Changes;
                    Assert.Equal(changes, applied.Select(step => step.Change));
                    foreach (var (change, previous) in applied)
                    {
                        Assert.Equal(ModelText.Describe(dense.Previous(change)), ModelText.Describe(previous));
                        dense.Apply(change);
                    }
                    dense.AssertSameAs(history.Program);
                }
            });

    [Fact]
    public void Undo_restores_every_earlier_revision_slot_for_slot() =>
        RandomModels
            .Histories()
            .Check(Cases, history =>
            {
                LinearProgram program = history.Program;
                var steps = new Stack<(DenseModel Dense, string Slots, AppliedChanges Applied)>(
                    history.Revisions.Select(changes => (new DenseModel(program), Slots(program), program.Apply(changes)))
                );
                foreach (var (dense, slots, applied) in steps)
                {
                    program.Undo(applied);
                    dense.AssertSameAs(program);
                    Assert.Equal(slots, Slots(program));
                }
            });

    [Fact]
    public void A_refused_change_takes_back_the_changes_before_it() =>
        RandomModels
            .Histories()
            .Check(Cases, history =>
            {
                LinearProgram program = history.Program;
                var (before, slots) = (new DenseModel(program), Slots(program));
                Change[] valid = [.. history.Revisions.SelectMany(changes => changes), new AddConstraint("new", Bounds.Free, [])];

                // This one fails last of all, when its slot and its coefficient are already in place.
                var halfDone = new AddVariable("late", double.NaN, Bounds.Free, [new("new", 1)]);
                var refusal = Assert.Throws<ChangeRefusedException>(() => program.Apply([.. valid, halfDone]));

                Assert.Equal(valid.Length, refusal.Index);
                before.AssertSameAs(program);
                Assert.Equal(slots, Slots(program));
            });

    [Fact]
    public void A_clone_is_untouched_by_changes_to_its_original() =>
        RandomModels
            .Histories()
            .Check(Cases, history =>
            {
                var (before, clone) = (new DenseModel(history.Program), history.Program.Clone());
                foreach (IReadOnlyList<Change> changes in history.Revisions)
                    history.Program.Apply(changes);
                before.AssertSameAs(clone);
            });

    [Fact]
    public void A_model_and_its_clones_each_keep_their_own_changes() =>
        RandomModels
            .Histories()
            .Check(Cases, history =>
            {
                List<(DenseModel Dense, LinearProgram Program)> kept = [];
                LinearProgram program = history.Program;
                foreach (IReadOnlyList<Change> changes in history.Revisions)
                {
                    kept.Add((new(program), program));
                    program = program.Clone();
                    AppliedChanges applied = program.Apply(changes);

                    LinearProgram undone = program.Clone();
                    undone.Undo(applied);
                    undone.Apply([new AddVariable("late", 1, Bounds.Free, []), new AddConstraint("new", Bounds.Free, [new("late", 2)])]);
                    kept.Add((new(undone), undone));
                }

                Assert.All(kept, state => state.Dense.AssertSameAs(state.Program));
                Assert.Equal((-1, -1), (program.FindVariable("late"), program.FindConstraint("new")));
            });

    private static string Slots(LinearProgram program) =>
        $"{program.VariableSlots} {program.ConstraintSlots} {string.Join(' ', program.Items)}";
}
