using Scenarios.Formats;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>A scenario of a batch, with the changes of its first revision.</summary>
/// <param name="Sheet">The rows of the changes, if they came from a sheet.</param>
internal sealed record Alternative(string Name, IReadOnlyList<Instruction> Changes, string? Reason, ChangeSheet? Sheet = null);

/// <summary>
/// Makes many scenarios from one revision. Everything is checked before anything is stored, and a batch that was cut off can be sent again.
/// </summary>
internal sealed class Batches(
    Journal journal,
    RevisionWriter writer,
    Drafting drafting,
    RevisionReader revisions,
    StoredNames names,
    StateReader states,
    Catalog catalog,
    EventLog log
)
{
    private const int MaxScenarios = 1000;

    public async Task<(BatchResult[] Results, bool IsNew)> RunAsync(
        ClaimsPrincipal caller,
        FoundRevision from,
        IReadOnlyList<Alternative> alternatives,
        string? reason,
        double? waitSeconds,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Plan, from.Head.Key.Model);
        if (alternatives.Count is 0 or > MaxScenarios)
        {
            throw RefusalException.NotApplicable(
                $"A batch holds 1 to {MaxScenarios:N0} scenarios, and this one has {alternatives.Count:N0}."
            );
        }
        if (
            alternatives.CountBy(alternative => Spellings.Decompose(alternative.Name)).FirstOrDefault(name => name.Value > 1).Key is
            { } twice
        )
        {
            throw RefusalException.NotApplicable($"The batch names the scenario '{twice}' twice.");
        }
        List<ScenarioKey> keys = [];
        foreach (Alternative alternative in alternatives)
            keys.Add(await names.InStoredSpellingAsync(from.Head.Key.Sibling(alternative.Name), cancellation));
        var work = alternatives
            .Select(
                (alternative, index) =>
                    (
                        Key: keys[index],
                        alternative.Changes,
                        alternative.Sheet,
                        Submission: new Submission(
                            caller,
                            alternative.Reason ?? reason,
                            from.Number,
                            $"batch-{Hashes.OfRequest(null, alternative.Changes, alternative.Reason ?? reason, null)}"
                        )
                    )
            )
            .ToList();

        ScenarioState state = await states.CopyAsync(from, cancellation);
        foreach (var (key, changes, sheet, submission) in work)
        {
            ScenarioHead? taken = await catalog.FindAsync(key, cancellation);
            if (taken is { IsProtected: true })
                throw Decisions.Protected(key);
            if (taken?.Latest > from.Number && await log.FindRequestAsync(key, submission.RequestId!, cancellation) is null)
            {
                throw RefusalException.Conflict($"The model '{key.Model}' already has a scenario '{key.Scenario}'.");
            }

            try
            {
                Draft draft = (await drafting.Of(key.Model, changes, sheet, cancellation)(state))!;
                state.Program.Undo(Decisions.Apply(state.Program, draft.Changes));
            }
            catch (RefusalException refusal)
            {
                throw new RefusalException(refusal.Kind, $"Scenario '{key.Scenario}': {refusal.At(sheet?.Places).Message}");
            }
        }

        await journal.BranchAsync(caller, from, [.. work.Select(item => item.Key)], reason, cancellation);
        var accepted = new DurableRevision[work.Count];
        var solving = new Task<RevisionView>[work.Count];
        await Parallel.ForAsync(0, work.Count, CancellationToken.None, async (index, token) =>
        {
            accepted[index] = await writer.ChangeAsync(
                work[index].Key,
                work[index].Changes,
                work[index].Submission,
                token,
                work[index].Sheet
            );
            solving[index] = revisions.AnswerAsync(accepted[index], waitSeconds, cancellation);
        });
        return (
            [
                .. (await Task.WhenAll(solving)).Select(revision => new BatchResult(
                    revision.Scenario,
                    revision.Revision,
                    revision.Solve.Objective - from.Solved().Objective,
                    revision.Solve
                )),
            ],
            accepted.Any(revision => revision.IsNew)
        );
    }
}
