using System.Diagnostics;

namespace Scenarios.Server.Messaging;

/// <summary>
/// Stores the deliveries of one channel in the order in which the broker sent them, many in one transaction. MassTransit hands them
/// over side by side, but the broker numbers them 1, 2, 3 and so on.
/// </summary>
/// <param name="store">Returns when the commands are durable, and throws only once the channel has ended.</param>
internal sealed class Intake(Func<IReadOnlyList<Command>, Task> store, CancellationToken ended)
{
    /// <summary>A statement takes no further command once it has this many bytes.</summary>
    private const int BatchBytes = 4 << 20;

    private readonly Lock _gate = new();
    private readonly Dictionary<ulong, Delivery> _held = [];
    private ulong _next = 1;
    private bool _isStoring;

    /// <summary>How long the oldest delivery that is not stored yet has waited; null if there is none.</summary>
    public TimeSpan? LongestWait
    {
        get
        {
            lock (_gate)
                return _held.Values.Max(delivery => (TimeSpan?)Stopwatch.GetElapsedTime(delivery.Arrival));
        }
    }

    /// <returns>A task that ends when this command and all before it are durable.</returns>
    public Task TakeAsync(ulong tag, Command command)
    {
        var delivery = new Delivery(command, Stopwatch.GetTimestamp(), new(TaskCreationOptions.RunContinuationsAsynchronously));
        lock (_gate)
        {
            _held.Add(tag, delivery);
            if (!_isStoring)
                _ = Task.Run(StoreAsync, ended);
            _isStoring = true;
        }

        return delivery.Stored.Task.WaitAsync(ended);
    }

    private async Task StoreAsync()
    {
        while (NextBatch() is { Count: > 0 } batch)
        {
            await store(batch);
            lock (_gate)
            {
                for (ulong end = _next + (ulong)batch.Count; _next < end && _held.Remove(_next, out Delivery? delivery); _next++)
                    delivery.Stored.SetResult();
            }
        }
    }

    private List<Command> NextBatch()
    {
        List<Command> batch = [];
        lock (_gate)
        {
            for (long bytes = 0; bytes < BatchBytes && _held.TryGetValue(_next + (ulong)batch.Count, out Delivery? delivery); )
            {
                batch.Add(delivery.Command);
                bytes += delivery.Command.Body.Length;
            }

            _isStoring = batch.Count > 0;
        }

        return batch;
    }

    private sealed record Delivery(Command Command, long Arrival, TaskCompletionSource Stored);
}
