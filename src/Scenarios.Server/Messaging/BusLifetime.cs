using MassTransit;

namespace Scenarios.Server.Messaging;

/// <summary>
/// Starts and stops the bus. MassTransit's own service ignores a stop that comes before every endpoint is ready, and the bus then goes on
/// connecting and consuming for a server that is gone. Here such a start is cancelled, which stops what it has begun.
/// </summary>
internal sealed class BusLifetime(IBusDepot buses, ServerOptions options) : IHostedService, IAsyncDisposable
{
    public static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _abandon = new();
    private Task? _start;

    /// <summary>A server starts while its broker is away, and says so in its readiness.</summary>
    public Task StartAsync(CancellationToken cancellationToken)
    {
        _start = buses.Start(_abandon.Token);
        return options.Broker is null ? _start.WaitAsync(cancellationToken) : Task.CompletedTask;
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        if (Interlocked.Exchange(ref _start, null) is not { } start)
            return;
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        patience.CancelAfter(StopTimeout);
        if (!start.IsCompleted)
            await _abandon.CancelAsync();
        await start.WaitAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (start.IsCompletedSuccessfully)
            await buses.Stop(patience.Token);
    }

    /// <summary>A host whose start has failed is disposed of without being stopped.</summary>
    public async ValueTask DisposeAsync()
    {
        await StopAsync(CancellationToken.None);
        _abandon.Dispose();
    }
}
