using MassTransit;

namespace Scenarios.Server.Messaging;

/// <summary>
/// Starts and stops the bus. MassTransit's own service ignores a stop that comes before every endpoint is ready, and the bus then goes on
/// consuming for a server that is gone. Cancelling the start leaves some endpoints running too. So here the stop follows the start.
/// </summary>
internal sealed class BusLifetime(IBusControl bus, IBusDepot buses, ServerOptions options) : IHostedService, IAsyncDisposable
{
    public static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(10);

    /// <summary>While the broker is away the start does not end, and the server must stop all the same.</summary>
    private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(2);

    private Task? _start;

    /// <summary>A server starts while its broker is away, and says so in its readiness.</summary>
    public Task StartAsync(CancellationToken cancellationToken)
    {
        _start = buses.Start(cancellationToken);
        return options.Broker is null ? _start : Task.CompletedTask;
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        if (Interlocked.Exchange(ref _start, null) is not { } start)
            return;
        Task stop = StopAfterAsync(start);
        await start.WaitAsync(StartPatience, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (start.IsCompletedSuccessfully)
            await stop.WaitAsync(cancellationToken);
    }

    /// <summary>A host whose start has failed is disposed of without being stopped.</summary>
    public async ValueTask DisposeAsync() => await StopAsync(CancellationToken.None);

    private async Task StopAfterAsync(Task start)
    {
        await start;
        using var patience = new CancellationTokenSource(StopTimeout);

        // The bus passes over an endpoint that has just lost its connection, which would then connect anew.
        try
        {
            await Task.WhenAll(bus.CheckHealth().Endpoints.Values.Select(health => health.ReceiveEndpoint.Stop(patience.Token)));
        }
        finally
        {
            using var more = new CancellationTokenSource(StopTimeout);
            await buses.Stop(more.Token);
        }
    }
}
