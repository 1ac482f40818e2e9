using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Scenarios.Contracts;
using Scenarios.Server.Access;

namespace Scenarios.Server.Tests;

[Collection<SharedBroker>]
public sealed class BrokerTests(Site site, SharedBroker shared) : BrokerScene(site), IAsyncLifetime
{
    public async ValueTask InitializeAsync() => await OpenAsync(await shared.GetAsync());

    [Fact]
    public async Task A_plain_client_gets_each_command_answered_and_the_feed_tells_the_same()
    {
        List<string> told = [];
        async Task<JsonNode> AnswerAsync(object command, string contentType = null)
        {
            await Client.SendAsync(command, new() { ContentType = contentType });
            JsonNode answer = await Client.ReceiveAsync(Answers);
            told.Add(answer.ToJsonString());
            return answer;
        }

        JsonNode solved = await AnswerAsync(Command("one", Rhs("finishing", 21)));

        Assert.Equal("one 2 290", solved.Show("requestId", "revision", "solve.objective"));
        Assert.Equal((await Api.GetAsync($"{Scenario}/revisions/2")).ToJsonString(), solved.ToJsonString());
        Assert.Equal(solved.ToJsonString(), (await AnswerAsync(Command("one", Rhs("finishing", 21)), "text/plain")).ToJsonString());
        Assert.Matches(
            "^one base .*another request",
            (await AnswerAsync(Command("one", Rhs("finishing", 22)), "json")).Show("requestId", "scenario", "detail")
        );
        Assert.Contains("'finishing'", (await AnswerAsync(Command("two", Rhs("finshing", 22)), "application/json")).Show("detail"));
        Assert.Matches("^null .*'requestId'", (await AnswerAsync(Command(null))).Show("requestId", "detail"));
        Assert.Contains("not valid JSON", (await AnswerAsync("{\"request"u8.ToArray())).Show("detail"));
        Assert.Equal("{\"request", Encoding.UTF8.GetString((await Client.TakeAsync($"{PlainClient.Commands}_error")).Body.Span));
        Assert.Equal("3 300", (await AnswerAsync(Command("two", Rhs("finishing", 22)))).Show("revision", "solve.objective"));
        (
            await Api.SendAsync("POST", $"{Scenario}/revisions", new { changes = new[] { Rhs("wood", 1) } }, ("Idempotency-Key", "two"))
        ).Refused(409, "'two'");
        told.Add((await Api.SendAsync("POST", $"{Scenario}/revisions/3/approvals")).Expect(201).ToJsonString());
        Assert.Equal(told[^1], (await Client.ReceiveAsync(Answers)).ToJsonString());

        JsonNode rest = await Api.GetAsync((await Api.GetAsync("/api/v1/events?limit=1")).Show("next").Replace("limit=1", "limit=100"));
        Assert.Equal(
            told,
            rest["items"].AsArray().Select(item => (item["revision"] ?? item["rejection"] ?? item["approval"]).ToJsonString())
        );
    }

    [Fact]
    public async Task A_MassTransit_client_sends_and_receives_typed_messages()
    {
        var answer = new TaskCompletionSource<RevisionView>();
        IBusControl bus = Bus.Factory.CreateUsingRabbitMq(rabbit =>
        {
            rabbit.Host(Broker.Address);
            rabbit.Message<RevisionView>(message => message.SetEntityName(BrokerNames.RevisionSolved));
            rabbit.ReceiveEndpoint(Api.NewName(), endpoint =>
            {
                endpoint.UseRawJsonDeserializer();
                endpoint.Handler<RevisionView>(context => Task.FromResult(answer.TrySetResult(context.Message)));
            });
        });
        await bus.StartAsync(Token);
        var stools = new ModelChange(ChangeType.AddVariable)
        {
            Variable = "Stools",
            Cost = 25,
            Upper = double.PositiveInfinity,
            Coefficients = new Dictionary<string, double> { ["finishing"] = 1 },
        };

        var noChairs = new ModelChange(ChangeType.Adjust)
        {
            Parameter = AdjustedKind.Upper,
            Variables = new("ch*"),
            Set = 0,
        };

        await (await bus.GetSendEndpoint(new($"queue:{BrokerNames.Commands}"))).Send(
            new ApplyChanges("typed", Api.ModelOf(Scenario), "base", [stools, noChairs]),
            Token
        );

        RevisionView revision = await answer.Task.WaitAsync(TimeSpan.FromMinutes(1), Token);
        await bus.StopAsync(Token);
        Assert.Equal(
            ("typed", SolveState.Optimal, 500, double.PositiveInfinity),
            (revision.RequestId, revision.Solve.Status, revision.Solve.Objective, revision.Changes[0].Upper)
        );
        Assert.Equal("upper bound of ch* set to 0", revision.Edits.Single().Describe());
    }

