using Scenarios.Cluster;
using Scenarios.Testing;

namespace Scenarios.Cli.Tests;

/// <summary>The topology of docker-compose.yml as processes on loopback: an API, two workers, PostgreSQL and RabbitMQ.</summary>
internal sealed class Deployment : IAsyncDisposable
{
    public static readonly string[] Parts = ["api", "worker 1", "worker 2", "postgres", "rabbitmq"];

    private readonly Scratch _scratch = new();
    private readonly ServerProcess[] _servers = new ServerProcess[3];
    private PrivateCluster _postgres;

    public PrivateBroker Broker { get; private set; }

    public Uri Api { get; } = new($"http://127.0.0.1:{Ports.Free()}");

    public static async Task<Deployment> StartAsync()
    {
        var deployment = new Deployment { Broker = await PrivateBroker.StartAsync() };
        deployment._postgres = await PrivateCluster.StartAsync(deployment._scratch.Root, Token);
        await Task.WhenAll(Enumerable.Range(0, 3).Select(deployment.StartServerAsync));
        return deployment;
    }

    /// <summary>Kills a part with SIGKILL, and returns when it is back.</summary>
    public async Task CrashAsync(int part)
    {
        if (part < _servers.Length)
        {
            await _servers[part].DisposeAsync();
            Assert.False(_servers[part].Log.Contains("fail: Scenarios."), _servers[part].Log);
            await StartServerAsync(part);
        }
        else if (Parts[part] == "rabbitmq")
        {
            await Broker.KillAsync();
            await Broker.ResumeAsync();
        }
        else
        {
            // The private cluster starts its PostgreSQL again by itself.
            await KillAsync(PostmasterOf(_scratch.Root), withChildren: true);
            await UntilAsync(() =>
                Sql.RunAsync(_postgres.ConnectionString, "SELECT 1")
                    .ContinueWith(query => query.IsCompletedSuccessfully, TaskScheduler.Default)
            );
        }

        Assert.All(_servers, server => Assert.False(server.HasExited, server.Log));
    }

    /// <summary>With SIGKILL, and for good.</summary>
    public ValueTask KillServerAsync(int part) => _servers[part].DisposeAsync();

    public Task<object> QueryAsync(string sql) => Sql.RunAsync(_postgres.ConnectionString, sql);

    /// <summary>What to look at when a run fails.</summary>
    public async Task<string> DescribeAsync()
    {
        await using PlainClient client = await PlainClient.ConnectAsync(Broker);
        var queue = await client.Channel.QueueDeclarePassiveAsync(PlainClient.Commands, Token);
        object relay = await QueryAsync(
            "SELECT format('%s of %s', max(published), count(*)) FROM scenarios.announcements, scenarios.relay"
        );
        return $"Published: {relay}\nCommands: {queue.MessageCount} waiting, {queue.ConsumerCount} consumers\n"
            + string.Concat(_servers.Select((server, part) => $"{Parts[part]}:\n{server.Log}\n"));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (ServerProcess server in _servers)
            await server.DisposeAsync();
        await Broker.DisposeAsync();
        await _postgres.DisposeAsync();
        _scratch.Dispose();
    }

    private Task<Uri> StartServerAsync(int index) =>
        (
            _servers[index] = new(
                [
                    "--role",
                    index == 0 ? "api" : "worker",
                    "--data",
                    _scratch["keys"],
                    "--urls",
                    index == 0 ? Api.OriginalString : RunningProgram.AnyPort,
                ],
                ("SCENARIOS_DATABASE", _postgres.ConnectionString),
                ("SCENARIOS_BROKER", Broker.Address.OriginalString)
            )
        ).AddressAsync();
}
