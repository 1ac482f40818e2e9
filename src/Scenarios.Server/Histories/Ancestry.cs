using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>
/// Which revisions of a model descend from which, through branches and merges. Whoever has a revision has all before it in its scenario,
/// so a set of ancestors is the last revision that it holds of each scenario.
/// </summary>
internal sealed class Ancestry(IReadOnlyList<ScenarioHead> scenarios, IEnumerable<(RevisionName At, RevisionName From)> merges)
{
    private readonly Dictionary<string, RevisionName?> _forks = scenarios.ToDictionary(head => head.Key.Scenario, head => head.From);
    private readonly ILookup<string, (RevisionName At, RevisionName From)> _merges = merges.ToLookup(merge => merge.At.Scenario);

    public IReadOnlyList<ScenarioHead> Heads => scenarios;

    public static async Task<Ancestry> ReadAsync(Catalog catalog, string model, CancellationToken cancellation)
    {
        // The merges are read first, so that every scenario that they name is among the heads.
        var merges = await catalog.MergesAsync(model, cancellation);
        return new(await catalog.RequireModelAsync(model, cancellation), merges);
    }

    /// <summary>The revisions that one holds and none of the others does, by the scenario in which they were made.</summary>
    public IEnumerable<(string Scenario, int First, int Last)> Beyond(RevisionName one, params IEnumerable<RevisionName> others)
    {
        Dictionary<string, int> shared = Of(others);
        return from held in Of([one])
            let first = 1 + shared.GetValueOrDefault(held.Key, _forks[held.Key]?.Revision ?? 0)
            where first <= held.Value
            select (held.Key, first, held.Value);
    }

    public bool Holds(RevisionName descendant, RevisionName ancestor) =>
        Of([descendant]).GetValueOrDefault(Owner(ancestor).Scenario) >= ancestor.Revision;

    /// <summary>
    /// The common ancestors from which no other one descends. There are several if both sides merged the same two branches.
    /// </summary>
    public RevisionName[] Nearest(IEnumerable<RevisionName> ours, IEnumerable<RevisionName> theirs)
    {
        Dictionary<string, int> other = Of(theirs);
        RevisionName[] common =
        [
            .. Of(ours)
                .Where(own => other.ContainsKey(own.Key))
                .Select(own => new RevisionName(own.Key, Math.Min(own.Value, other[own.Key]))),
        ];
        return
        [
            .. common
                .Where(candidate => !common.Any(later => later != candidate && Holds(later, candidate)))
                .OrderBy(name => name.Scenario, StringComparer.Ordinal),
        ];
    }

    public RevisionName Latest(string scenario) => new(scenario, scenarios.First(head => head.Key.Scenario == scenario).Latest);

    /// <summary>
    /// What a proposal is measured against. An approval counts for every protected scenario, so a proposal for an open one answers for all
    /// that it would bring into any of those, as they were before they took it.
    /// </summary>
    public RevisionName Baseline(RevisionName proposed, RevisionName target, IReadOnlyCollection<string> protectedScenarios) =>
        protectedScenarios.Contains(target.Scenario)
            ? target
            : protectedScenarios.Aggregate(target, (shared, name) => Nearest([shared], [LastWithout(name, proposed)])[0]);

    private RevisionName LastWithout(string scenario, RevisionName held) =>
        _merges[scenario].Select(merge => merge.At).Where(merge => Holds(merge, held)).MinBy(merge => merge.Revision) is { } first
            ? first with
            {
                Revision = first.Revision - 1,
            }
            : Latest(scenario);

    private RevisionName Owner(RevisionName name)
    {
        while (_forks[name.Scenario] is { } fork && name.Revision <= fork.Revision)
            name = name with { Scenario = fork.Scenario };
        return name;
    }

    private Dictionary<string, int> Of(IEnumerable<RevisionName> revisions)
    {
        Dictionary<string, int> last = [];
        for (var open = new Stack<RevisionName>(revisions); open.TryPop(out RevisionName? name); )
        {
            var (scenario, revision) = Owner(name);
            if (last.GetValueOrDefault(scenario) >= revision)
                continue;
            last[scenario] = revision;
            foreach (
                RevisionName parent in _merges[scenario]
                    .Where(merge => merge.At.Revision <= revision)
                    .Select(merge => merge.From)
                    .Append(_forks[scenario])
                    .OfType<RevisionName>()
            )
            {
                open.Push(parent);
            }
        }

        return last;
    }
}
