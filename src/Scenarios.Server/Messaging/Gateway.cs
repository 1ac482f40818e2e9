using System.Diagnostics;
using MassTransit;
using Npgsql;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Messaging;

/// <summary>
/// Commands keep their order only with one consumer, and announcements only with one publisher. So of all API nodes, the one that holds
/// a lock in PostgreSQL does both. Its term ends when it loses the lock or the database, or gets nowhere with the broker.
/// </summary>
internal sealed partial class Gateway(
    AdvisoryLocks locks,
    NpgsqlDataSource source,
    IBus bus,
    BrokerConnection broker,
    CommandFilter filter,
    CommandHandler handler,
    Inbox inbox,
    Relay relay,
    GatewayStatus status,
    ServerOptions options,
    ILogger<Gateway> logger
) : BackgroundService
{
    private const string Lock = "gateway";

    /// <summary>The most commands that are stored in one transaction.</summary>
    private const int Prefetch = 64;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500),
        SurveyInterval = TimeSpan.FromSeconds(2),
        TidyInterval = TimeSpan.FromMinutes(1),
        Patience = TimeSpan.FromSeconds(10);

    private HostReceiveEndpointHandle? _endpoint;

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(DeclareAsync(stoppingToken), StandByAsync(stoppingToken));

    /// <summary>Every API node does this, so that a client can send as soon as any of them is ready.</summary>
    private async Task DeclareAsync(CancellationToken stopping)
    {
        while (true)
        {
            await broker.DeclareCommandQueueAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (broker.HasDeclared)
                return;
            await Task.Delay(Pause, stopping);
        }
    }

    private async Task StandByAsync(CancellationToken stopping)
    {
        for (bool failing = false; ; await Task.Delay(Pause, stopping))
        {
            try
            {
                await DisconnectAsync();
                await source.RequireWritableAsync(stopping);
                await locks.KeepAliveAsync(stopping);
                (failing, status.IsGateway) = (false, await locks.TryTakeAsync(Lock, stopping));
                if (!status.IsGateway)
                    continue;
                await ServeAsync(stopping);

                // Another node may have a better line to the broker, so it gets the time to take over.
                await locks.ReleaseAsync(Lock, stopping);
                await Task.Delay(2 * Pause, stopping);
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                if (!failing)
                    LogFailing(error.Message);
                (failing, status.Consumer.Cause, status.Relay.Cause) = (true, error.Message, error.Message);
            }
        }
    }

    private async Task ServeAsync(CancellationToken stopping)
    {
        using var term = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        await using var lanes = new Lanes(inbox, handler, logger, term.Token);
        var channel = new CommandChannel(broker, inbox, lanes, status, term.Token);
        _endpoint = bus.ConnectReceiveEndpoint(BrokerNames.Commands, endpoint =>
            Configure((IRabbitMqReceiveEndpointConfigurator)endpoint, channel)
        );
        Task work = Task.WhenAll(relay.RunAsync(term.Token), SurveyAsync(lanes, term.Token));
        try
        {
            for (long started = Stopwatch.GetTimestamp(); locks.Holds(Lock); await locks.KeepAliveAsync(stopping))
            {
                if (Stopwatch.GetElapsedTime(started) > options.StallTime && status.Trouble is { } trouble && !channel.HoldsCommands)
                {
                    LogStuck(trouble);
                    return;
                }

                await Task.Delay(Pause, stopping);
            }
        }
        finally
        {
            await term.CancelAsync();
            await Task.WhenAll(work, DisconnectAsync()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Configure(IRabbitMqReceiveEndpointConfigurator endpoint, CommandChannel channel)
    {
        (endpoint.PrefetchCount, endpoint.ExclusiveConsumer, endpoint.BindQueue) = (Prefetch, true, false);
        endpoint.ConfigureChannel(pipe =>
        {
            pipe.UseFilter(channel);
            pipe.UseFilter(new ConsumerWatch());
        });
        endpoint.ConfigureReceive(pipe => pipe.UseFilter(filter));
    }

    private async Task DisconnectAsync()
    {
        using var patience = new CancellationTokenSource(Patience);
        await (_endpoint?.StopAsync(patience.Token).WaitAsync(2 * Patience) ?? Task.CompletedTask);
        _endpoint = null;
    }

    /// <summary>Counts what waits, and takes up commands that an earlier gateway left, also while the broker is away.</summary>
    private async Task SurveyAsync(Lanes lanes, CancellationToken term)
    {
        long tidied = Stopwatch.GetTimestamp();
        async Task CountAsync()
        {
            List<WaitingLane> waiting = await lanes.ResumeAsync(term);
            status.WaitingCommands = waiting.Sum(lane => lane.Count);
            status.OldestCommandSeconds = waiting.Max(lane => (double?)lane.Seconds) ?? 0;
            status.WaitingAnnouncements = await relay.CountWaitingAsync(term);
            if (Stopwatch.GetElapsedTime(tidied) > TidyInterval)
            {
                await inbox.ForgetOldRejectionsAsync(term);
                tidied = Stopwatch.GetTimestamp();
            }
            status.QueuedCommands = (await broker.CountCommandsAsync(term))?.MessageCount ?? 0;
        }

        for (; ; await Task.Delay(SurveyInterval, term))
            await CountAsync().WaitAsync(term).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    [LoggerMessage(LogLevel.Warning, "Commands and announcements wait: {Cause}")]
    private partial void LogFailing(string cause);

    [LoggerMessage(LogLevel.Warning, "{Trouble} This node connects anew, unless another takes over.")]
    private partial void LogStuck(string trouble);
}
