using Scenarios.Formats.Canonical;
using Scenarios.Server.Revisions;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>
/// Judges merges and approvals by the model's policy. Each verdict is recorded at the end of the journal that it went by, so a policy,
/// an approval and a merge that race are judged one after the other.
/// </summary>
internal sealed class ApprovalRules(Catalog catalog, EventLog log, ReviewLog reviews)
{
    /// <returns>Null if the scenario is not protected.</returns>
    /// <exception cref="RefusalException">The policy forbids the merge.</exception>
    public async Task<JournalEnd?> ClearAsync(
        string model,
        RevisionName target,
        FoundRevision source,
        Ancestry ancestry,
        bool hasResolutions,
        CancellationToken cancellation
    )
    {
        var key = new ScenarioKey(model, target.Scenario);
        JournalEnd end = await new JournalStream(key, catalog, log).LoadAsync(isRetry: false, cancellation);
        ReviewJournal journal = await reviews.ReadAsync(model, cancellation);
        var (needed, isSeparate, protectedScenarios, _) = journal.Policy;
        if (!protectedScenarios.Contains(target.Scenario))
            return null;

        List<Person> authors = isSeparate ? await reviews.AuthorsAsync(model, ancestry.Beyond(source.Name, target), cancellation) : [];
        List<Person> counted = journal.Approvers(source.Link.Hash, authors);
        if (counted.Count < needed)
        {
            string[] barred = [.. journal.Approvers(source.Link.Hash, []).Except(counted).Select(person => person.Name)];
            throw RefusalException.Forbidden(
                $"The policy's rule 'approvals' asks for {needed} before '{key}' takes a merge, and {source} has {counted.Count}."
                    + (
                        barred.Length == 0
                            ? ""
                            : $" By the rule 'separateApprover', that of {Words.Quoted(barred)} does not count: they wrote part of what it brings."
                    )
            );
        }

        return hasResolutions
            ? throw Decisions.Protected(
                key,
                $"Nobody has approved how its conflicts are settled. Merge '{target.Scenario}' into '{source.Name.Scenario}' to settle them there, and have that approved."
            )
            : end;
    }

    /// <summary>
    /// A revision brings all that it descends from and no protected scenario holds yet; with none protected, all that base lacks. One
    /// that is held there brought what the revision before it lacks.
    /// </summary>
    /// <exception cref="RefusalException">The policy asks for a separate approver, and this one wrote part of that.</exception>
    public async Task RequireSeparateAsync(Person approver, FoundRevision found, PolicyFacts policy, CancellationToken cancellation)
    {
        if (!policy.SeparateApprover)
            return;
        string model = found.Head.Key.Model;
        Ancestry ancestry = await Ancestry.ReadAsync(catalog, model, cancellation);
        RevisionName[] homes = [.. policy.Protected.DefaultIfEmpty(ScenarioKey.Base).Select(ancestry.Latest)];
        if (homes.Any(home => ancestry.Holds(home, found.Name)))
            homes = found.Number == 1 ? [] : [found.Name with { Revision = found.Number - 1 }];
        if ((await reviews.AuthorsAsync(model, ancestry.Beyond(found.Name, homes), cancellation)).Any(approver.IsSameAs))
        {
            throw RefusalException.Forbidden(
                $"The policy's rule 'separateApprover' keeps '{approver.Name}' from approving {found}: they wrote part of what it brings."
            );
        }
    }
}
