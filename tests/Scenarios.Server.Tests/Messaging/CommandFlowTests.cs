using MassTransit;
using MassTransit.RabbitMqTransport;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using Scenarios.Server.Messaging;

namespace Scenarios.Server.Tests;

/// <summary>No command, scenario or kind of queue stops the other commands, or upsets their order.</summary>
[Collection<SharedBroker>]
public sealed class CommandFlowTests(Site site, SharedBroker shared) : BrokerScene(site)
{
    [Fact]
    public async Task A_full_backlog_holds_up_only_its_own_scenario_however_many_commands_wait_and_across_a_restart()
    {
        using var release = new ManualResetEventSlim();
        await OpenAsync(
            await shared.GetAsync(),
            options => options with { MaxBacklog = 2 },
            call: (solver, changes, cancellation) =>
            {
                if (changes is [Model.SetCost])
                    release.Wait(cancellation);
                return solver.Solve(changes, cancellation);
            }
        );
        string slow = await Api.BranchAsync(Scenario, "slow");
        string[] requests = [.. Enumerable.Range(0, 300).Select(index => $"{index}")];
        foreach (string request in requests)
            await Client.SendAsync(CommandFor(slow, request, Cost("desks", 60)));

        await Client.SendAsync(Command("other", Rhs("finishing", 21)));
        Assert.Equal("other 290", (await Client.ReceiveAsync(Answers)).Show("requestId", "solve.objective"));
        await UntilAsync(() => Task.FromResult(Nodes[0].Gauge("scenarios.commands.waiting") >= 298));

        Nodes[0] = await Node.StartAsync(await StoppedAsync() with { MaxBacklog = 1000 });
        await Client.SendAsync(CommandFor(slow, "last"));
        release.Set();
        await AnswerToAsync("last");
        Assert.Equal([.. requests, "last"], await RequestIdsAsync(slow));
        await UntilAsync(async () => (long)await Nodes[0].SqlAsync("SELECT count(*) FROM scenarios.commands") == 0);

        async Task<ServerOptions> StoppedAsync()
        {
            await StopGatewayAsync();
            return Nodes[0].Options;
        }
    }

    [Fact]
    public async Task A_command_on_a_quorum_queue_outlasts_more_restarts_than_the_queue_allows_deliveries()
    {
        PrivateBroker.NeedVersion4();
        await OpenAsync(await shared.GetAsync(), queueType: "quorum");
        await using (var blocker = new NpgsqlConnection($"{Options.ConnectionString};Pooling=false"))
        {
            await blocker.OpenAsync(Token);
            await new NpgsqlCommand("BEGIN; LOCK scenarios.requests", blocker).ExecuteNonQueryAsync(Token);
            await Client.SendAsync(Command("patient", Rhs("finishing", 21)));
            for (int restart = 0; restart < 22; restart++)
            {
                Nodes[0] = await Nodes[0].RestartAsync();
                await UntilAsync(async () => await ConsumersAsync() == 1);
            }
        }

        Assert.Equal(290, (await AnswerToAsync("patient")).Objective());
    }

    [Fact]
    public async Task A_worker_that_is_stopped_while_its_bus_is_starting_leaves_no_consumer()
    {
        await OpenAsync(await shared.GetAsync());
        using var cable = new Cable(Broker.Address.Port);
        Uri address = new UriBuilder(Broker.Address) { Port = cable.Port }.Uri;

        // The broker's answers are held back, so the bus cannot start before the worker has stopped.
        cable.Hold();
        Node stopped = await Node.StartAsync(Options with { Role = ServerRole.Worker, Broker = address });
        await UntilAsync(() => Task.FromResult(cable.HasConnections));
        await stopped.DisposeAsync();
        cable.Release();

        // These stops come when the connection is there, and some endpoints are ready or about to be.
        for (int restart = 0; restart < 3; restart++)
            await (await Node.StartAsync(Options with { Role = ServerRole.Worker })).DisposeAsync();

        // A bus that had gone on would be consuming before that of a worker which only starts now.
        await StartAsync(ServerRole.Worker);
        await UntilAsync(async () => await Client.Channel.ConsumerCountAsync("scenarios-study-block", Token) == 2);
    }

