using RabbitMQ.Client;
using Scenarios.Server.Messaging;

namespace Scenarios.Server.Tests;

/// <summary>No event and no subscriber stops the other announcements.</summary>
[Collection<SharedBroker>]
public sealed class AnnouncementFlowTests(Site site, SharedBroker shared) : BrokerScene(site)
{
    [Fact]
    public async Task An_event_of_over_16_MiB_is_cut_and_says_where_the_rest_is()
    {
        await OpenAsync(await shared.GetAsync());

        BasicGetResult message = await RemoveDenseRowsAsync(variables: 3000);

        JsonNode told = JsonNode.Parse(message.Body.Span);
        Assert.InRange(message.Body.Length, EventSize.MaxBytes / 4, EventSize.MaxBytes);
        Reply whole = await Api.SendAsync("GET", told.Show("cut.revision"));
        Assert.True(whole.Bytes.Length > 16 << 20);
        Assert.Equal(
            whole.Json["changes"].AsArray().Select(change => change.ToJsonString()),
            told["changes"].AsArray().Concat(await Api.ListAsync(told.Show("cut.changes"))).Select(change => change.ToJsonString())
        );
        JsonNode fed = await Api.GetAsync($"/api/v1/events?after={(long)message.BasicProperties.Headers["position"] - 1}");
        Assert.Equal(told.ToJsonString(), fed["items"][0]["revision"].ToJsonString());
    }

    [Fact]
    public async Task On_a_broker_with_a_lower_limit_an_event_is_cut_further()
    {
        await OpenAsync(await OwnBrokerAsync("max_message_size = 200000"));

        BasicGetResult message = await RemoveDenseRowsAsync(variables: 100);

        Assert.InRange(message.Body.Length, 50_000, 200_000);
        Assert.Contains("/changes?offset=", JsonNode.Parse(message.Body.Span).Show("cut.changes"));
    }

    [Fact]
    public async Task A_full_queue_that_refuses_costs_the_other_subscribers_neither_a_wait_nor_a_repeat()
    {
        await OpenAsync(await shared.GetAsync());
        var limit = new Dictionary<string, object> { ["x-max-length"] = 1, ["x-overflow"] = "reject-publish" };
        string full = await Client.Channel.QueueDeclareAsync("", false, exclusive: true, true, limit, cancellationToken: Token);
        await Client.Channel.QueueBindAsync(full, "scenarios.revision-solved", "", cancellationToken: Token);
        using var refusals = new Readings(Nodes[0], "scenarios.relay.refused");

        for (int revision = 2; revision <= 6; revision++)
        {
            await Api.ChangeAsync(Scenario, Rhs("finishing", 16 + revision));
            Assert.Equal($"{revision}", (await Client.ReceiveAsync(Answers)).Show("revision"));
        }

        await UntilAsync(() => Task.FromResult(refusals.Total == 4));
    }

    [Fact]
    public async Task A_relay_that_is_cut_off_says_how_far_behind_it_is_and_leaves_the_work_to_another_node()
    {
        await OpenAsync(await shared.GetAsync(), options => options with { StallTime = TimeSpan.FromSeconds(5) });
        using Cable cable = await ReplaceGatewayAsync();
        await UntilAsync(() => Task.FromResult(Nodes[0].Gauge("scenarios.relay.waiting") == 0));

        cable.Unplug();
        await Api.ChangeAsync(Scenario, Rhs("finishing", 21));
        await Api.ChangeAsync(Scenario, Rhs("finishing", 22));

        await UntilAsync(async () =>
            System.Text.RegularExpressions.Regex.IsMatch(
                (await Api.SendAsync("GET", "/health/ready")).Text,
                @"relay of announcements has been stuck for \d+ seconds, with 2 waiting"
            )
        );
        Assert.Equal(2, Nodes[0].Gauge("scenarios.relay.waiting"));
        await StartAsync(ServerRole.Api);
        await UntilAsync(async () => (await Client.ReceiveAsync(Answers)).Show("revision") == "3");
    }

    /// <returns>The event of a revision that removes 30 full rows. One for another model follows it.</returns>
    private async Task<BasicGetResult> RemoveDenseRowsAsync(int variables)
    {
        string[] rows = [.. Enumerable.Range(0, 30).Select(row => $"r{row}")];
        var builder = new Model.LinearProgramBuilder();
        int[] constraints = [.. rows.Select(row => builder.AddConstraint(row, new(0, 1)))];
        for (int index = 0; index < variables; index++)
        {
            int variable = builder.AddVariable($"x{index}".PadRight(200, '_'), 1, Model.Bounds.NonNegative);
            Array.ForEach(constraints, row => builder.AddCoefficient(row, variable, 1 + row));
        }

        string dense = await Api.ImportAsync(ModelJson.FileOf(builder.Build()));
        await Client.ReceiveAsync(Answers);
        await Api.ChangeAsync(dense, [.. rows.Select(constraint => new { type = "removeConstraint", constraint })]);
        BasicGetResult message = await Client.TakeAsync(Answers);
        await Client.SendAsync(Command("after", Rhs("finishing", 21)));
        Assert.Equal(290, (await AnswerToAsync("after")).Objective());
        return message;
    }
}
