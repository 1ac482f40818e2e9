using System.Collections.Concurrent;
using Npgsql;

namespace Scenarios.Server.Storage;

/// <summary>How far a scenario has come.</summary>
/// <param name="Solved">Every revision up to this one has its solve, and no later one has.</param>
internal sealed record ScenarioHead(ScenarioKey Key, int Latest, int Solved)
{
    /// <summary>Where it was branched.</summary>
    public RevisionName? From { get; init; }

    public bool IsArchived { get; init; }

    public bool IsProtected { get; init; }
}

/// <summary>The list of scenarios.</summary>
internal sealed class Catalog(NpgsqlDataSource source)
{
    private const int NamesPerQuery = 200;

    private const string Heads = """
        SELECT c.model, c.scenario, c.latest, c.fork + coalesce(solves.version, 0)::integer, c.parent, c.fork, c.archived_at IS NOT NULL,
            c.protected_at IS NOT NULL
        FROM scenarios.catalog c
        LEFT JOIN scenarios.mt_streams solves ON solves.id = c.solve_stream
        """;

    private readonly ConcurrentDictionary<ScenarioKey, Lineage> _lineages = [];

    public static RefusalException NoModel(string model) => RefusalException.NotFound($"There is no model '{model}'.");

    public async Task<ScenarioHead?> FindAsync(ScenarioKey key, CancellationToken cancellation) =>
        (await HeadsAsync("WHERE c.model = $1 AND c.scenario = $2", [key.Model, key.Scenario], cancellation)).SingleOrDefault();

    /// <exception cref="RefusalException">There is no such model or scenario.</exception>
    public async Task<ScenarioHead> RequireAsync(ScenarioKey key, CancellationToken cancellation)
    {
        if (await FindAsync(key, cancellation) is { } head)
            return head;
        await RequireModelAsync(key.Model, cancellation);
        throw RefusalException.NotFound($"The model '{key.Model}' has no scenario '{key.Scenario}'.");
    }

    /// <exception cref="RefusalException">There is no such model.</exception>
    public async Task<List<ScenarioHead>> RequireModelAsync(string model, CancellationToken cancellation) =>
        await HeadsAsync("WHERE c.model = $1 ORDER BY c.scenario", [model], cancellation) is { Count: > 0 } heads
            ? heads
            : throw NoModel(model);

    public async ValueTask<Lineage> LineageAsync(ScenarioKey key, CancellationToken cancellation)
    {
        Stack<(ScenarioKey Key, int Fork)> unknown = [];
        Lineage? lineage;
        while (!_lineages.TryGetValue(key, out lineage) && key.Scenario != ScenarioKey.Base)
        {
            RevisionName from = (await RequireAsync(key, cancellation)).From!;
            unknown.Push((key, from.Revision));
            key = key with { Scenario = from.Scenario };
        }

        return unknown.Aggregate(lineage ?? new(key, 0, null), (parent, branch) =>
            _lineages[branch.Key] = new(branch.Key, branch.Fork, parent)
        );
    }

    /// <summary>Every scenario of the first <paramref name="count"/> wanted models whose names come after the given one.</summary>
    public async Task<List<ScenarioHead>> ListAsync(string after, int count, Predicate<string> isWanted, CancellationToken cancellation)
    {
        List<string> models = [];
        while (
            models.Count < count
            && await source
                .Command(
                    "SELECT DISTINCT model FROM scenarios.catalog WHERE model > $1 ORDER BY model LIMIT $2",
                    after,
                    Math.Max(count, NamesPerQuery)
                )
                .ListAsync(row => row.GetString(0), cancellation)
                is [.., var last] names
        )
        {
            models.AddRange(names.FindAll(isWanted));
            after = last;
        }

        return await HeadsAsync("WHERE c.model = ANY($1) ORDER BY c.model, c.scenario", [models.Take(count).ToArray()], cancellation);
    }

    /// <summary>The scenarios that were solved last, newest first.</summary>
    public Task<List<ScenarioHead>> RecentAsync(int count, CancellationToken cancellation) =>
        HeadsAsync("WHERE solves.id IS NOT NULL ORDER BY solves.timestamp DESC LIMIT $1", [count], cancellation);

    public Task<List<ScenarioHead>> UnsolvedAsync(CancellationToken cancellation) =>
        HeadsAsync("WHERE c.latest > c.fork + coalesce(solves.version, 0)", [], cancellation);

    public async Task<long> JournalLengthAsync(string model, CancellationToken cancellation) =>
        (
            await source
                .Command("SELECT version FROM scenarios.mt_streams WHERE id = $1", new ScenarioKey(model, ScenarioKey.Base).JournalStream)
                .ListAsync(row => row.GetInt64(0), cancellation)
        ).SingleOrDefault();

    /// <summary>The proposed scenarios of all models, but for those that are archived or were plainly merged.</summary>
    public Task<List<ScenarioHead>> ProposedAsync(CancellationToken cancellation) =>
        HeadsAsync(
            """
            JOIN scenarios.reviews r ON (r.model, r.scenario) = (c.model, c.scenario)
            WHERE c.archived_at IS NULL AND NOT EXISTS (
                SELECT FROM scenarios.merges m
                WHERE (m.model, m.scenario, m.from_scenario) = (r.model, r.target, r.scenario) AND m.from_revision >= r.revision)
            ORDER BY c.model, c.scenario
            """,
            [],
            cancellation
        );

    /// <summary>Each merge of a model, with what it merged in.</summary>
    public Task<List<(RevisionName At, RevisionName From)>> MergesAsync(string model, CancellationToken cancellation) =>
        source
            .Command("SELECT scenario, revision, from_scenario, from_revision FROM scenarios.merges WHERE model = $1", model)
            .ListAsync(
                row => (new RevisionName(row.GetString(0), row.GetInt32(1)), new RevisionName(row.GetString(2), row.GetInt32(3))),
                cancellation
            );

    private Task<List<ScenarioHead>> HeadsAsync(string condition, object[] values, CancellationToken cancellation) =>
        source
            .Command($"{Heads} {condition}", values)
            .ListAsync(
                row => new ScenarioHead(new(row.GetString(0), row.GetString(1)), row.GetInt32(2), row.GetInt32(3))
                {
                    From = row.IsDBNull(4) ? null : new(row.GetString(4), row.GetInt32(5)),
                    IsArchived = row.GetBoolean(6),
                    IsProtected = row.GetBoolean(7),
                },
                cancellation
            );
}
