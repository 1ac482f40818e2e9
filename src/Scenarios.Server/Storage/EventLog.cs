using System.Runtime.CompilerServices;
using System.Text.Json;
using JasperFx.Events;
using Marten;
using Marten.Services.BatchQuerying;
using Npgsql;
using Scenarios.Formats.Canonical;

namespace Scenarios.Server.Storage;

/// <param name="Solve">Null while pending.</param>
internal sealed record HistoryEntry(RevisionRecorded Revision, SolveRecorded? Solve);

/// <summary>A solve, with the values that its event refers to.</summary>
internal sealed record EncodedSolve(SolveRecorded Event, PayloadBatch Payloads);

/// <summary>
/// A model's journal, and each scenario's two streams. In those, an event's version is its revision less the scenario's fork.
/// </summary>
internal sealed class EventLog(IDocumentStore store, NpgsqlDataSource source, Catalog catalog, RequestIndex requests, GroupCommit commits)
{
    /// <summary>The number of revisions read in one round trip.</summary>
    public const int Stride = 256;

    public async Task<HistoryEntry?> FindAsync(ScenarioKey key, int revision, CancellationToken cancellation) =>
        (await ReadAsync(key, revision, revision, cancellation)).SingleOrDefault();

    /// <summary>Those of the revisions from <paramref name="first"/> to <paramref name="last"/> that exist.</summary>
    public async Task<IReadOnlyList<HistoryEntry>> ReadAsync(ScenarioKey key, int first, int last, CancellationToken cancellation) =>
        (await ReadAsync([(key, first, last)], cancellation))[0];

    /// <summary>Several runs of revisions in one round trip.</summary>
    public async Task<IReadOnlyList<HistoryEntry>[]> ReadAsync(
        IEnumerable<(ScenarioKey Key, int First, int Last)> runs,
        CancellationToken cancellation
    )
    {
        await using IQuerySession session = store.QuerySession();
        IBatchedQuery batch = session.CreateBatchQuery();
        List<(Task<IReadOnlyList<IEvent>> Revisions, Task<IReadOnlyList<IEvent>> Solves)[]> reads = [];
        foreach (var (key, first, last) in runs)
        {
            reads.Add([
                .. (await catalog.LineageAsync(key, cancellation))
                    .Runs(first, last)
                    .Select(run =>
                        (
                            batch.Events.FetchStream(
                                run.Owner.Key.RevisionStream,
                                version: run.Last - run.Owner.Fork,
                                fromVersion: run.First - run.Owner.Fork
                            ),
                            batch.Events.FetchStream(
                                run.Owner.Key.SolveStream,
                                version: run.Last - run.Owner.Fork,
                                fromVersion: run.First - run.Owner.Fork
                            )
                        )
                    ),
            ]);
        }

        await batch.Execute(cancellation);
        return
        [
            .. reads.Select(parts =>
                (IReadOnlyList<HistoryEntry>)[.. parts.SelectMany(part => Pair(part.Revisions.Result, part.Solves.Result))]
            ),
        ];
    }

    /// <summary>A stretch of any length, some at a time.</summary>
    public async IAsyncEnumerable<IReadOnlyList<HistoryEntry>> StridesAsync(
        ScenarioKey key,
        int first,
        int last,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        for (; first <= last; first += Stride)
            yield return await ReadAsync(key, first, Math.Min(last, first + Stride - 1), cancellation);
    }

    /// <param name="lastOnly">Leaves out all entries but the last, at a cost that does not depend on their number.</param>
    /// <returns>The entries, and how many the journal has.</returns>
    public async Task<(JournalEntryRecorded[] Entries, int Count)> JournalAsync(
        ScenarioKey key,
        bool lastOnly,
        CancellationToken cancellation
    )
    {
        await using IQuerySession session = store.QuerySession();
        long first = lastOnly ? (await session.Events.FetchStreamStateAsync(key.JournalStream, cancellation))?.Version ?? 0 : 0;
        IReadOnlyList<IEvent> events = await session.Events.FetchStreamAsync(key.JournalStream, fromVersion: first, token: cancellation);
        return ([.. events.Select(entry => (JournalEntryRecorded)entry.Data)], events is [.., var last] ? (int)last.Version : 0);
    }

    /// <returns>The revision that was made under this idempotency key, if any.</returns>
    public async Task<RevisionRecorded?> FindRequestAsync(ScenarioKey key, string requestId, CancellationToken cancellation) =>
        await requests.FindAsync(key, requestId, cancellation) is int revision
            ? (await FindAsync(key, revision, cancellation))!.Revision
            : null;

