using AsyncKeyedLock;
using Scenarios.Formats;
using Scenarios.Server.Access;
using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Revisions;

/// <summary>Decides and appends revisions. Its lock only spares callers in this process from making each other retry.</summary>
internal sealed class RevisionWriter(
    Catalog catalog,
    EventLog log,
    StateLoader loader,
    ResidentCache cache,
    WorkbookStore workbooks,
    Drafting drafting,
    ServerOptions options,
    TimeProvider clock,
    SolveScheduler? scheduler = null
) : IDisposable
{
    private readonly AsyncKeyedLocker<ScenarioKey> _locks = new();

    public async Task<DurableRevision> ImportAsync(
        ScenarioKey key,
        ImportedModel file,
        Submission submission,
        CancellationToken cancellation
    )
    {
        submission.Caller.RequireImport(key.Model);
        var payloads = new PayloadBatch();
        OpenWorkbook? workbook = file.Workbook is { } source ? OpenWorkbook.AsSaved(source) : null;
        ModelImported import = await OwnThread.RunAsync(
            () => Decisions.Import(key, SavedPlans.WithNotice(file, cancellation), workbook, submission, clock.GetUtcNow(), payloads),
            cancellation
        );

        using IDisposable turn = await _locks.LockAsync(key, cancellation);
        if (await catalog.FindAsync(key, cancellation) is null)
        {
            Decisions.Expect(key, submission, latest: 0);
            if (await log.TryAppendAsync(key, import, payloads))
            {
                cache.Put(key, Use.Deciding, new ScenarioState(file.Program.Clone(), import));
                if (workbook is not null)
                    workbooks.Keep(workbook.Source);
                if (options.Role == ServerRole.All)
                {
                    cache.Put(
                        key,
                        Use.Solving,
                        new HotSolver(new ScenarioState(file.Program, import) { StartingBasis = file.StartingBasis })
                    );
                }
                return new(key, import, []);
            }
        }

        if (await RepeatAsync(key, submission, import.RequestDigest, cancellation) is { } repeat)
            return repeat;
        var first = (ModelImported)(await log.FindAsync(key, 1, cancellation))!.Revision;
        if (first.Model.Digest != import.Model.Digest || first.Workbook?.Source.Digest != import.Workbook?.Source.Digest)
            throw RefusalException.Conflict($"The model '{key.Model}' already exists, and was imported from another file.");

        // Zero means "if it is new", which it was when this file first came.
        if (submission.ExpectedRevision > 0)
            Decisions.Expect(key, submission, (await catalog.RequireAsync(key, cancellation)).Latest);
        return new(key, first, null);
    }

    /// <param name="sheet">Where the changes came from, if from a sheet.</param>
    public Task<DurableRevision> ChangeAsync(
        ScenarioKey key,
        IReadOnlyList<Instruction> changes,
        Submission submission,
        CancellationToken cancellation,
        ChangeSheet? sheet = null
    ) => ReviseAsync(key, drafting.Of(key.Model, changes, sheet, cancellation), submission, submission.Digest(null, changes), cancellation);

    /// <param name="requestDigest">Tells a repeat under the same idempotency key from another request.</param>
    public async Task<DurableRevision> ReviseAsync(
        ScenarioKey key,
        Proposal propose,
        Submission submission,
        string? requestDigest,
        CancellationToken cancellation
    )
    {
        submission.Caller.Require(Role.Plan, key.Model);
        using IDisposable turn = await _locks.LockAsync(key, cancellation);
        var stream = new RevisionStream(key, catalog, log, loader, cache, submission.MaySolveFirst ? scheduler : null);
        DurableRevision accepted = await stream.TransactAsync<ScenarioState, NewRevision, DurableRevision>(DecideAsync, cancellation);
        if (stream.Tentative is { } tentative)
            return accepted with { EarlySolve = () => tentative.Solve };
        if (accepted.IsNew && options.Role == ServerRole.All)
            Handover.Leave(cache, accepted);
        return accepted;

        async Task<(DurableRevision, NewRevision?)> DecideAsync(ScenarioState latest)
        {
            // The key is looked up after the state was read, so a racing repeat is either found or makes this append fail.
            if (await RepeatAsync(key, submission, requestDigest, cancellation) is { } repeat)
                return (repeat, null);
            Decisions.Expect(key, submission, latest.Revision.Revision);
            Draft? draft = await propose(latest);
            if (draft is null or { IsOnlyNotices: true })
                return (new(key, latest.Revision, null) { Notices = draft?.Notices }, null);
            await RequireRoomAsync(key, latest, draft, cancellation);
            NewRevision revision = Decisions.Change(
                key,
                latest,
                draft with
                {
                    RequestDigest = requestDigest,
                },
                submission,
                clock.GetUtcNow(),
                options.MaxNonzeros
            );
            return (new(key, revision.Event, revision.Applied.Changes) { Edits = draft.Edits }, revision);
        }
    }

    public void Dispose() => _locks.Dispose();

    /// <summary>The database is asked about the backlog only when what was last heard of it would be too long.</summary>
    private async Task RequireRoomAsync(ScenarioKey key, ScenarioState latest, Draft draft, CancellationToken cancellation)
    {
        if (draft.Changes.Count > options.MaxChanges)
        {
            throw RefusalException.TooLarge(
                $"The revision would have {draft.Changes.Count:N0} changes, and the limit is {options.MaxChanges:N0}."
            );
        }
        bool IsFull() => latest.Revision.Revision - latest.KnownSolved >= options.MaxBacklog;
        if (IsFull())
            latest.KnownSolved = (await catalog.RequireAsync(key, cancellation)).Solved;
        if (IsFull())
        {
            throw RefusalException.Busy(
                $"'{key}' has the limit of {options.MaxBacklog:N0} revisions waiting to be solved. Try again shortly."
            );
        }
    }

    private async Task<DurableRevision?> RepeatAsync(
        ScenarioKey key,
        Submission submission,
        string? requestDigest,
        CancellationToken cancellation
    )
    {
        if (submission.RequestId is null || await log.FindRequestAsync(key, submission.RequestId, cancellation) is not { } earlier)
            return null;
        Decisions.Repeat(earlier, requestDigest);
        return new(key, earlier, null);
    }
}
