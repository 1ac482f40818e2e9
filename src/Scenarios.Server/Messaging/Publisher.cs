using System.Net.Mime;
using MassTransit;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Scenarios.Server.Messaging;

/// <param name="Type">The class by which MassTransit's consumers know it.</param>
/// <param name="Body">Plain JSON, exactly as the API would write it.</param>
internal sealed record Publication(string Exchange, Type Type, long Position, string? Model, byte[] Body);

/// <summary>
/// Publishes on a channel of its own, and hears the broker's verdict on each message. MassTransit would take a subscriber's refusal for
/// a broken connection, and repeat the message to everybody without end.
/// </summary>
internal sealed class Publisher : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly IChannel _channel;
    private readonly Lock _gate = new();
    private readonly HashSet<ulong> _unconfirmed = [];
    private TaskCompletionSource<int> _confirmed = new();
    private ulong _published;
    private int _refused;

    private Publisher(IChannel channel)
    {
        _channel = channel;
        channel.BasicAcksAsync += (_, ack) => Settle(ack.DeliveryTag, ack.Multiple, isRefused: false);
        channel.BasicNacksAsync += (_, nack) => Settle(nack.DeliveryTag, nack.Multiple, isRefused: true);
        channel.ChannelShutdownAsync += (_, reason) => Task.FromResult(_confirmed.TrySetException(new AlreadyClosedException(reason)));
    }

    public bool IsOpen => _channel.IsOpen;

    /// <summary>Whether the broker closed the channel over a message above its <c>max_message_size</c>.</summary>
    public bool MetSizeLimit =>
        _channel.CloseReason is { ReplyCode: Constants.PreconditionFailed } reason && reason.ReplyText.Contains("message size");

    public static async Task<Publisher> OpenAsync(BrokerConnection broker, CancellationToken cancellation)
    {
        IChannel channel = await broker.OpenChannelAsync(isConfirmed: true, cancellation);
        await BrokerConnection.DeclareByModelAsync(channel, cancellation);
        foreach (string exchange in (string[])[BrokerNames.RevisionSolved, BrokerNames.ChangesRejected, BrokerNames.RevisionApproved])
        {
            await channel.ExchangeDeclareAsync(
                exchange,
                RabbitMQ.Client.ExchangeType.Fanout,
                durable: true,
                cancellationToken: cancellation
            );
            await channel.ExchangeBindAsync(BrokerNames.ByModel, exchange, "", cancellationToken: cancellation);
        }

        return new(channel);
    }

    /// <summary>Sends them all, and then waits for all verdicts. After an exception the publisher is of no further use.</summary>
    /// <returns>How many were refused by some queue. The other queues have them.</returns>
    public async Task<int> PublishAsync(IReadOnlyList<Publication> messages, CancellationToken cancellation)
    {
        if (messages.Count == 0)
            return 0;
        lock (_gate)
        {
            (_confirmed, _refused) = (new(TaskCreationOptions.RunContinuationsAsynchronously), 0);
            _unconfirmed.UnionWith(messages.Select(_ => ++_published));
        }

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Patience);
        try
        {
            foreach (Publication message in messages)
                await _channel.BasicPublishAsync(message.Exchange, "", mandatory: false, Properties(message), message.Body, patience.Token);
            return await _confirmed.Task.WaitAsync(patience.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException($"The broker confirmed nothing for {Patience.TotalSeconds} seconds.");
        }
    }

    /// <summary>It does not wait long for a broker that may be gone.</summary>
    public async ValueTask DisposeAsync() =>
        await _channel.DisposeAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(1)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private static BasicProperties Properties(Publication message)
    {
        string id = $"{NewId.NextGuid()}";
        return new()
        {
            Persistent = true,
            ContentType = MediaTypeNames.Application.Json,
            MessageId = id,
            Headers = new Dictionary<string, object?>
            {
                [MessageHeaders.MessageId] = id,
                [MessageHeaders.MessageType] = MessageUrn.ForTypeString(message.Type),
                [BrokerNames.PositionHeader] = message.Position,

                // A further routing key, which the broker removes before delivery. So the fanouts' subscribers still get an empty one.
                ["BCC"] = new[] { BrokerNames.RoutingKeyOf(message.Model ?? "") },
            },
        };
    }

    private Task Settle(ulong tag, bool andAllBefore, bool isRefused)
    {
        lock (_gate)
        {
            int settled = andAllBefore ? _unconfirmed.RemoveWhere(other => other <= tag) : Convert.ToInt32(_unconfirmed.Remove(tag));
            _refused += isRefused ? settled : 0;
            if (_unconfirmed.Count == 0)
                _confirmed.TrySetResult(_refused);
        }

        return Task.CompletedTask;
    }
}