    [Fact]
    public async Task With_credentials_the_author_is_the_key_or_the_brokers_user()
    {
        var credentials = Nodes[0].Services.GetRequiredService<Credentials>();
        string planner = await credentials.AddAsync("erp", [Role.Plan], false, Token),
            reader = await credentials.AddAsync("viewer", [Role.Read], false, Token);
        async Task<string> AnswerAsync(string key, string user)
        {
            await Client.SendAsync(
                Command(Api.NewName()),
                new() { UserId = user, Headers = key is null ? null : new Dictionary<string, object?> { ["api-key"] = key } }
            );
            JsonNode answer = await Client.ReceiveAsync(Answers);
            return (string)(answer["author"] ?? answer["detail"]);
        }

        Assert.Contains("needs a valid key", await AnswerAsync(null, "guest"));
        Assert.Contains("role 'plan'", await AnswerAsync(reader, null));
        Assert.Equal("erp", await AnswerAsync(planner, null));
        await credentials.AddAsync("guest", [Role.Plan], true, Token);
        Assert.Equal("guest", await AnswerAsync(null, "guest"));
    }

    [Fact]
    public async Task Commands_keep_their_order_across_nodes_and_a_scenario_stays_with_its_worker_until_that_goes()
    {
        int solvedElsewhere = 0;
        Node standby = await StartAsync(ServerRole.Api);
        await StartAsync(ServerRole.Worker, (solver, changes, cancellation) =>
        {
            Interlocked.Increment(ref solvedElsewhere);
            return solver.Solve(changes, cancellation);
        });

        for (int index = 0; index < 60; index++)
        {
            await Client.SendAsync(Command($"{index}", Rhs("finishing", 16 + (index / 10.0))));
            if (index == 30)
                await Nodes[0].DisposeAsync();
        }

        await UntilAsync(async () => (await standby.Api.GetAsync($"{Scenario}/revisions/latest?wait=60")).Show("requestId") == "59");
        Assert.Equal(
            Enumerable.Range(0, 60).Select(index => $"{index}"),
            (await standby.Api.ListAsync($"{Scenario}/revisions?after=1")).Select(revision => revision.Show("requestId"))
        );
        Assert.Equal(0, solvedElsewhere);
        await Nodes[1].DisposeAsync();
        Assert.Equal("290 warm", (await standby.Api.ChangeAsync(Scenario, Rhs("finishing", 21))).Show("solve.objective", "solve.start"));
        Assert.Equal(1, solvedElsewhere);
    }

    [Fact]
    public async Task One_trace_runs_from_the_request_through_the_broker_to_the_worker()
    {
        var trace = ActivityTraceId.CreateRandom();
        ConcurrentBag<string> sources = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name is "Microsoft.AspNetCore" or "MassTransit" or "Scenarios",
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            ActivityStarted = activity => sources.Add(activity.TraceId == trace ? activity.Source.Name : null),
        };
        ActivitySource.AddActivityListener(listener);

