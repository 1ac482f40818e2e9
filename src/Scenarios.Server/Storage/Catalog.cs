using Marten;
using Npgsql;

namespace Scenarios.Server;

/// <summary>How far a scenario has come.</summary>
/// <param name="Solved">Every revision up to this one has its solve, and no later one has.</param>
internal sealed record ScenarioHead(ScenarioKey Key, int Latest, int Solved);

/// <summary>The list of scenarios. Heads are the versions of the streams, so a change has nothing to update here.</summary>
internal sealed class Catalog(NpgsqlDataSource source)
{
    private const string Heads = """
        SELECT c.model, c.scenario, revisions.version::integer, coalesce(solves.version, 0)::integer
        FROM scenarios.catalog c
        JOIN scenarios.mt_streams revisions ON revisions.id = c.revision_stream
        LEFT JOIN scenarios.mt_streams solves ON solves.id = c.solve_stream
        """;

    public static void Queue(IDocumentSession session, ScenarioKey key) => session.QueueSqlCommand(
        "INSERT INTO scenarios.catalog (model, scenario, revision_stream, solve_stream) VALUES (?, ?, ?, ?)",
        key.Model, key.Scenario, key.RevisionStream, key.SolveStream);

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
            : throw RefusalException.NotFound($"There is no model '{model}'.");

    /// <summary>Every scenario of the first <paramref name="models"/> models whose names come after the given one.</summary>
    public Task<List<ScenarioHead>> ListAsync(string after, int models, CancellationToken cancellation) => HeadsAsync(
        "WHERE c.model IN (SELECT DISTINCT model FROM scenarios.catalog WHERE model > $1 ORDER BY model LIMIT $2) ORDER BY c.model, c.scenario",
        [after, models],
        cancellation);

    /// <summary>The scenarios that were changed last, newest first.</summary>
    public Task<List<ScenarioHead>> RecentAsync(int count, CancellationToken cancellation) =>
        HeadsAsync("ORDER BY revisions.timestamp DESC LIMIT $1", [count], cancellation);

    public Task<List<ScenarioHead>> UnsolvedAsync(CancellationToken cancellation) =>
        HeadsAsync("WHERE revisions.version > coalesce(solves.version, 0)", [], cancellation);

    private Task<List<ScenarioHead>> HeadsAsync(string condition, object[] values, CancellationToken cancellation) =>
        source.Command($"{Heads} {condition}", values)
            .ListAsync(row => new ScenarioHead(new(row.GetString(0), row.GetString(1)), row.GetInt32(2), row.GetInt32(3)), cancellation);
}