    /// <param name="solve">The revision's own, to be recorded in the same transaction.</param>
    /// <returns>False if the scenario already has another revision of that number.</returns>
    public async Task<bool> TryAppendAsync(ScenarioKey key, RevisionRecorded revision, PayloadBatch payloads, EncodedSolve? solve = null) =>
        await TryAppendAsync(AppendOf(key, (await catalog.LineageAsync(key, default)).Fork, revision, payloads, solve));

    /// <summary>A merge into a protected scenario, together with its entry in the journal.</summary>
    /// <param name="count">The length of the journal by which the merge was judged.</param>
    /// <returns>False if the scenario or the journal has moved on.</returns>
    public async Task<bool> TryAppendAsync(
        ScenarioKey key,
        RevisionRecorded revision,
        PayloadBatch payloads,
        int count,
        JournalEntryRecorded entry
    ) =>
        await TryAppendAsync(
            new(key.RevisionStream, revision.Revision - (await catalog.LineageAsync(key, default)).Fork, [revision], payloads, session =>
            {
                session.Events.Append(key.JournalStream, count + 1, entry);
                Projections.QueueProtection(session, key, null);
                Projections.Queue(session, key.Model, revision);
                Projections.QueueProtection(session, key, revision.Revision);
            }) { HasSecondStream = true }
        );

    /// <param name="solves">Of consecutive revisions.</param>
    /// <returns>False if the first of them already has another solve.</returns>
    public async Task<bool> TryAppendAsync(ScenarioKey key, IReadOnlyList<EncodedSolve> solves) =>
        await TryAppendAsync(AppendOf(key, (await catalog.LineageAsync(key, default)).Fork, solves));

    /// <param name="approvals">Those among the entries, to be announced.</param>
    /// <returns>False if the journal no longer has that many entries.</returns>
    public Task<bool> TryAppendAsync(ScenarioKey key, int count, JournalEntryRecorded[] entries, ApprovalView[] approvals) =>
        TryAppendAsync(new(key.JournalStream, count + entries.Length, [.. entries], new(), session =>
            {
                foreach (RevisionLink latest in entries.SelectMany(recorded => recorded.Entry.Policy?.Latest ?? []))
                    Projections.QueueProtection(session, key with { Scenario = latest.Scenario }, latest.Revision);
                foreach (JournalEntryRecorded recorded in entries)
                    Projections.Queue(session, key.Model, recorded.Entry);
                foreach (ApprovalView approval in approvals)
                    Outbox.Queue(session, Outbox.Approved, approval);
            }));

    /// <summary>
    /// A connection can break after the commit and before its answer. The expected version makes a second attempt safe, and the
    /// event that then holds the version shows who won. Nothing cancels a commit, as that would leave its outcome unknown.
    /// </summary>
    private async Task<bool> TryAppendAsync(Append append)
    {
        var (stream, version, recorded, _, _) = append;
        for (bool first = true; ; first = false)
        {
            try
            {
                await commits.CommitAsync(append);
                return true;
            }
            catch (Exception error) when (Database.IsConflict(error))
            {
                await using IQuerySession session = store.QuerySession();
                var winners = await session.Events.FetchStreamAsync(stream, version, fromVersion: version - recorded.Length + 1);
                if (winners.Count > 0)
                {
                    return JsonSerializer.Serialize(winners.Select(winner => winner.Data), Database.Json)
                        == JsonSerializer.Serialize(recorded, Database.Json);
                }

                // With no winner, either the stream is not as long as was thought, or the fault is not one that another try can mend.
                if (error is EventStreamUnexpectedMaxEventIdException || append.HasSecondStream)
                    return false;
                throw;
            }
            catch (Exception error) when (first && Database.IsOutage(error))
            {
                source.Clear();
            }
        }
    }

    private static Append AppendOf(ScenarioKey key, int fork, RevisionRecorded revision, PayloadBatch payloads, EncodedSolve? solve) =>
        new(key.RevisionStream, revision.Revision - fork, [revision], payloads, session => Projections.Queue(session, key.Model, revision))
        {
            Companion = solve is null ? null : AppendOf(key, fork, [solve]),
        };

    private static Append AppendOf(ScenarioKey key, int fork, IReadOnlyList<EncodedSolve> solves) =>
        new(
            key.SolveStream,
            solves[^1].Event.Revision - fork,
            [.. solves.Select(solve => solve.Event)],
            PayloadBatch.Join(solves.Select(solve => solve.Payloads)),
            session => Outbox.QueueSolved(session, key, solves[0].Event.Revision, solves[^1].Event.Revision)
        );

    private static IReadOnlyList<HistoryEntry> Pair(IReadOnlyList<IEvent> revisions, IReadOnlyList<IEvent> solves) =>
        [
            .. revisions.Select(
                (revision, index) =>
                    new HistoryEntry((RevisionRecorded)revision.Data, (SolveRecorded?)solves.ElementAtOrDefault(index)?.Data)
            ),
        ];
}