        // A sweep can get to a revision before its message does, and then there is no request to tie the solve to.
        await UntilAsync(async () =>
        {
            (
                await Api.SendAsync(
                    "POST",
                    $"{Scenario}/revisions",
                    """{"changes": []}""",
                    ("traceparent", $"00-{trace}-{ActivitySpanId.CreateRandom()}-01")
                )
            ).Expect(201);
            return sources.OfType<string>().Distinct().Count() == 3;
        });
    }

    [Fact]
    public async Task A_command_that_was_in_hand_when_the_broker_died_is_applied_once()
    {
        await using (var blocker = new Npgsql.NpgsqlConnection($"{Options.ConnectionString};Pooling=false"))
        {
            await blocker.OpenAsync(Token);
            await new Npgsql.NpgsqlCommand("BEGIN; LOCK scenarios.requests", blocker).ExecuteNonQueryAsync(Token);
            await Client.SendAsync(Command("first", Rhs("finishing", 21)));
            await Client.SendAsync(Command("second", Rhs("finishing", 22)));
            await UntilAsync(async () =>
                (long)
                    await Nodes[0].SqlAsync("SELECT count(*) FROM pg_locks WHERE NOT granted AND relation = 'scenarios.requests'::regclass")
                > 0
            );
            await Broker.KillAsync();
            await Broker.ResumeAsync();
        }

        await Client.DisposeAsync();
        Client = await PlainClient.ConnectAsync(Broker);
        await UntilAsync(async () => (await Client.ReceiveAsync(Answers)).Show("requestId") == "second");
        Assert.Equal(3, await Api.LatestAsync(Scenario));
    }

    [Fact]
    public async Task Commands_and_answers_flow_again_after_the_connection_is_cut_in_mid_traffic()
    {
        using Cable cable = await ReplaceGatewayAsync();
        for (int index = 0; index < 40; index++)
        {
            await Client.SendAsync(Command($"{index}", Rhs("finishing", 16 + (index / 10.0))));
            if (index != 20)
                continue;
            await Client.ReceiveAsync(Answers);
            cable.Cut();
        }

        await UntilAsync(async () => (await Client.ReceiveAsync(Answers)).Show("requestId") == "39");
        Assert.Equal(41, await Api.LatestAsync(Scenario));
    }

    [Fact]
    public async Task Every_command_of_a_sender_who_is_limited_to_other_models_is_rejected_as_if_the_model_did_not_exist()
    {
        var credentials = Nodes[0].Services.GetRequiredService<Credentials>();
        string key = await credentials.AddAsync("emea", [Role.Plan], false, Token, "emea-*");
        await credentials.AddAsync("guest", [Role.Plan], true, Token, "emea-*");
        object before = await Nodes[0].SqlAsync(ModelAccessTests.Everything);
        JsonNode document = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs/asyncapi.json"), Token));
        Assert.Equal(
            "applyChanges",
            document["operations"].AsObject().Single(operation => operation.Value.Show("action") == "receive").Key
        );

        foreach (
            var sender in (RabbitMQ.Client.BasicProperties[])
                [new() { UserId = "guest" }, new() { Headers = new Dictionary<string, object> { ["api-key"] = key } }]
        )
        {
            foreach (
                object command in (object[])
                    [Command("a", Rhs("finishing", 21)), Command("b", Rhs("finshing", 21)), CommandFor($"{Scenario}x", "c")]
            )
            {
                await Client.SendAsync(command, sender);
                Assert.Equal($"There is no model '{Api.ModelOf(Scenario)}'.", (await Client.ReceiveAsync(Answers)).Show("detail"));
            }
        }

        Assert.Equal(before, await Nodes[0].SqlAsync(ModelAccessTests.Everything));
        Api insider = await Nodes[0].MemberAsync("insider", [Role.Read], Api.ModelOf(Scenario));
        Assert.Equal(["revision-solved"], (await insider.GetAsync("/api/v1/events"))["items"].ShowEach("type"));
    }

    [Fact]
    public async Task A_queue_that_is_bound_by_model_gets_every_kind_of_event_of_that_model_and_of_no_other()
    {
        string model = new('計', 90),
            other = await Api.ImportAsync();
        string queue = await Client.Channel.QueueDeclareAsync("", false, true, true, cancellationToken: Token);
        await Client.Channel.QueueBindAsync(queue, BrokerNames.ByModel, BrokerNames.RoutingKeyOf(model), cancellationToken: Token);
        await Client.Channel.QueueBindAsync(queue, BrokerNames.ByModel, Api.ModelOf(Scenario), cancellationToken: Token);

        await Api.ChangeAsync(other);
        (await Api.SendAsync("PUT", model, Textbook("furniture"))).Expect(201);
        Assert.Equal(model, (await Client.ReceiveAsync(queue)).Show("model"));
        await Client.SendAsync(CommandFor(other, "theirs", Rhs("absent", 1)));
        Assert.Contains("absent", (await AnswerToAsync("theirs")).Show("detail"));
        await Client.SendAsync(Command("ours", Rhs("absent", 1)));
        Assert.Equal("ours", (await Client.ReceiveAsync(queue)).Show("requestId"));
        (await Api.SendAsync("POST", $"{Scenario}/revisions/1/approvals")).Expect(201);
        Assert.Equal("scenarios.revision-approved", (await Client.TakeAsync(queue)).Exchange);
    }

    [Fact]
    public async Task A_command_for_a_protected_scenario_is_rejected_by_the_rules_name()
    {
        (await Api.SendAsync("PUT", $"{Api.ModelOf(Scenario)}/policy", """{"protected": ["base"]}""")).Expect(200);

        await Client.SendAsync(Command("around", Rhs("finishing", 21)));

        Assert.Contains("rule 'protected'", (await AnswerToAsync("around")).Show("detail"));
        Assert.Equal(1, await Api.LatestAsync(Scenario));
    }
}
