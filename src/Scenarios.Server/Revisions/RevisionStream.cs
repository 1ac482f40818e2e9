using Scenarios.Formats.Canonical;
using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Revisions;

/// <summary>A revision that is decided. The state's model already holds its changes.</summary>
internal sealed record NewRevision(ChangesRecorded Event, AppliedChanges Applied, PayloadBatch Payloads)
{
    public JournalEnd? Clearance { get; init; }
}

/// <summary>
/// A scenario's revisions. The first attempt takes the cached model without asking the database, since the expected version stops the
/// append if another process has moved on. A state goes back to the cache only at the end of an attempt, so an error drops it.
/// </summary>
/// <param name="scheduler">Given if a revision may be solved before it is appended.</param>
internal sealed class RevisionStream(
    ScenarioKey key,
    Catalog catalog,
    EventLog log,
    StateLoader loader,
    ResidentCache cache,
    SolveScheduler? scheduler
) : IEventStream<ScenarioState, NewRevision>
{
    private bool _isCaughtUp;

    public string Name => $"{key}";

    /// <summary>The revision that was appended, if the worker had it beforehand.</summary>
    public TentativeRevision? Tentative { get; private set; }

    public async Task<ScenarioState> LoadAsync(bool isRetry, CancellationToken cancellation)
    {
        ScenarioState? cached = cache.Take<ScenarioState>(key, Use.Deciding);
        if (cached is not null && !isRetry)
            return cached;
        _isCaughtUp = true;
        return await loader.ReachAsync(key, cached, await LatestAsync(cancellation), solved: 0, cancellation);
    }

    public async Task<bool> TryCommitAsync(ScenarioState state, NewRevision? events, CancellationToken cancellation)
    {
        bool stands = events is null
            ? _isCaughtUp || await LatestAsync(cancellation) == state.Revision.Revision
            : await TryAppendAsync(state, events);
        cache.Put(key, Use.Deciding, state);
        return stands;
    }

    private JournalEntryRecorded JournalEntryOf(ChangesRecorded merge, JournalEnd end)
    {
        var entry = new JournalFacts(
            JournalKind.Merged,
            key.Scenario,
            merge.Author,
            merge.RecordedAt,
            null,
            new(key.Scenario, merge.Revision, merge.Hash),
            null
        )
        {
            AuthorId = merge.AuthorId,
        };
        return end.Chain(key.Model, [entry])![0];
    }

    private async Task<int> LatestAsync(CancellationToken cancellation) => (await catalog.RequireAsync(key, cancellation)).Latest;

    private async Task<bool> TryWriteAsync(NewRevision revision)
    {
        var (recorded, applied, payloads) = revision;
        if (revision.Clearance is { } end)
            return await log.TryAppendAsync(key, recorded, payloads, end.Count, JournalEntryOf(recorded, end));
        if (scheduler?.TrySolveFirst(key, recorded, applied.Changes) is not { } tentative)
            return await log.TryAppendAsync(key, recorded, payloads);
        if (await tentative.TryAppendAsync(solve => log.TryAppendAsync(key, recorded, payloads, solve)))
            Tentative = tentative;
        return Tentative is not null;
    }

    private async Task<bool> TryAppendAsync(ScenarioState state, NewRevision revision)
    {
        try
        {
            bool isAppended = await TryWriteAsync(revision);
            if (isAppended)
                state.Reach(revision.Event);
            else
                state.Program.Undo(revision.Applied);
            return isAppended;
        }
        catch (Exception error) when (Database.IsProtected(error))
        {
            state.Program.Undo(revision.Applied);

            // A merge gets here only if the policy came while it was decided, so it is judged again.
            if (revision.Event.Merged is not null)
                return false;
            cache.Put(key, Use.Deciding, state);
            throw Decisions.Protected(key);
        }
        catch (Exception error) when (Database.IsArchived(error))
        {
            throw RefusalException.Conflict($"The scenario '{key}' is archived. Restore it, or branch from it, to make a change.");
        }
    }
}
