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
    public async Task<(ReviewView Review, bool IsNew)> ProposeAsync(
        ClaimsPrincipal caller,
        FoundRevision found,
        ProposalRequest request,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Plan, found.Head.Key.Model);
        ScenarioKey key = found.Head.Key;
        bool isNew = await new JournalStream(key, catalog, log).TransactAsync<JournalEnd, JournalEntryRecorded[], bool>(
            DecideAsync,
            cancellation
        );
        return ((await reader.FindAsync(caller, key, cancellation))!, isNew);

        async Task<(bool, JournalEntryRecorded[]?)> DecideAsync(JournalEnd end)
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
            JournalFacts entry = JournalEnd.Entry(JournalKind.Proposed, key, found, caller.Person(), request.Comment, clock) with
            {
                Target = target.Link,
            };
            return isRepeat ? (false, null) : (true, end.Chain(key.Model, [entry]));
        }
    }

    /// <summary>
    /// The revision's approvals so far no longer count. It must be under review, or be approved and so able to enter a protected scenario.
    /// </summary>
    public Task<(ReviewRemark Remark, bool IsNew)> SendBackAsync(
        ClaimsPrincipal caller,
        FoundRevision found,
        string? comment,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Approve, found.Head.Key.Model);
        ScenarioKey key = found.Head.Key;
        if (string.IsNullOrWhiteSpace(comment))
            throw RefusalException.Unreadable("Sending a revision back needs a comment that says what should change.");
        return new JournalStream(key, catalog, log).TransactAsync<JournalEnd, JournalEntryRecorded[], (ReviewRemark, bool)>(
            DecideAsync,
            cancellation
        );

        async Task<((ReviewRemark, bool), JournalEntryRecorded[]?)> DecideAsync(JournalEnd end)
        {
            ReviewJournal journal = await reviews.ReadAsync(key.Model, cancellation);
            JournalFacts? last = journal.Entries.LastOrDefault(recorded => recorded.Entry.Subject.Hash == found.Link.Hash)?.Entry;
            if (last?.Kind == JournalKind.SentBack && last.Comment == comment && last.Person().IsSameAs(caller.Person()))
                return ((ReviewReader.RemarkOf(last), false), null);
            bool isOpen =
                await reader.FindAsync(caller, key, cancellation) is { State: not ReviewState.Merged } review
                && review.Proposed == found.Name;
            if (!isOpen && !await CouldBeMergedAsync(found, journal, cancellation))
            {
                throw RefusalException.Conflict(
                    $"There is no open review of {found}, and no protected scenario that could still take it on its approvals."
                );
            }
            JournalFacts entry = JournalEnd.Entry(JournalKind.SentBack, key, found, caller.Person(), comment, clock);
            return ((ReviewReader.RemarkOf(entry), true), end.Chain(key.Model, [entry]));
        }
    }

    private async Task<bool> CouldBeMergedAsync(FoundRevision found, ReviewJournal journal, CancellationToken cancellation)
    {
        Ancestry ancestry = await Ancestry.ReadAsync(catalog, found.Head.Key.Model, cancellation);
        return journal.StandingApprovals(found.Link.Hash).Count > 0
            && ancestry.Heads.Any(head => head.IsProtected && !ancestry.Holds(new(head.Key.Scenario, head.Latest), found.Name));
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
}
