using System.Text.Json;
using Npgsql;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Histories;
using Scenarios.Server.Revisions;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Studies;

/// <summary>Finds studies, and records their ends.</summary>
internal sealed class StudyStore(NpgsqlDataSource source, Catalog catalog, EventLog log, TimeProvider clock)
{
    /// <exception cref="RefusalException">There is no such model or study.</exception>
    public async Task<StoredStudy> RequireAsync(string model, int id, CancellationToken cancellation)
    {
        if (await ReadAsync("id = $2", [ScenarioKey.Parse(model).Model, id], cancellation) is [var study])
            return study;
        await catalog.RequireModelAsync(model, cancellation);
        throw RefusalException.NotFound($"The model '{model}' has no study {id}.");
    }

    public async Task<StoredStudy?> FindRequestAsync(ScenarioKey key, string requestId, CancellationToken cancellation) =>
        (await ReadAsync("scenario = $2 AND request_id = $3", [key.Model, key.Scenario, requestId], cancellation)).SingleOrDefault();

    /// <summary>Newest first.</summary>
    public Task<List<StoredStudy>> ListAsync(string model, int before, int limit, CancellationToken cancellation) =>
        ReadAsync("id < $2 ORDER BY id DESC LIMIT $3", [model, before, limit], cancellation);

    /// <returns>The model's last id, and how many studies of all models are running.</returns>
    public async Task<(int LastId, long Running)> CountAsync(string model, CancellationToken cancellation) =>
        (
            await source
                .Command(
                    """
                    SELECT (SELECT coalesce(max(id), 0) FROM scenarios.studies WHERE model = $1),
                           (SELECT count(*) FROM scenarios.studies WHERE summary IS NULL)
                    """,
                    model
                )
                .ListAsync(row => (row.GetInt32(0), row.GetInt64(1)), cancellation)
        )[0];

    /// <returns>The summary that stands, which is another if the study had ended already.</returns>
    public Task<StudyView> EndAsync(StoredStudy study, StudyView summary, Person author, CancellationToken cancellation)
    {
        return new JournalStream(study.Key, catalog, log).TransactAsync<JournalEnd, JournalEntryRecorded[], StudyView>(
            DecideAsync,
            cancellation
        );

        async Task<(StudyView, JournalEntryRecorded[]?)> DecideAsync(JournalEnd end)
        {
            if ((await RequireAsync(study.Model, study.Id, cancellation)).Summary is { } earlier)
                return (earlier, null);
            DateTimeOffset now = Decisions.ToMicrosecond(clock.GetUtcNow());
            StudyView ended = summary with { EndedAt = now };
            JournalFacts entry = study.Start with
            {
                Kind = JournalKind.StudyEnded,
                Author = author.Name,
                AuthorId = author.Id,
                RecordedAt = now,
                Comment = null,
                Study = new(study.Id, new(JsonSerializer.Serialize(ended, ContractJson.Options))),
            };
            return (ended, end.Chain(study.Model, [entry]));
        }
    }

    private Task<List<StoredStudy>> ReadAsync(string condition, object[] values, CancellationToken cancellation) =>
        source
            .Command($"SELECT model, start::text, summary FROM scenarios.studies WHERE model = $1 AND {condition}", values)
            .ListAsync(
                row => new StoredStudy(
                    row.GetString(0),
                    JsonSerializer.Deserialize<JournalFacts>(row.GetString(1), Database.Json)!,
                    row.IsDBNull(2) ? null : JsonSerializer.Deserialize<StudyView>(row.GetString(2), ContractJson.Options)
                ),
                cancellation
            );
}
