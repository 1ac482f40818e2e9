using MassTransit;
using MassTransit.RabbitMqTransport;
using MassTransit.RabbitMqTransport.Configuration;
using MassTransit.Transports;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Scenarios.Server.Messaging;

/// <summary>The bus's connection to RabbitMQ, for the few things that MassTransit does not offer.</summary>
internal sealed class BrokerConnection(IBusInstance bus)
{
    /// <summary>Whether a client can send commands, and bind to the events of a model.</summary>
    public bool HasDeclared { get; private set; }

    public static Task DeclareByModelAsync(IChannel channel, CancellationToken cancellation) =>
        channel.ExchangeDeclareAsync(BrokerNames.ByModel, ExchangeType.Topic, durable: true, cancellationToken: cancellation);

    public async Task<IChannel> OpenChannelAsync(bool isConfirmed, CancellationToken cancellation)
    {
        IConnection? connection = null;
        await ((IRabbitMqHostConfiguration)bus.HostConfiguration).ConnectionContextSupervisor.Send(
            Pipe.Execute<ConnectionContext>(context => connection = context.Connection),
            cancellation
        );
        return await connection!.CreateChannelAsync(new(isConfirmed, publisherConfirmationTrackingEnabled: false), cancellation);
    }

    /// <summary>A queue that exists is taken as it is. Declaring it again would fail if a site has made it of another kind than its default.</summary>
    public async Task DeclareCommandQueueAsync(CancellationToken cancellation)
    {
        bool exists = await CountCommandsAsync(cancellation) is not null;
        await using IChannel channel = await OpenChannelAsync(isConfirmed: false, cancellation);
        if (!exists)
        {
            await channel.QueueDeclareAsync(
                BrokerNames.Commands,
                durable: true,
                exclusive: false,
                autoDelete: false,
                cancellationToken: cancellation
            );
        }

        // MassTransit's clients send to an exchange with the queue's name, or publish to one with the message's name.
        string published = bus.Bus.Topology.Message<ApplyChanges>().EntityName;
        foreach (string exchange in (string[])[BrokerNames.Commands, published])
            await channel.ExchangeDeclareAsync(exchange, ExchangeType.Fanout, durable: true, cancellationToken: cancellation);
        await channel.QueueBindAsync(BrokerNames.Commands, BrokerNames.Commands, "", cancellationToken: cancellation);
        await channel.ExchangeBindAsync(BrokerNames.Commands, published, "", cancellationToken: cancellation);
        await DeclareByModelAsync(channel, cancellation);
        HasDeclared = true;
    }

    /// <returns>Null if there is no command queue.</returns>
    public async Task<QueueDeclareOk?> CountCommandsAsync(CancellationToken cancellation)
    {
        await using IChannel channel = await OpenChannelAsync(isConfirmed: false, cancellation);
        try
        {
            return await channel.QueueDeclarePassiveAsync(BrokerNames.Commands, cancellation);
        }
        catch (OperationInterruptedException error) when (error.ShutdownReason?.ReplyCode == Constants.NotFound)
        {
            return null;
        }
    }
}
