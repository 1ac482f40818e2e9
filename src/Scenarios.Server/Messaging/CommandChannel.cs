using MassTransit;
using MassTransit.RabbitMqTransport;
using RabbitMQ.Client;

namespace Scenarios.Server.Messaging;

/// <summary>
/// Stands before the consumer of commands each time that it connects. It holds it back until the queue has no other consumer, since a
/// quorum queue admits several whatever they ask for; and until the inbox takes a command, since each delivery in vain counts towards
/// that queue's limit.
/// </summary>
/// <param name="term">Ends when this node is no longer the gateway.</param>
internal sealed class CommandChannel(BrokerConnection broker, Inbox inbox, Lanes lanes, GatewayStatus status, CancellationToken term)
    : IFilter<ChannelContext>
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200),
        WatchInterval = TimeSpan.FromSeconds(1);

    private volatile Intake? _intake;

    /// <summary>Whether closing the channel now would hand commands back to the broker.</summary>
    public bool HoldsCommands => _intake?.LongestWait is not null;

    public void Probe(ProbeContext context) => context.CreateFilterScope("commandChannel");

    public async Task Send(ChannelContext context, IPipe<ChannelContext> next)
    {
        using var ended = new CancellationTokenSource();
        CancellationToken closed = ended.Token;
        try
        {
            await AwaitTurnAsync(context.Channel);
            Intake intake = _intake = context.GetOrAddPayload(() => new Intake(commands => lanes.AddAsync(commands, closed), closed));
            await WatchAsync(context.Channel, intake, next.Send(context));
        }
        catch (Exception error) when (!term.IsCancellationRequested)
        {
            status.Consumer.Cause = error.Message;
            throw;
        }
        finally
        {
            // Closing ends the consumer and returns its deliveries in one step, so the next consumer gets those first.
            await context
                .Channel.AbortAsync(CancellationToken.None)
                .WaitAsync(WatchInterval)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await ended.CancelAsync();
            _intake = null;
        }
    }

    private async Task AwaitTurnAsync(IChannel channel)
    {
        await broker.DeclareCommandQueueAsync(term);
        while (await channel.ConsumerCountAsync(BrokerNames.Commands, term) > 0)
        {
            status.Consumer.Cause = "Another consumer holds the queue.";
            await Task.Delay(Pause, term);
        }

        await inbox.ProbeAsync(term);
        await lanes.ResumeAsync(term);
    }

    private async Task WatchAsync(IChannel channel, Intake intake, Task consuming)
    {
        while (true)
        {
            await consuming.WaitAsync(WatchInterval, term).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            term.ThrowIfCancellationRequested();
            if (consuming.IsCompleted)
                break;
            QueueDeclareOk queue = await channel.QueueDeclarePassiveAsync(BrokerNames.Commands, term);
            if (queue.ConsumerCount != 1)
                status.Consumer.Cause = $"The queue has {queue.ConsumerCount} consumers.";
            else if (intake.LongestWait > WatchInterval)
                status.Consumer.Cause = "The database does not take the commands.";
            else
                status.Consumer.NoteProgress();
        }

        await consuming;
    }
}
