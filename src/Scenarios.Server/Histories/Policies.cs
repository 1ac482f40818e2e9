using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>Reads and records a model's policy, which is an entry in its journal.</summary>
internal sealed class Policies(
    Catalog catalog,
    EventLog log,
    ReviewLog reviews,
    RevisionReader revisions,
    StoredNames names,
    TimeProvider clock
)
{
    private const int MaxApprovals = 100;

    public static PolicyView View(int version, JournalFacts? entry)
    {
        var (approvals, isSeparate, protectedScenarios, _) = entry?.Policy ?? PolicyFacts.None;
        return new(version, approvals, isSeparate, protectedScenarios, entry?.Author, entry?.RecordedAt, entry?.Comment);
    }

    public async Task<PolicyView> ReadAsync(ClaimsPrincipal caller, string model, CancellationToken cancellation)
    {
        caller.Require(Role.Read, model);
        await catalog.RequireModelAsync(ScenarioKey.Parse(model).Model, cancellation);
        ReviewJournal journal = await reviews.ReadAsync(model, cancellation);
        return View(journal.Policies.Count(), journal.Policies.LastOrDefault());
    }

    /// <summary>The policy that is in force already is not recorded again.</summary>
    public async Task<PolicyView> PutAsync(ClaimsPrincipal caller, string model, PolicyRequest request, CancellationToken cancellation)
    {
        caller.Require(Role.Admin, model);
        var root = ScenarioKey.Parse(model);
        if (request.Approvals is < 0 or > MaxApprovals)
            throw RefusalException.NotApplicable($"The property 'approvals' must be 0 to {MaxApprovals}, but is {request.Approvals}.");

        // A name that is still free could be taken by a branch of anything, so only a scenario that exists can be protected.
        string[] known = [.. (await catalog.RequireModelAsync(model, cancellation)).Select(head => head.Key.Scenario)];
        SortedSet<string> wanted = new(StringComparer.Ordinal);
        foreach (string name in request.Protected)
        {
            string stored = (await names.InStoredSpellingAsync(root.Sibling(name), cancellation)).Scenario;
            wanted.Add(
                known.Contains(stored)
                    ? stored
                    : throw RefusalException.NotApplicable(
                        $"The model has no scenario '{name}' to protect.{Words.NearestHint(name, known)}"
                    )
            );
        }

        return await new JournalStream(root, catalog, log).TransactAsync<JournalEnd, JournalEntryRecorded[], PolicyView>(
            DecideAsync,
            cancellation
        );

        async Task<(PolicyView, JournalEntryRecorded[]?)> DecideAsync(JournalEnd end)
        {
            ReviewJournal journal = await reviews.ReadAsync(model, cancellation);
            var (present, version) = (journal.Policy, journal.Policies.Count());
            if (
                version > 0
                && (present.Approvals, present.SeparateApprover) == (request.Approvals, request.SeparateApprover)
                && wanted.SetEquals(present.Protected)
            )
            {
                return (View(version, journal.Policies.Last()), null);
            }

            FoundRevision subject = await revisions.FindAsync(caller, root, "latest", 0, cancellation);
            List<RevisionLink> latest = [];
            foreach (string scenario in wanted.Union(present.Protected).Order(StringComparer.Ordinal))
                latest.Add((await revisions.FindAsync(caller, root.Sibling(scenario), "latest", 0, cancellation)).Link);
            JournalFacts entry = JournalEnd.Entry(JournalKind.PolicySet, root, subject, caller.Person(), request.Reason, clock) with
            {
                Policy = new(request.Approvals, request.SeparateApprover, [.. wanted], latest),
            };
            return (View(version + 1, entry), end.Chain(model, [entry]));
        }
    }
}
