using MassTransit;
using MassTransit.RabbitMqTransport;

namespace Scenarios.Server.Messaging;

/// <summary>
/// Has an endpoint reconnect when its channel has closed. MassTransit waits to be told of that, and if the connection breaks during a
/// delivery the notice can get lost, which would leave the queue without a consumer for good.
/// </summary>
internal sealed class ConsumerWatch : IFilter<ChannelContext>
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    public void Probe(ProbeContext context) => context.CreateFilterScope("consumerWatch");

    public async Task Send(ChannelContext context, IPipe<ChannelContext> next)
    {
        Task consuming = next.Send(context);
        for (bool wasOpen = true; wasOpen; )
        {
            wasOpen = context.Channel.IsOpen && context.ConnectionContext.Connection.IsOpen;
            await consuming.WaitAsync(Interval).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (consuming.IsCompleted)
            {
                await consuming;
                return;
            }
        }

        throw new RabbitMqConnectionException("The consumer's channel has closed.");
    }
}