    [Fact]
    public async Task A_worker_that_is_stopped_just_after_losing_its_connection_does_not_connect_anew()
    {
        await OpenAsync(await shared.GetAsync());
        using var cable = new Cable(Broker.Address.Port);
        ServerOptions options = Options with
        {
            Role = ServerRole.Worker,
            Broker = new UriBuilder(Broker.Address) { Port = cable.Port }.Uri,
        };
        var (stopped, witness) = (await Node.StartAsync(options), await Node.StartAsync(options));
        Nodes.AddRange(stopped, witness);
        await UntilAsync(() => Task.FromResult(IsConnected(stopped) && IsConnected(witness)));

        cable.Cut();
        await UntilAsync(() => Task.FromResult(!IsConnected(stopped) && !IsConnected(witness)));
        await stopped.DisposeAsync();

        // Both would come back after the same pause.
        await UntilAsync(() => Task.FromResult(IsConnected(witness)));
        await witness.DisposeAsync();
        await UntilAsync(async () => await Client.Channel.ConsumerCountAsync("scenarios-study-block", Token) == 1);

        static bool IsConnected(Node node) => node.Services.GetRequiredService<Readiness>().HasBroker;
    }

    [Fact]
    public async Task No_command_is_taken_from_the_queue_while_it_could_not_be_stored()
    {
        await OpenAsync(await shared.GetAsync());
        await StopGatewayAsync();
        await Client.SendAsync(Command("patient", Rhs("finishing", 21)));
        await Nodes[1].SqlAsync("ALTER TABLE scenarios.commands ADD CONSTRAINT broken CHECK (false)");
        Nodes[0] = await Node.StartAsync(Nodes[0].Options with { StallTime = TimeSpan.FromSeconds(3) });

        await UntilAsync(async () => (await Api.SendAsync("GET", "/health/ready")).Text.Contains("broken"));
        BasicGetResult untouched = await Client.Channel.BasicGetAsync(PlainClient.Commands, autoAck: false, Token);
        Assert.False(untouched.Redelivered);

        await Client.Channel.BasicRejectAsync(untouched.DeliveryTag, requeue: true, Token);
        await Nodes[1].SqlAsync("ALTER TABLE scenarios.commands DROP CONSTRAINT broken");
        Assert.Equal(290, (await AnswerToAsync("patient")).Objective());
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("quorum")]
    public async Task Another_consumer_shows_in_readiness_and_metrics_and_what_it_held_is_not_overtaken(string queueType)
    {
        await OpenAsync(await shared.GetAsync(), queueType: queueType);
        await StopGatewayAsync();
        await using (PlainClient other = await PlainClient.ConnectAsync(Broker))
        {
            await other.Channel.BasicQosAsync(0, 1, false, Token);
            await other.Channel.BasicConsumeAsync(
                PlainClient.Commands,
                false,
                "",
                false,
                exclusive: true,
                null,
                new AsyncEventingBasicConsumer(other.Channel),
                Token
            );
            foreach (string request in (string[])["first", "second", "third"])
                await Client.SendAsync(Command(request));
            Nodes[0] = await Node.StartAsync(Nodes[0].Options with { StallTime = TimeSpan.FromSeconds(3) });

            await UntilAsync(async () =>
                await Api.SendAsync("GET", "/health/ready") is { Status: 503 } reply
                && reply.Text.Contains("with 2 waiting. Another consumer")
            );
            Assert.Equal(2, Nodes[0].Gauge("scenarios.commands.queued"));
            Assert.True(Nodes[0].Gauge("scenarios.commands.stalled") >= 3);
        }

        await AnswerToAsync("third");
        Assert.Equal(["first", "second", "third"], await RequestIdsAsync(Scenario));
        await UntilAsync(async () => (await Api.SendAsync("GET", "/health/ready")).Status == 200);
    }

    [Fact]
    public async Task A_rejected_command_that_is_delivered_again_is_not_applied_after_later_ones()
    {
        await OpenAsync(await shared.GetAsync());
        object early = Command("early", Cost("stools", 30));
        await Client.SendAsync(early);
        await Client.SendAsync(
            Command(
                "stools",
                new
                {
                    type = "addVariable",
                    variable = "stools",
                    upper = 1,
                }
            )
        );
        Assert.Contains("no variable 'stools'", (await AnswerToAsync("early")).Show("detail"));
        await AnswerToAsync("stools");

        await StopGatewayAsync();
        await Client.SendAsync(early);
        await Client.Channel.BasicRejectAsync(
            (await Client.Channel.BasicGetAsync(PlainClient.Commands, false, Token)).DeliveryTag,
            true,
            Token
        );
        Nodes[0] = await Nodes[0].RestartAsync();
        Assert.Contains("no variable 'stools'", (await AnswerToAsync("early")).Show("detail"));

        await Client.SendAsync(early);
        await UntilAsync(async () => (await AnswerToAsync("early"))["revision"] is not null);
    }

