using Scenarios.Formats.Canonical;
using Scenarios.Server.Histories;
using Scenarios.Server.Revisions;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Auditing;

/// <summary>All that is told of one decision.</summary>
/// <param name="Before">What it is measured against.</param>
/// <param name="Approved">The revision itself, or the one that it merged.</param>
/// <param name="Steps">The last of the revisions in between, oldest first.</param>
/// <param name="Policy">The one in force when it was merged, or else last approved.</param>
internal sealed record DecisionRecord(
    RevisionView Revision,
    RevisionView Before,
    RevisionView Approved,
    IReadOnlyList<RevisionView> Steps,
    int StepCount,
    ComparisonView Effect,
    IReadOnlyList<JournalEntryRecorded> Approvals,
    PolicyView Policy
)
{
    /// <summary>The approvers whom that policy counts, each once.</summary>
    public required IReadOnlyList<Person> Counted { get; init; }
}

/// <summary>Gathers the record of an approved revision, or of the merge of one.</summary>
internal sealed class DecisionRecords(
    Catalog catalog,
    EventLog log,
    Payloads payloads,
    ReviewLog reviews,
    RevisionReader revisions,
    Comparisons comparisons
)
{
    private const int MaxSteps = 100;

    /// <exception cref="RefusalException">Neither it nor what it merged is approved, and no policy let it in without.</exception>
    public async Task<DecisionRecord> ReadAsync(FoundRevision found, CancellationToken cancellation)
    {
        ScenarioKey key = found.Head.Key;
        Task<FoundRevision> FindAsync(string scenario, int revision) =>
            revisions.FindAsync(found.Caller, key.Sibling(scenario), $"{revision}", RevisionReader.DefaultWaitSeconds, cancellation);

        ReviewJournal journal = await reviews.ReadAsync(key.Model, cancellation);
        JournalEntryRecorded? merge = journal.Entries.FirstOrDefault(recorded =>
            recorded.Entry.Kind == JournalKind.Merged && recorded.Entry.Subject.Hash == found.Link.Hash
        );
        bool isOwn = journal.StandingApprovals(found.Link.Hash).Count > 0;
        RevisionLink approved = isOwn ? found.Link : found.Entry.Revision.Merged ?? found.Link;

        // A merge was decided by what stood at its place in the journal.
        if (!isOwn && merge is not null)
            journal = new([.. journal.Entries.TakeWhile(recorded => recorded != merge).Append(merge)]);
        List<JournalEntryRecorded> approvals = journal.StandingApprovals(approved.Hash);
        if (approvals.Count == 0 && merge is null)
            throw RefusalException.Conflict($"There is no decision to record: nobody has approved {found}.");
        JournalEntryRecorded decisive = isOwn ? approvals[^1] : merge ?? approvals[^1];
        JournalFacts[] policies = [.. new ReviewJournal([.. journal.Entries.TakeWhile(recorded => recorded != decisive)]).Policies];

        Ancestry ancestry = await Ancestry.ReadAsync(catalog, key.Model, cancellation);
        PolicyView policy = Policies.View(policies.Length, policies.LastOrDefault());
        RevisionName start = isOwn
            ? await StartAsync(found, journal, policy, ancestry, cancellation)
            : found.Name with
            {
                Revision = found.Number - 1,
            };
        FoundRevision before = await FindAsync(start.Scenario, start.Revision);
        var runs = ancestry.Beyond(found.Name, start).ToList();
        List<Person> barred =
            policies.LastOrDefault()?.Policy!.SeparateApprover == true
                ? await reviews.AuthorsAsync(key.Model, ancestry.Beyond(new(approved.Scenario, approved.Revision), start), cancellation)
                : [];
        List<RevisionView> steps = [];
        foreach (var (scenario, first, last) in runs)
        {
            IReadOnlyList<HistoryEntry> entries = await log.ReadAsync(
                key.Sibling(scenario),
                Math.Max(first, last - MaxSteps + 1),
                last,
                cancellation
            );
            steps.AddRange(await Views.RevisionsAsync(payloads, key.Sibling(scenario), entries, cancellation));
        }

        return new(
            await revisions.ViewAsync(found, cancellation),
            await revisions.ViewAsync(before, cancellation),
            await revisions.ViewAsync(await FindAsync(approved.Scenario, approved.Revision), cancellation),
            [.. steps.OrderBy(step => step.RecordedAt).TakeLast(MaxSteps)],
            runs.Sum(run => run.Last - run.First + 1),
            await comparisons.RunAsync(before, found, [Totals.ByTable], new(1), _ => "", cancellation),
            approvals,
            policy
        )
        {
            Counted = journal.Approvers(approved.Hash, barred),
        };
    }

    /// <summary>What its review began from; or else its scenario's last approved revision, or its start.</summary>
    private async Task<RevisionName> StartAsync(
        FoundRevision found,
        ReviewJournal journal,
        PolicyView policy,
        Ancestry ancestry,
        CancellationToken cancellation
    )
    {
        if (
            journal
                .Entries.LastOrDefault(recorded => recorded.Entry is { Target: not null } entry && entry.Subject.Hash == found.Link.Hash)
                ?.Entry.Target is
            { } target
        )
        {
            return ancestry.Nearest([ancestry.Baseline(found.Name, new(target.Scenario, target.Revision), policy.Protected)], [found.Name])[
                0
            ];
        }
        int fork = (await catalog.LineageAsync(found.Head.Key.Sibling(found.Entry.Revision.Scenario), cancellation)).Fork;
        IEnumerable<int> approved = (await revisions.ApprovalsAsync(found, cancellation)).Select(approval => approval.Revision);
        return found.Name with { Revision = approved.Append(fork).Where(number => number < found.Number).Append(1).Max() };
    }
}
