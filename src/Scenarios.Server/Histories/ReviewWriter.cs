using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>Proposes a revision, and sends one back. Both are entries in the model's journal.</summary>
internal sealed class ReviewWriter(
    Catalog catalog,
    EventLog log,
    ReviewLog reviews,
    ReviewReader reader,
    RevisionReader revisions,
    TimeProvider clock
)
{
    /// <summary>It takes the place of the scenario's earlier proposal. The same one again is a repeat, unless it was sent back.</summary>
    public Task<(ReviewView Review, bool IsNew)> ProposeAsync(
        ClaimsPrincipal caller,
        FoundRevision found,
        ProposalRequest request,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Plan, found.Head.Key.Model);
        ScenarioKey key = found.Head.Key;
        return RecordAsync(caller, key, DecideAsync, cancellation);

        async Task<JournalFacts?> DecideAsync()
        {
            if (found.Solved().Status == SolveStatus.Failed)
                throw RefusalException.NotApplicable($"The solve of {found} failed, so it has no result to review.");
            if (found.Head.IsArchived)
                throw RefusalException.Conflict($"The scenario '{key}' is archived. Restore it to propose it.");
            ReviewJournal journal = await reviews.ReadAsync(key.Model, cancellation);
            FoundRevision target = await revisions.FindAsync(
                caller,
                key.Model,
                key.Sibling(request.Target ?? await UsualTargetAsync(key, journal.Policy, cancellation)).Scenario,
                0,
                cancellation
            );
            if ((await Ancestry.ReadAsync(catalog, key.Model, cancellation)).Holds(target.Name, found.Name))
                throw RefusalException.NotApplicable($"'{target.Name.Scenario}' already holds {found}, so there is nothing to propose.");

            bool isRepeat =
                journal.ProposalOf(key.Scenario) is { } earlier
                && (earlier.Subject, earlier.Target!.Scenario, earlier.Comment) == (found.Link, target.Name.Scenario, request.Comment)
                && (await reader.FindAsync(caller, key, cancellation))!.State != ReviewState.SentBack;
            return isRepeat
                ? null
                : JournalEnd.Entry(JournalKind.Proposed, key, found, caller.Person(), request.Comment, clock) with
                {
                    Target = target.Link,
                };
        }
    }

    /// <summary>The revision's approvals so far no longer count.</summary>
    public Task<(ReviewView Review, bool IsNew)> SendBackAsync(
        ClaimsPrincipal caller,
        FoundRevision found,
        string? comment,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Approve, found.Head.Key.Model);
        ScenarioKey key = found.Head.Key;
        return RecordAsync(caller, key, DecideAsync, cancellation);

        async Task<JournalFacts?> DecideAsync()
        {
            if (string.IsNullOrWhiteSpace(comment))
                throw RefusalException.Unreadable("Sending a revision back needs a comment that says what should change.");
            ReviewView? review = await reader.FindAsync(caller, key, cancellation);
            if (review?.Proposed != found.Name || review.State == ReviewState.Merged)
                throw RefusalException.Conflict($"There is no open review of {found}, so it cannot be sent back.");
            bool isRepeat =
                review.Remarks[^1] is { Kind: RemarkKind.SentBack } last && (last.Author, last.Comment) == (caller.Author(), comment);
            return isRepeat ? null : JournalEnd.Entry(JournalKind.SentBack, key, found, caller.Person(), comment, clock);
        }
    }

    private async Task<string> UsualTargetAsync(ScenarioKey key, PolicyFacts policy, CancellationToken cancellation)
    {
        Lineage parent = (await catalog.LineageAsync(key, cancellation)).Parent
            ?? throw RefusalException.NotApplicable($"'{key}' was branched from nothing, so name the scenario that is to take it.");
        Lineage? nearest = parent;
        while (nearest is not null && !policy.Protected.Contains(nearest.Key.Scenario))
            nearest = nearest.Parent;
        return (nearest ?? parent).Key.Scenario;
    }

    private async Task<(ReviewView, bool)> RecordAsync(
        ClaimsPrincipal caller,
        ScenarioKey key,
        Func<Task<JournalFacts?>> decide,
        CancellationToken cancellation
    )
    {
        bool isNew = await new JournalStream(key, catalog, log).TransactAsync<JournalEnd, JournalEntryRecorded[], bool>(
            async end => await decide() is { } entry ? (true, end.Chain(key.Model, [entry])) : (false, null),
            cancellation
        );
        return ((await reader.FindAsync(caller, key, cancellation))!, isNew);
    }
}
