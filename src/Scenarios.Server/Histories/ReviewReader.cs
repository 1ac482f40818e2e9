using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>Works out where reviews stand. Nothing of that is stored, so it follows every merge and every change of policy.</summary>
internal sealed class ReviewReader(Catalog catalog, ReviewLog reviews)
{
    public static ReviewRemark RemarkOf(JournalFacts entry) =>
        new(Enum.Parse<RemarkKind>($"{entry.Kind}"), entry.Subject.Revision, entry.Author, entry.RecordedAt, entry.Comment);

    /// <summary>The open ones of all models that the caller may read, by model and scenario.</summary>
    public async Task<List<ReviewView>> ListAsync(ClaimsPrincipal caller, CancellationToken cancellation)
    {
        caller.RequireSomewhere(Role.Read);
        List<ReviewView> open = [];
        foreach (
            var model in (await catalog.ProposedAsync(cancellation))
                .GroupBy(head => head.Key.Model, head => head.Key.Scenario)
                .Where(model => caller.May(Role.Read, model.Key))
        )
        {
            open.AddRange((await ViewAsync(caller, model.Key, model, cancellation)).Where(review => review.State != ReviewState.Merged));
        }
        return open;
    }

    /// <returns>Null if the scenario has not been proposed.</returns>
    public async Task<ReviewView?> FindAsync(ClaimsPrincipal caller, ScenarioKey key, CancellationToken cancellation)
    {
        caller.Require(Role.Read, key.Model);
        await catalog.RequireAsync(key, cancellation);
        return (await ViewAsync(caller, key.Model, [key.Scenario], cancellation)).SingleOrDefault();
    }

    private static ReviewRemark[] Remarks(ReviewJournal journal, RevisionLink proposed) =>
        [
            .. from entry in journal.Entries.Select(recorded => recorded.Entry)
            where
                (entry.Scenario == proposed.Scenario || entry.Subject.Hash == proposed.Hash)
                && entry.Kind is JournalKind.Proposed or JournalKind.Approved or JournalKind.SentBack
            select RemarkOf(entry),
        ];

    private async Task<List<ReviewView>> ViewAsync(
        ClaimsPrincipal caller,
        string model,
        IEnumerable<string> scenarios,
        CancellationToken cancellation
    )
    {
        // In this order, the ancestry knows every revision that the journal names.
        ReviewJournal journal = await reviews.ReadAsync(model, cancellation);

        Ancestry ancestry = await Ancestry.ReadAsync(catalog, model, cancellation);
        List<ReviewView> views = [];
        foreach (JournalFacts proposal in scenarios.Select(journal.ProposalOf).OfType<JournalFacts>())
        {
            RevisionName proposed = new(proposal.Scenario, proposal.Subject.Revision),
                target = ancestry.Latest(proposal.Target!.Scenario);
            bool isMerged = ancestry.Holds(target, proposed);

            // Once it is merged it brings nothing more, so it is shown as it was proposed.
            RevisionName against = ancestry.Baseline(
                proposed,
                isMerged ? target with { Revision = proposal.Target.Revision } : target,
                journal.Policy.Protected
            );
            List<Person> authors = await reviews.AuthorsAsync(model, ancestry.Beyond(proposed, against), cancellation);
            List<Person> barred = journal.Policy.SeparateApprover ? authors : [],
                approvers = journal.Approvers(proposal.Subject.Hash, barred);
            int needed = journal.Policy.Protected.Contains(target.Scenario) ? journal.Policy.Approvals : 1;
            ReviewRemark[] remarks = Remarks(journal, proposal.Subject);
            ReviewState state =
                isMerged ? ReviewState.Merged
                : remarks.Last(remark => remark.Revision == proposed.Revision).Kind == RemarkKind.SentBack ? ReviewState.SentBack
                : approvers.Count < needed ? ReviewState.Waiting
                : ReviewState.Approved;
            views.Add(
                new(
                    model,
                    proposed,
                    target,
                    ancestry.Nearest([against], [proposed])[0],
                    state,
                    approvers.Count,
                    needed,
                    [.. authors.Select(author => author.Name).Distinct().Order()],
                    remarks
                )
                {
                    Outdated = ancestry.Latest(proposed.Scenario).Revision > proposed.Revision,
                    TargetMoved = !isMerged && !ancestry.Holds(proposed, target),
                    WaitsForMe =
                        state == ReviewState.Waiting
                        && caller.May(Role.Approve, model)
                        && !approvers.Concat(barred).Any(caller.Person().IsSameAs),
                }
            );
        }

        return views;
    }
}
