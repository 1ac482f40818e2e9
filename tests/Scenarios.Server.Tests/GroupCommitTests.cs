using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using Scenarios.Server.Solving;

namespace Scenarios.Server.Tests;

public sealed class GroupCommitTests(Site site)
{
    private const string Transactions = "SELECT count(DISTINCT xmin::text) FROM scenarios.mt_events WHERE stream_id LIKE ";

    [Fact]
    public async Task Changes_that_come_together_share_transactions_and_a_refusal_among_them_fails_no_other()
    {
        await using Node node = await site.StartAsync();
        await using Node rival = await Node.StartAsync(node.Options);
        string root = await node.Api.ImportAsync();
        string[] scenarios = await Task.WhenAll(Enumerable.Range(0, 30).Select(index => node.Api.BranchAsync(root, $"s{index}")));
        await Task.WhenAll(scenarios.Select(scenario => node.Api.ChangeAsync(scenario)));

        // Only the database can refuse these two: one is archived, and this node has not heard of the other's latest revision.
        (await node.Api.SendAsync("POST", $"{scenarios[20]}/archive")).Expect(200);
        await rival.Api.ChangeAsync(scenarios[21], Rhs("wood", 50));
        Task<Reply[]> PostAsync(int hours) =>
            Task.WhenAll(
                scenarios.Select(scenario =>
                    node.Api.SendAsync("POST", $"{scenario}/revisions", new { changes = new[] { Rhs("finishing", hours) } })
                )
            );
        await node.SqlAsync(
            """
            CREATE FUNCTION slowly() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(0.01); RETURN NEW; END';
            CREATE TRIGGER slowly BEFORE UPDATE ON scenarios.catalog FOR EACH ROW EXECUTE FUNCTION slowly()
            """
        );

        Reply[] replies = await PostAsync(21);

        replies[20].Refused(409, "archived");
        Assert.All(replies.Where((_, index) => index != 20), reply => Assert.Equal(290, reply.Expect(201).Objective()));
        Assert.Equal("4", replies[21].Json.Show("revision"));
        scenarios = scenarios[..20];
        Assert.All(await PostAsync(22), reply => Assert.Equal("4 300", reply.Expect(201).Show("revision", "solve.objective")));
        Assert.InRange((long)await node.SqlAsync($"{Transactions} '%/revisions' AND version = 3 AND stream_id NOT LIKE '%/s21/%'"), 1, 19);
    }

    [Fact]
    public async Task A_scenario_whose_row_is_locked_does_not_hold_up_later_changes_of_others()
    {
        await using Node node = await site.StartAsync();
        string locked = await node.Api.ImportAsync(),
            free = await node.Api.ImportAsync();
        await using var blocker = new NpgsqlConnection($"{node.Options.ConnectionString};Pooling=false");
        await blocker.OpenAsync(Token);
        await new NpgsqlCommand(
            $"BEGIN; SELECT FROM scenarios.catalog WHERE model = '{Api.ModelOf(locked)}' FOR UPDATE",
            blocker
        ).ExecuteNonQueryAsync(Token);
        Task waiting = node.Api.ChangeAsync(locked);
        await UntilAsync(() => node.IsBlockedByAsync(blocker));

        Assert.Equal(290, (await node.Api.ChangeAsync(free, Rhs("finishing", 21))).Objective());

        await blocker.CloseAsync();
        await waiting;
    }

    [Fact]
    public async Task A_connection_that_breaks_in_the_middle_of_an_append_is_an_outage_and_the_append_is_tried_again()
    {
        await using Node node = await site.StartAsync();
        string scenario = await node.Api.ImportAsync();
        await node.SqlAsync(
            """
            CREATE SEQUENCE tries;
            CREATE FUNCTION die() RETURNS trigger LANGUAGE plpgsql AS $$
            BEGIN
                IF nextval('tries') <= 3 THEN PERFORM pg_terminate_backend(pg_backend_pid()), pg_sleep(10); END IF;
                RETURN NEW;
            END $$;
            CREATE TRIGGER die BEFORE UPDATE ON scenarios.catalog FOR EACH ROW EXECUTE FUNCTION die()
            """
        );

        (await node.Api.SendAsync("POST", $"{scenario}/revisions", """{"changes": []}""")).Refused(503, "not available");
        Assert.Equal("2", (await node.Api.ChangeAsync(scenario)).Show("revision"));
    }

    [Fact]
    public async Task A_backlog_is_solved_in_a_few_passes_and_a_slow_revision_in_it_does_not_hold_back_those_before()
    {
        using var release = new ManualResetEventSlim();
        SolveCall call = (solver, changes, cancellation) =>
        {
            if (changes is [Model.SetCost])
                release.Wait(cancellation);
            return solver.Solve(changes, cancellation);
        };
        await using Node api = await site.StartAsync(options => options with { Role = ServerRole.Api });
        (await api.Api.SendAsync("PUT", "plan?wait=0", Textbook("furniture"))).Expect(202);
        const string Revisions = "plan/scenarios/base/revisions";
        for (int revision = 2; revision <= 41; revision++)
        {
            object change = revision == 31 ? Cost("desks", 60) : Rhs("finishing", 16 + (revision / 10.0));
            (await api.Api.SendAsync("POST", $"{Revisions}?wait=0", new { changes = new[] { change } })).Expect(202);
        }

        await using Node worker = await Node.StartAsync(api.Options with { Role = ServerRole.All }, services =>
            services.AddSingleton(call)
        );

        Assert.Equal(270, (await worker.Api.GetAsync($"{Revisions}/30?wait=60")).Objective(), 1e-9);
        Assert.Equal("pending", (await worker.Api.GetAsync($"{Revisions}/31")).Show("solve.status"));
        release.Set();
        Assert.Equal(281, (await worker.Api.GetAsync($"{Revisions}/41?wait=60")).Objective(), 1e-9);
        Assert.InRange((long)await worker.SqlAsync($"{Transactions} '%/solves'"), 3, 40);
        Assert.Equal(
            Enumerable.Range(1, 41),
            (await worker.Api.GetAsync("/api/v1/events"))["items"].AsArray().Select(item => (int)item["revision"]["revision"])
        );
    }
}
