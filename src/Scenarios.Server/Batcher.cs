namespace Scenarios.Server;

/// <summary>
/// Does in one go what several callers ask for at the same time. Nobody waits for company: a lone item starts at once, and the next
/// batch is whatever arrived meanwhile.
/// </summary>
/// <param name="run">Gives a result for each item. If it throws, every caller of that batch gets the exception.</param>
internal sealed class Batcher<TItem, TResult>(Func<TItem[], Task<TResult[]>> run)
{
    private const int MaxItems = 256;

    /// <summary>A batch that takes longer, perhaps because it waits for a lock, no longer holds up the next.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly Queue<(TItem Item, TaskCompletionSource<TResult> Result)> _waiting = [];
    private bool _isRunning;

    public Task<TResult> RunAsync(TItem item)
    {
        var result = new TaskCompletionSource<TResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_gate)
        {
            _waiting.Enqueue((item, result));
            if (_isRunning)
                return result.Task;
            _isRunning = true;
        }

        _ = DrainAsync();
        return result.Task;
    }

    private async Task DrainAsync()
    {
        while (TakeBatch() is { Length: > 0 } batch)
            await RunAsync(batch).WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private (TItem, TaskCompletionSource<TResult>)[] TakeBatch()
    {
        lock (_gate)
        {
            _isRunning = _waiting.Count > 0;
            return [.. Enumerable.Range(0, Math.Min(_waiting.Count, MaxItems)).Select(_ => _waiting.Dequeue())];
        }
    }

    private async Task RunAsync((TItem Item, TaskCompletionSource<TResult> Result)[] batch)
    {
        try
        {
            foreach (var (waiting, result) in batch.Zip(await run(Array.ConvertAll(batch, waiting => waiting.Item))))
                waiting.Result.SetResult(result);
        }
        catch (Exception error)
        {
            foreach (var waiting in batch)
                waiting.Result.TrySetException(error);
        }
    }
}
