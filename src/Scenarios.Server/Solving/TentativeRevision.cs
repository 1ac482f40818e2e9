using Scenarios.Server.Storage;

namespace Scenarios.Server.Solving;

/// <summary>
/// A revision that is solved before it is durable, where its writer and the worker meet. Most what-ifs take less time to solve than to
/// commit, so a solve that is ready at once shares the revision's commit. Nobody hears of either before that commit.
/// </summary>
internal sealed class TentativeRevision(Unsolved unsolved)
{
    /// <summary>After this the revision is appended alone, and the solve goes on beside it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(5);

    private readonly TaskCompletionSource<EncodedSolve?> _offer = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<bool> _isAppended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile SolveRecorded? _solve;

    public Unsolved Unsolved => unsolved;

    public int Number => unsolved.Revision.Revision;

    /// <summary>The append failed, so the solver holds a change that may never be recorded.</summary>
    public bool IsAbandoned => _isAppended.Task is { IsCompleted: true, Result: false };

    /// <summary>Null until it is durable.</summary>
    public SolveRecorded? Solve => _solve;

    /// <summary>The writer's part.</summary>
    /// <param name="tryAppend">Appends the revision, with its solve if that is given.</param>
    public async Task<bool> TryAppendAsync(Func<EncodedSolve?, Task<bool>> tryAppend)
    {
        bool isAppended = false;
        try
        {
            await ((Task)_offer.Task).WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _offer.TrySetResult(null);
            EncodedSolve? offered = await _offer.Task;
            isAppended = await tryAppend(offered);
            _solve = isAppended ? offered?.Event : null;
            return isAppended;
        }
        finally
        {
            _isAppended.SetResult(isAppended);
        }
    }

    /// <summary>The worker's part.</summary>
    /// <param name="tryAppend">Appends the solve alone, if the revision has gone ahead without it.</param>
    public async Task<bool> TryRecordAsync(EncodedSolve solve, Func<Task<bool>> tryAppend)
    {
        bool isShared = _offer.TrySetResult(solve);
        if (!await _isAppended.Task || !(isShared || await tryAppend()))
            return false;
        _solve = solve.Event;
        return true;
    }
}
