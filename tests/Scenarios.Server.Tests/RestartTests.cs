using Microsoft.Extensions.DependencyInjection;
using Scenarios.Model;
using Scenarios.Server.Solving;
using Scenarios.Server.State;

namespace Scenarios.Server.Tests;

public class RestartTests(Site site)
{
    [Fact]
    public async Task After_a_restart_every_revision_reads_the_same_and_the_next_change_starts_from_the_stored_basis()
    {
        await using Node before = await site.StartAsync();
        string scenario = await before.Api.ImportAsync();
        await before.Api.ChangeAsync(scenario, Rhs("finishing", 30));
        await before.Api.ChangeAsync(scenario, Rhs("wood", -1));
        await before.Api.ChangeAsync(scenario, Rhs("wood", 48), new { type = "removeVariable", variable = "tables" });
        string[] paths =
        [
            .. from number in Enumerable.Range(1, 4)
            from part in new[] { "", "/changes", "/model", "/solution", "/tableau" }
            select $"{scenario}/revisions/{number}{part}",
        ];
        string[] readings = await ReadAsync(before.Api, paths);

        await using Node after = await before.RestartAsync();

        // Only the basis of revision 4, in which desks have left, is optimal here.
        Assert.Equal(
            "360 warm none 0",
            (await after.Api.ChangeAsync(scenario, Rhs("carpentry", 9))).Show(
                "solve.objective",
                "solve.start",
                "solve.method",
                "solve.pivots"
            )
        );
        Assert.Equal(readings, await ReadAsync(after.Api, paths));
    }

    [Fact]
    public async Task Revisions_that_were_accepted_but_not_solved_are_solved_after_a_restart()
    {
        await using Node before = await StartAsync(
            (solver, changes, cancellation) =>
            {
                if (changes.Count > 0)
                    cancellation.WaitHandle.WaitOne();
                cancellation.ThrowIfCancellationRequested();
                return solver.Solve(changes, cancellation);
            }
        );
        string scenario = await before.Api.ImportAsync();
        foreach (double hours in new[] { 21, 22 })
        {
            Reply reply = await before.Api.SendAsync(
                "POST",
                $"{scenario}/revisions?wait=0.01",
                new { changes = new[] { Rhs("finishing", hours) } }
            );
            Assert.Equal("pending", reply.Expect(202).Show("solve.status"));
        }

        (await before.Api.SendAsync("GET", $"{scenario}/revisions/2/solution")).Refused(409, "pending");

        await using Node after = await before.RestartAsync();

        Assert.Equal("300 warm", (await after.Api.GetAsync($"{scenario}/revisions/3?wait=60")).Show("solve.objective", "solve.start"));
        Assert.Equal(290, (await after.Api.GetAsync($"{scenario}/revisions/2")).Objective());
    }

    [Fact]
    public async Task Long_solves_of_other_scenarios_do_not_hold_up_a_what_if()
    {
        await using Node node = await StartAsync(
            (solver, changes, cancellation) =>
            {
                if (solver.Program.VariableCount == 2)
                    cancellation.WaitHandle.WaitOne();
                return solver.Solve(changes, cancellation);
            }
        );
        string scenario = await node.Api.ImportAsync();
        for (int index = 0; index < 10 * Environment.ProcessorCount; index++)
            (await node.Api.SendAsync("PUT", $"slow{index}?wait=0", Textbook("three-plants"))).Expect(202);

        (await PostAsync(node.Api, "slow0/scenarios/base", Rhs("plant1", 5))).Expect(202);
        Assert.Equal(290, (await node.Api.ChangeAsync(scenario, Rhs("finishing", 21))).Objective());
        (await node.Api.SendAsync("POST", "slow0/scenarios/base/revisions/1/approvals")).Refused(409, "pending");
    }

    [Fact]
    public async Task A_solve_that_throws_is_recorded_as_failed_and_an_empty_list_retries_it()
    {
        await using Node node = await StartAsync(
            (solver, changes, cancellation) =>
                changes.Count > 0 ? throw new InsufficientMemoryException("No room.") : solver.Solve(changes, cancellation)
        );
        string scenario = await node.Api.ImportAsync();

        JsonNode failed = await node.Api.ChangeAsync(scenario, Rhs("finishing", 21));

        Assert.Matches("^failed null .*No room", failed.Show("solve.status", "solve.objective", "solve.detail"));
        Assert.Equal("290 warm", (await node.Api.ChangeAsync(scenario)).Show("solve.objective", "solve.start"));
    }