    [Fact]
    public async Task Where_quorum_queues_are_the_default_a_command_of_70_MB_is_applied_and_one_above_the_limit_is_set_aside()
    {
        PrivateBroker.NeedVersion4();
        string[] settings =
        [
            "max_message_size = 134217728",
            "default_queue_type = quorum",
            "deprecated_features.permit.transient_nonexcl_queues = false",
        ];
        await OpenAsync(await OwnBrokerAsync(settings), options => options with { MaxRequestBytes = 71 << 20 });
        byte[] Padded(string request, int megabytes)
        {
            byte[] body = new byte[megabytes << 20];
            body.AsSpan().Fill((byte)' ');
            System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(Command(request, Rhs("finishing", 21))).CopyTo(body, 0);
            return body;
        }

        await Client.SendAsync(Padded("large", 70));
        Assert.Equal(290, (await AnswerToAsync("large")).Objective());
        await Client.SendAsync(Padded("larger", 72));
        Assert.Contains("larger than the limit", (await AnswerToAsync("null")).Show("detail"));
        Assert.Equal(72 << 20, (await Client.TakeAsync($"{PlainClient.Commands}_error")).Body.Length);
        await Client.SendAsync(Command("small", Rhs("finishing", 22)));
        Assert.Equal(300, (await AnswerToAsync("small")).Objective());
    }

    [Fact]
    public async Task What_the_first_release_declared_is_taken_as_it_is_and_each_way_into_the_queue_works()
    {
        const string Published = "Scenarios.Contracts:ApplyChanges";
        PrivateBroker broker = await OwnBrokerAsync();
        await using (PlainClient earlier = await PlainClient.ConnectAsync(broker))
        {
            string[] events = ["scenarios.revision-solved", "scenarios.changes-rejected", "scenarios.revision-approved"];
            foreach (string exchange in (string[])[Published, PlainClient.Commands, .. events])
                await earlier.Channel.ExchangeDeclareAsync(exchange, "fanout", durable: true, cancellationToken: Token);
            await earlier.Channel.ExchangeBindAsync(PlainClient.Commands, Published, "", cancellationToken: Token);
        }

        await OpenAsync(broker, queueType: "classic");

        foreach (string exchange in (string[])["", PlainClient.Commands, Published])
        {
            byte[] command = System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(Command($"by '{exchange}'"));
            await Client.Channel.BasicPublishAsync(exchange, exchange == "" ? PlainClient.Commands : "", mandatory: true, command, Token);
            BasicGetResult answer = await Client.TakeAsync(Answers);
            Assert.Equal($"by '{exchange}'", System.Text.Json.Nodes.JsonNode.Parse(answer.Body.Span).Show("requestId"));
            Assert.Equal(("application/json", true), (answer.BasicProperties.ContentType, answer.BasicProperties.Persistent));
            Assert.Equal("urn:message:Scenarios.Contracts:RevisionView"u8.ToArray(), answer.BasicProperties.Headers["MT-MessageType"]);
        }
    }

    [Fact]
    public async Task A_queue_that_is_deleted_is_declared_again()
    {
        await OpenAsync(await shared.GetAsync());
        await Client.Channel.QueueDeleteAsync(PlainClient.Commands, ifUnused: false, ifEmpty: false, cancellationToken: Token);

        await UntilAsync(async () => await Record.ExceptionAsync(() => Client.SendAsync(Command("after"))) is null);
        Assert.Equal(280, (await AnswerToAsync("after")).Objective());
    }

    [Fact]
    public async Task A_consumer_that_is_never_told_of_a_broken_connection_still_reconnects()
    {
        PrivateBroker broker = await shared.GetAsync();
        using var cable = new Cable(broker.Address.Port);
        var deaf = new DeafConsumer();
        IBusControl bus = Bus.Factory.CreateUsingRabbitMq(rabbit =>
        {
            rabbit.Host(new UriBuilder(broker.Address) { Port = cable.Port }.Uri);
            rabbit.ReceiveEndpoint(Answers, endpoint => endpoint.ConfigureChannel(pipe =>
                {
                    pipe.UseFilter(new ConsumerWatch());
                    pipe.UseFilter(deaf);
                }));
        });
        await bus.StartAsync(Token);

        cable.Cut();

        await UntilAsync(() => Task.FromResult(deaf.Connections > 1));
        await bus.StopAsync(Token);
    }

    /// <summary>On its first connection it never returns, like a consumer whose notice got lost.</summary>
    private sealed class DeafConsumer : IFilter<ChannelContext>
    {
        public int Connections { get; private set; }

        public void Probe(ProbeContext context) => context.CreateFilterScope("deaf");

        public Task Send(ChannelContext context, IPipe<ChannelContext> next) =>
            ++Connections > 1 ? next.Send(context) : Task.WhenAll(next.Send(context), new TaskCompletionSource().Task);
    }
}
