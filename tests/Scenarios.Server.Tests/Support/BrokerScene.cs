using Microsoft.Extensions.DependencyInjection;
using Scenarios.Server.Solving;

namespace Scenarios.Server.Tests;

/// <summary>One RabbitMQ for all tests that need no settings of their own, started by the first of them. They run one at a time.</summary>
[CollectionDefinition]
public sealed class SharedBroker : ICollectionFixture<SharedBroker>, IAsyncDisposable
{
    private readonly Lazy<Task<PrivateBroker>> _broker = new(() => PrivateBroker.StartAsync());

    public Task<PrivateBroker> GetAsync() => _broker.Value;

    public async ValueTask DisposeAsync()
    {
        if (_broker is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
            await (await _broker.Value).DisposeAsync();
    }
}

/// <summary>An API and a worker on a broker and a new database, with one model, and a plain client that hears every event.</summary>
public abstract class BrokerScene(Site site) : IAsyncDisposable
{
    private PrivateBroker _ownBroker;

    private protected List<Node> Nodes { get; } = [];

    private protected ServerOptions Options { get; private set; }

    protected Site Site => site;

    protected string Answers { get; } = Api.NewName();

    protected PrivateBroker Broker { get; private set; }

    protected PlainClient Client { get; set; }

    protected string Scenario { get; set; }

    protected Api Api => Nodes[0].Api;

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(Nodes.Select(node => node.DisposeAsync().AsTask()));
        if (Client is { Channel.IsOpen: true })
            await Client.Channel.QueueDeleteAsync(Answers, ifUnused: false, ifEmpty: false);
        await (Client?.DisposeAsync() ?? default);
        await (_ownBroker?.DisposeAsync() ?? default);
        GC.SuppressFinalize(this);
    }

    protected async Task<PrivateBroker> OwnBrokerAsync(params string[] settings) => _ownBroker = await PrivateBroker.StartAsync(settings);

    /// <param name="queueType">If given, the command queue is there before the server, and of this kind.</param>
    private protected async Task OpenAsync(
        PrivateBroker broker,
        Func<ServerOptions, ServerOptions> adjust = null,
        string queueType = null,
        SolveCall call = null
    )
    {
        Broker = broker;
        Options = await site.NewDatabaseAsync() with { Broker = broker.Address };
        Options = adjust?.Invoke(Options) ?? Options;
        Client = await PlainClient.ConnectAsync(broker);

        // A test can hear its last answer and stop before the command is acknowledged. The next test would get that command rejected.
        await Client.Channel.QueueDeleteAsync(PlainClient.Commands, ifUnused: false, ifEmpty: false, cancellationToken: Token);
        if (queueType is not null)
        {
            await Client.Channel.QueueDeclareAsync(
                PlainClient.Commands,
                true,
                false,
                false,
                new Dictionary<string, object> { ["x-queue-type"] = queueType },
                cancellationToken: Token
            );
        }
        await StartAsync(ServerRole.Api);
        await StartAsync(ServerRole.Worker, call);
        await UntilAsync(async () => await ConsumersAsync() == 1);
        await Client.ListenAsync(Answers, "revision-solved", "changes-rejected", "revision-approved");
        Scenario = await Api.ImportAsync();
        await Client.ReceiveAsync(Answers);
    }

    private protected async Task<Node> StartAsync(ServerRole role, SolveCall call = null)
    {
        Nodes.Add(await Node.StartAsync(Options with { Role = role }, call is null ? null : services => services.AddSingleton(call)));
        await UntilAsync(async () => (await Nodes[^1].Api.SendAsync("GET", "/health/ready")).Status == 200);
        return Nodes[^1];
    }

    /// <summary>Puts an API node whose line to the broker can be cut in the place of the first.</summary>
    protected async Task<Cable> ReplaceGatewayAsync()
    {
        await StopGatewayAsync();
        var cable = new Cable(Broker.Address.Port);
        Nodes[0] = await Node.StartAsync(
            Options with
            {
                Role = ServerRole.Api,
                Broker = new UriBuilder(Broker.Address) { Port = cable.Port }.Uri,
            }
        );
        await UntilAsync(async () => await ConsumersAsync() == 1);
        return cable;
    }

    protected async Task StopGatewayAsync()
    {
        await Nodes[0].DisposeAsync();
        await UntilAsync(async () => await ConsumersAsync() == 0);
    }

    protected async Task<uint> ConsumersAsync() => await Client.Channel.ConsumerCountAsync(PlainClient.Commands, Token);

    protected object Command(string requestId, params object[] changes) => CommandFor(Scenario, requestId, changes);

    protected static object CommandFor(string scenario, string requestId, params object[] changes) =>
        new
        {
            requestId,
            model = Api.ModelOf(scenario),
            scenario = scenario.Split('/')[^1],
            changes,
        };

    /// <summary>Passes over other events, such as repeated ones.</summary>
    protected async Task<JsonNode> AnswerToAsync(string requestId)
    {
        JsonNode answer = null;
        await UntilAsync(async () => (answer = await Client.ReceiveAsync(Answers)).Show("requestId") == requestId);
        return answer;
    }

    protected async Task<IEnumerable<string>> RequestIdsAsync(string scenario) =>
        (await Api.ListAsync($"{scenario}/revisions?after=1")).Select(revision => revision.Show("requestId"));
}
