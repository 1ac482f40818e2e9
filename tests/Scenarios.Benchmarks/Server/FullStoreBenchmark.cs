namespace Scenarios.Benchmarks;

/// <summary>A what-if in a store that holds a million revisions of other scenarios, against the same what-if in an empty store.</summary>
internal static class FullStoreBenchmark
{
    private const int Copies = 10_000,
        Revisions = 100;

    /// <summary>Copies the one history in the store under other names. Each copy has its own rows in every table that grows with use.</summary>
    private static readonly string Fill = $"""
        CREATE TEMPORARY VIEW copies AS SELECT md5(copy::text) AS name FROM generate_series(1, {Copies - 1}) copy;
        INSERT INTO scenarios.mt_streams (id, version) SELECT name || id, version FROM scenarios.mt_streams, copies;
        INSERT INTO scenarios.mt_events (seq_id, id, stream_id, version, data, type, timestamp, mt_dotnet_type)
        SELECT nextval('scenarios.mt_events_sequence'), gen_random_uuid(), name || stream_id, version, data, type, timestamp, mt_dotnet_type
        FROM scenarios.mt_events, copies;
        INSERT INTO scenarios.catalog (model, scenario, solve_stream, fork, latest)
        SELECT name || model, scenario, name || solve_stream, fork, latest FROM scenarios.catalog, copies;
        INSERT INTO scenarios.announcements (type, model, scenario, revision)
        SELECT type, name || model, scenario, revision FROM scenarios.announcements, copies;
        INSERT INTO scenarios.requests SELECT model, scenario, md5(model || revision), revision FROM scenarios.announcements;
        INSERT INTO scenarios.chunks SELECT encode(sha256((name || digest)::bytea), 'hex'), part, substr(data, 1, 1000) FROM scenarios.chunks, copies
        """;

    public static async Task MeasureAsync(Workload workload, Scoreboard board)
    {
        await using Rig empty = await Rig.StartAsync(),
            full = await Rig.StartAsync();
        Case other = Workload.Generate(products: 4, Revisions - 1);
        await full.Client.ImportAsync("other", ModelJson.FileOf(other.Load()), other.Steps[0]);
        await full.Client.ReplayAsync("other", other.Steps.Skip(1));
        await full.StopServerAsync();
        foreach (string statement in (string[])[Fill, "VACUUM ANALYZE", "CHECKPOINT"])
            await full.SqlAsync(statement);
        long stored = (long)await full.SqlAsync("SELECT sum(latest) FROM scenarios.catalog");

        Case plan = workload.Usual;
        Dictionary<Rig, List<double>> times = new() { [empty] = [], [full] = [] };
        foreach (Rig rig in times.Keys)
        {
            await rig.RestartAsync();
            await rig.Client.ImportAsync("plan", ModelJson.FileOf(plan.Load()), plan.Steps[0]);
        }

        // They take turns at going first, so that whatever else the machine does meets both alike.
        foreach (var (index, step) in plan.Steps.Skip(1).Index())
        {
            foreach (Rig rig in index % 2 == 0 ? times.Keys : times.Keys.Reverse())
                times[rig].Add(await rig.Client.ChangeAsync("plan", step));
        }

        board.Ratio(
            $"Median what-if on {plan.Name} with {stored:N0} revisions in the store",
            Statistics.Median(times[full]),
            Statistics.Median(times[empty]),
            "ms",
            "an empty store",
            1.2
        );
    }
}
