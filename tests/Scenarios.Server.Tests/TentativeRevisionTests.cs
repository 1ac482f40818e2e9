using Microsoft.Extensions.DependencyInjection;
using Scenarios.Server.Solving;

namespace Scenarios.Server.Tests;

public sealed class TentativeRevisionTests(Site site)
{
    private const string SharedCommits = """
        SELECT count(*) FROM scenarios.mt_events revision JOIN scenarios.mt_events solve ON solve.xmin = revision.xmin
        WHERE revision.stream_id LIKE '%/revisions' AND solve.stream_id LIKE '%/solves'
        """;

    [Fact]
    public async Task A_quick_solve_shares_the_commit_of_its_revision_and_is_read_and_announced_like_any_other()
    {
        await using Node node = await site.StartAsync();
        string scenario = await node.Api.ImportAsync();
        List<JsonNode> answers = [];

        // On a busy machine not every solve is in time.
        await UntilAsync(async () =>
        {
            answers.Add(await node.Api.ChangeAsync(scenario, Rhs("finishing", 21 + (answers.Count % 2))));
            return (long)await node.SqlAsync(SharedCommits) >= 3;
        });

        Assert.All(answers.Index(), answer => Assert.Equal(answer.Index % 2 == 0 ? 290 : 300, answer.Item.Objective()));
        await using Node restarted = await node.RestartAsync();
        Assert.Equal(
            answers.Select(answer => answer.ToJsonString()),
            (await restarted.Api.ListAsync($"{scenario}/revisions?after=1")).Select(revision => revision.ToJsonString())
        );
        Assert.Equal((long)answers.Count + 1, await restarted.SqlAsync("SELECT count(*) FROM scenarios.announcements"));
    }

    [Fact]
    public async Task A_slow_solve_does_not_keep_its_revision_from_being_durable_and_is_made_once()
    {
        using var release = new ManualResetEventSlim();
        int calls = 0;
        await using Node node = await StartAsync(cancellation =>
        {
            Interlocked.Increment(ref calls);
            release.Wait(cancellation);
        });
        string scenario = await ImportIdleAsync(node);

        Task<JsonNode> answer = node.Api.ChangeAsync(scenario, Rhs("finishing", 21));

        await UntilAsync(async () => await node.Api.LatestAsync(scenario) == 2);
        Assert.Equal("pending", (await node.Api.GetAsync($"{scenario}/revisions/2")).Show("solve.status"));
        release.Set();
        Assert.Equal(290, (await answer).Objective());
        Assert.Equal(1, calls);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_change_that_was_solved_and_then_refused_leaves_no_trace_in_later_answers(bool isSlow)
    {
        int calls = 0;
        await using Node node = await StartAsync(cancellation =>
        {
            if (Interlocked.Increment(ref calls) == 1 && isSlow)
                cancellation.WaitHandle.WaitOne();
        });
        string root = await node.Api.ImportAsync(),
            scenario = await node.Api.BranchAsync(root, "other");
        await node.Api.ChangeAsync(scenario);
        await UntilIdleAsync(node, scenario);
        (await node.Api.SendAsync("POST", $"{scenario}/archive")).Expect(200);

        (await node.Api.SendAsync("POST", $"{scenario}/revisions", new { changes = new[] { Rhs("wood", 1) } })).Refused(409, "archived");

        await UntilAsync(() => Task.FromResult(Volatile.Read(ref calls) == 1));
        (await node.Api.SendAsync("POST", $"{scenario}/restore")).Expect(200);
        Assert.Equal("3 290", (await node.Api.ChangeAsync(scenario, Rhs("finishing", 21))).Show("revision", "solve.objective"));
    }

    [Fact]
    public async Task A_change_that_loses_its_number_to_another_process_is_solved_again_after_the_winner()
    {
        await using Node node = await site.StartAsync(WithoutSweeps);
        await using Node rival = await Node.StartAsync(node.Options);
        string scenario = await ImportIdleAsync(node);
        await rival.Api.ChangeAsync(scenario, Rhs("finishing", 21));

        Reply reply = await node.Api.SendAsync("POST", $"{scenario}/revisions", new { changes = new[] { Rhs("wood", 49) } });

        Assert.Equal("3 290", reply.Expect(201).Show("revision", "solve.objective"));
    }

    /// <summary>A sweep could occupy the solver, or make up for a solve that was never asked for.</summary>
    private static ServerOptions WithoutSweeps(ServerOptions options) => options with { SweepInterval = TimeSpan.FromHours(1) };

    private static async Task<string> ImportIdleAsync(Node node)
    {
        string scenario = await node.Api.ImportAsync();
        await UntilIdleAsync(node, scenario);
        return scenario;
    }

    private static Task UntilIdleAsync(Node node, string scenario)
    {
        var key = new ScenarioKey(Api.ModelOf(scenario), scenario.Split('/')[^1]);
        return UntilAsync(() => Task.FromResult(!node.Services.GetRequiredService<SolveScheduler>().IsSolving(key)));
    }

    /// <param name="beforeChange">Called before each solve that has a change.</param>
    private Task<Node> StartAsync(Action<CancellationToken> beforeChange)
    {
        SolveCall call = (solver, changes, cancellation) =>
        {
            if (changes.Count > 0)
                beforeChange(cancellation);
            cancellation.ThrowIfCancellationRequested();
            return solver.Solve(changes, cancellation);
        };
        return site.StartAsync(WithoutSweeps, services => services.AddSingleton(call));
    }
}
