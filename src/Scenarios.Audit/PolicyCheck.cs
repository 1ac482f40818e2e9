namespace Scenarios.Audit;

/// <summary>A revision, named by the scenario in which it was made.</summary>
internal readonly record struct MadeRevision(string Scenario, int Revision);

/// <param name="Parents">The revision before it, and what it merged.</param>
internal sealed record Descent(Person Author, MadeRevision[] Parents, RevisionLink? Merged);

/// <summary>
/// Follows the journal, and holds each revision of a protected scenario to the policy in force at its place. A policy says where each
/// such scenario stood when it came, and every merge into one has an entry, so no clock is needed. It shares no code with the server's rules.
/// </summary>
/// <param name="owner">Finds where a revision was made. Every link has been checked against its hash.</param>
internal sealed class PolicyCheck(IReadOnlyDictionary<MadeRevision, Descent> revisions, Func<RevisionLink, MadeRevision> owner)
{
    private readonly Dictionary<string, List<Person>> _approvers = [];

    /// <summary>For each protected scenario, its last revision that is accounted for, and all that this descends from.</summary>
    private Dictionary<string, (int Latest, HashSet<MadeRevision> Held)> _protected = [];

    private PolicyFacts _policy = PolicyFacts.None;

    /// <param name="ends">The latest revision of each scenario.</param>
    /// <exception cref="BundleException">The history breaks its own policy.</exception>
    public void Run(IEnumerable<JournalFacts> journal, IEnumerable<RevisionLink> ends)
    {
        foreach (var (index, entry) in journal.Index())
            Take(entry, $"Entry {index + 1} of the journal");
        foreach (RevisionLink end in ends)
            RequireAccountedFor(end.Scenario, end.Revision);
    }

    private static BundleException Breach(string scenario, int revision, string rule, string how) =>
        new($"Revision {revision} of '{scenario}' breaks the policy's rule '{rule}': {how}");

    private void Take(JournalFacts entry, string place)
    {
        if (entry.Policy is null == (entry.Kind == JournalKind.PolicySet) || entry.Target is null == (entry.Kind == JournalKind.Proposed))
            throw new BundleException($"{place} lacks its policy or its target, or has one where none belongs.");
        switch (entry.Kind)
        {
            case JournalKind.PolicySet:
                TakePolicy(entry.Policy!, place);
                break;
            case JournalKind.Approved:
                _approvers[entry.Subject.Hash] = [.. _approvers.GetValueOrDefault(entry.Subject.Hash) ?? [], entry.Person()];
                break;
            case JournalKind.SentBack:
                _approvers.Remove(entry.Subject.Hash);
                break;
            case JournalKind.Archived when _protected.ContainsKey(entry.Scenario):
                throw new BundleException($"{place} breaks the policy's rule 'protected': it archives '{entry.Scenario}'.");
            case JournalKind.Merged:
                TakeMerge(entry.Subject, place);
                break;
        }
    }

    private void TakePolicy(PolicyFacts policy, string place)
    {
        if (
            policy.Approvals < 0
            || !policy.Latest.Select(latest => latest.Scenario).Order().SequenceEqual(policy.Protected.Union(_protected.Keys).Order())
        )
        {
            throw new BundleException($"{place} does not say where each protected scenario stood, or asks for fewer than no approvals.");
        }
        foreach (RevisionLink latest in policy.Latest)
            RequireAccountedFor(latest.Scenario, latest.Revision);
        _policy = policy;
        _protected = policy
            .Latest.Where(latest => policy.Protected.Contains(latest.Scenario))
            .ToDictionary(
                latest => latest.Scenario,
                latest =>
                {
                    HashSet<MadeRevision> held = [];
                    TakeIn(held, owner(latest));
                    return (latest.Revision, held);
                }
            );
    }

    private void TakeMerge(RevisionLink merge, string place)
    {
        var (scenario, number, _) = merge;
        if (!_protected.TryGetValue(scenario, out var state) || number <= state.Latest)
            throw new BundleException($"{place} records a merge into '{scenario}' out of turn, or while it was not protected.");
        RequireAccountedFor(scenario, number - 1);
        RevisionLink source = revisions[owner(merge)].Merged ?? throw Breach(scenario, number, "protected", "it is no merge.");

        if (state.Held.Contains(owner(source)))
            throw Breach(scenario, number, "protected", "it claims to merge a revision that the scenario already held.");

        List<Person> authors = TakeIn(state.Held, owner(source)),
            approvers = _approvers.GetValueOrDefault(source.Hash) ?? [];
        static int People(IEnumerable<Person> some) =>
            some.Aggregate(new List<Person>(), (seen, person) => seen.Any(person.IsSameAs) ? seen : [.. seen, person]).Count;
        int counted = People(approvers.Where(person => !_policy.SeparateApprover || !authors.Any(person.IsSameAs)));
        if (counted < _policy.Approvals)
        {
            throw Breach(
                scenario,
                number,
                People(approvers) < _policy.Approvals ? "approvals" : "separateApprover",
                $"revision {source.Revision} of '{source.Scenario}' needed {_policy.Approvals}, and had {counted} that counted."
            );
        }

        state.Held.Add(owner(merge));
        _protected[scenario] = (number, state.Held);
    }

    private void RequireAccountedFor(string scenario, int latest)
    {
        if (_protected.TryGetValue(scenario, out var state) && state.Latest != latest)
            throw Breach(scenario, Math.Min(state.Latest, latest) + 1, "protected", "the journal has no merge for it at its place.");
    }

    /// <summary>Adds a revision and all that it descends from.</summary>
    /// <returns>The authors of those that were not held yet.</returns>
    private List<Person> TakeIn(HashSet<MadeRevision> held, MadeRevision newest)
    {
        HashSet<Person> authors = [];
        for (var open = new Stack<MadeRevision>([newest]); open.TryPop(out MadeRevision revision); )
        {
            if (!held.Add(revision))
                continue;
            authors.Add(revisions[revision].Author);
            Array.ForEach(revisions[revision].Parents, open.Push);
        }

        return [.. authors];
    }
}