    [Fact]
    public async Task Snapshots_and_caches_change_no_answer()
    {
        LinearProgram plan = ProductionPlans.Make(products: 3, seed: 1);
        await using Node before = await site.StartAsync();
        string scenario = await before.Api.ImportAsync(FileOf(plan));
        foreach (IReadOnlyList<Change> changes in ProductionPlans.WhatIfs(plan, 400, seed: 1))
            await before.Api.ChangeAsync(scenario, Spelled(changes));
        await UntilAsync(async () => (long)await before.SqlAsync("SELECT count(*) FROM scenarios.snapshots") > 0);
        string[] paths =
        [
            .. from number in new[] { 401, 2, 395 }
            from part in new[] { "model", "solution" }
            select $"{scenario}/revisions/{number}/{part}",
        ];
        await using Node uncached = await Node.StartAsync(before.Options with { CacheBytes = 0 });
        string[] fromSnapshots = await ReadAsync(uncached.Api, paths);

        await before.SqlAsync("TRUNCATE scenarios.snapshots, scenarios.snapshot_chunks");

        Assert.Equal(fromSnapshots, await ReadAsync(uncached.Api, paths));
        Assert.Equal(fromSnapshots, await ReadAsync(before.Api, paths));
        Assert.Equal("warm none", (await uncached.Api.ChangeAsync(scenario)).Show("solve.start", "solve.method"));
    }

    [Fact]
    public async Task A_snapshot_copied_from_the_solver_is_the_one_that_replaying_the_events_gives()
    {
        const string Contents = "SELECT string_agg(data::text, '') FROM scenarios.snapshots";
        LinearProgram plan = ProductionPlans.Make(products: 3, seed: 2);
        await using Node node = await site.StartAsync();
        string scenario = await node.Api.ImportAsync(FileOf(plan));
        foreach (IReadOnlyList<Change> changes in ProductionPlans.WhatIfs(plan, 400, seed: 2))
            await node.Api.ChangeAsync(scenario, Spelled(changes));
        await UntilAsync(async () => await node.SqlAsync(Contents) is string);
        object copied = await node.SqlAsync(Contents);
        var due = new SnapshotDue(
            (string)await node.SqlAsync("SELECT model FROM scenarios.snapshots"),
            "base",
            (int)await node.SqlAsync("SELECT revision FROM scenarios.snapshots")
        );
        await node.SqlAsync("TRUNCATE scenarios.snapshots, scenarios.snapshot_chunks");

        // The copy has been taken, so this one is replayed.
        node.Services.GetRequiredService<Signals>().Send(due);

        await UntilAsync(async () => await node.SqlAsync(Contents) is string);
        Assert.Equal(copied, await node.SqlAsync(Contents));
    }

    [Fact]
    public async Task A_copy_of_a_revision_that_the_database_does_not_have_goes_into_no_snapshot()
    {
        await using Node node = await site.StartAsync();
        string kept = await node.Api.ImportAsync(),
            lost = await node.Api.ImportAsync();
        await node.Api.ChangeAsync(kept, Rhs("finishing", 21));
        await node.Api.ChangeAsync(lost, Rhs("finishing", 22));
        var key = ScenarioKey.Parse(Api.ModelOf(kept));
        StateLoader loader = node.Services.GetRequiredService<StateLoader>();

        // After a failover, another change has taken the number of the one that was copied.
        ScenarioState copy = await loader.LoadAsync(ScenarioKey.Parse(Api.ModelOf(lost)), 2, 2, Token);
        node.Services.GetRequiredService<ResidentCache>().Put(key, Use.Snapshot, copy);
        node.Services.GetRequiredService<Signals>().Send(new SnapshotDue(key.Model, key.Scenario, 2));

        await UntilAsync(async () => (long)await node.SqlAsync("SELECT count(*) FROM scenarios.snapshots") == 1);
        await using Node restarted = await node.RestartAsync();
        Assert.Equal(290, (await restarted.Api.ChangeAsync(kept)).Objective(), 1e-9);
    }

    private static Task<string[]> ReadAsync(Api api, string[] paths) =>
        Task.WhenAll(paths.Select(async path => (await api.GetAsync(path)).ToJsonString()));

    private Task<Node> StartAsync(SolveCall call) => site.StartAsync(replace: services => services.AddSingleton(call));

    private static Task<Reply> PostAsync(Api api, string scenario, object change) =>
        api.SendAsync("POST", $"{scenario}/revisions?wait=0", new { changes = new[] { change } });
}
