using System.Text.Json;
using JasperFx.Events;
using Marten;
using Marten.Services.BatchQuerying;
using Npgsql;

namespace Scenarios.Server;

/// <param name="Solve">Null while pending.</param>
internal sealed record HistoryEntry(RevisionRecorded Revision, SolveRecorded? Solve);

/// <summary>A scenario's two streams. In each, an event's version is the number of its revision.</summary>
internal sealed class EventLog(IDocumentStore store, NpgsqlDataSource source)
{
    public async Task<HistoryEntry?> FindAsync(ScenarioKey key, int revision, CancellationToken cancellation) =>
        (await ReadAsync(key, revision, revision, cancellation)).SingleOrDefault();

    /// <summary>Those of the revisions from <paramref name="first"/> to <paramref name="last"/> that exist.</summary>
    public async Task<IReadOnlyList<HistoryEntry>> ReadAsync(ScenarioKey key, int first, int last, CancellationToken cancellation) =>
        (await ReadAsync([(key, first, last)], cancellation))[0];

    /// <summary>Several runs of revisions in one round trip.</summary>
    public async Task<IReadOnlyList<HistoryEntry>[]> ReadAsync(IEnumerable<(ScenarioKey Key, int First, int Last)> runs, CancellationToken cancellation)
    {
        await using IQuerySession session = store.QuerySession();
        IBatchedQuery batch = session.CreateBatchQuery();
        var reads = runs.Select(run => (
            Revisions: batch.Events.FetchStream(run.Key.RevisionStream, version: run.Last, fromVersion: run.First),
            Solves: batch.Events.FetchStream(run.Key.SolveStream, version: run.Last, fromVersion: run.First))).ToList();
        await batch.Execute(cancellation);
        return await Task.WhenAll(reads.Select(async read => Pair(await read.Revisions, await read.Solves)));
    }

    /// <returns>The revision that was made under this idempotency key, if any.</returns>
    public async Task<RevisionRecorded?> FindRequestAsync(ScenarioKey key, string requestId, CancellationToken cancellation)
    {
        List<int> found = await source
            .Command("SELECT revision FROM scenarios.requests WHERE model = $1 AND scenario = $2 AND request_id = $3", key.Model, key.Scenario, requestId)
            .ListAsync(row => row.GetInt32(0), cancellation);
        return found is [int revision] ? (await FindAsync(key, revision, cancellation))!.Revision : null;
    }

    /// <returns>False if the scenario already has another revision of that number.</returns>
    public Task<bool> TryAppendAsync(ScenarioKey key, RevisionRecorded revision, PayloadBatch payloads) =>
        TryAppendAsync(key.RevisionStream, revision.Revision, revision, session =>
        {
            payloads.Queue(session);
            if (revision is ModelImported)
                Catalog.Queue(session, key);
            if (revision.RequestId is { } requestId)
            {
                session.QueueSqlCommand(
                    "INSERT INTO scenarios.requests (model, scenario, request_id, revision) VALUES (?, ?, ?, ?)",
                    key.Model, key.Scenario, requestId, revision.Revision);
            }
        });

    /// <returns>False if the revision already has another solve.</returns>
    public Task<bool> TryAppendAsync(ScenarioKey key, SolveRecorded solve, PayloadBatch payloads) =>
        TryAppendAsync(key.SolveStream, solve.Revision, solve, payloads.Queue);

    /// <summary>Goes through the motions of appending, in a transaction that is rolled back.</summary>
    public async Task RehearseAsync(ScenarioKey key, RevisionRecorded revision, SolveRecorded solve, PayloadBatch payloads, CancellationToken cancellation)
    {
        await using NpgsqlConnection connection = await source.OpenConnectionAsync(cancellation);
        await using NpgsqlTransaction transaction = await connection.BeginTransactionAsync(cancellation);
        await using IDocumentSession session = store.LightweightSession(Marten.Services.SessionOptions.ForTransaction(transaction, shouldAutoCommit: false));
        session.Events.Append($"{key.RevisionStream}/{Guid.NewGuid()}", 2, revision, solve);
        payloads.Queue(session);
        await session.SaveChangesAsync(cancellation);
    }

    /// <summary>
    /// A connection can break after the commit and before its answer. The expected version makes a second attempt safe, and the
    /// event that then holds the version shows who won. Nothing cancels a commit, as that would leave its outcome unknown.
    /// </summary>
    private async Task<bool> TryAppendAsync(string stream, int version, object recorded, Action<IDocumentSession> accompany)
    {
        for (bool first = true; ; first = false)
        {
            try
            {
                await using IDocumentSession session = store.LightweightSession();
                session.Events.Append(stream, version, recorded);
                accompany(session);
                await session.SaveChangesAsync(CancellationToken.None);
                return true;
            }
            catch (Exception error) when (Database.IsConflict(error))
            {
                await using IQuerySession session = store.QuerySession();
                if (await session.Events.FetchStreamAsync(stream, version, fromVersion: version) is [{ Data: var winner }])
                    return JsonSerializer.Serialize(winner, Database.Json) == JsonSerializer.Serialize(recorded, Database.Json);

                // With no winner, either the stream is shorter than was thought, or the fault is not one that another try can mend.
                if (error is EventStreamUnexpectedMaxEventIdException)
                    return false;
                throw;
            }
            catch (Exception error) when (first && Database.IsOutage(error))
            {
                source.Clear();
            }
        }
    }

    private static IReadOnlyList<HistoryEntry> Pair(IReadOnlyList<IEvent> revisions, IReadOnlyList<IEvent> solves) =>
        [.. revisions.Select((revision, index) => new HistoryEntry((RevisionRecorded)revision.Data, (SolveRecorded?)solves.ElementAtOrDefault(index)?.Data))];
}
