using System.Text.Json;
using Npgsql;
using Scenarios.Server.Revisions;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Messaging;

/// <param name="Model">Its readers may hear of it. If null, only those who may read all models do.</param>
internal sealed record Announcement(FeedEvent Event, string? Model);

/// <summary>The one ordered list of what other systems are told, through the broker and through the feed.</summary>
internal sealed partial class Announcements(NpgsqlDataSource source, EventLog log, Payloads payloads, ILogger<Announcements> logger)
{
    /// <summary>A page takes no further revision once it has read this much of their changes.</summary>
    private const int PageBytes = 8 << 20;

    /// <summary>"Announce" in ASCII. The lock makes positions commit in their own order.</summary>
    private const string Numbering = """
        SELECT pg_advisory_xact_lock(x'416E6E6F756E6365'::bigint);
        UPDATE scenarios.announcements SET position = numbered.position
        FROM (
            SELECT ctid, (SELECT coalesce(max(position), 0) FROM scenarios.announcements) + row_number() OVER (ORDER BY id) AS position
            FROM scenarios.announcements WHERE position IS NULL) numbered
        WHERE announcements.ctid = numbered.ctid
        """;

    /// <summary>Looks at some events after a position, and gives those of the wanted models.</summary>
    /// <returns>Also the last position that it looked at, and whether that is the end.</returns>
    public async Task<(Announcement[] Events, long Reached, bool IsAll)> ReadAsync(
        long after,
        int limit,
        Predicate<string?> isWanted,
        CancellationToken cancellation
    )
    {
        await source.ExecuteAsync(Numbering, [], cancellation);
        var rows = await source
            .Command(
                "SELECT position, type, message, model, scenario, "
                    + "revision FROM scenarios.announcements WHERE position > $1 ORDER BY position LIMIT $2",
                after,
                limit
            )
            .ListAsync(Read, cancellation);
        var wanted = rows.FindAll(row => isWanted(row.Told.Model));
        var entries = await EntriesAsync(wanted.Select(row => row.Solved).OfType<(ScenarioKey, int)>(), cancellation);
        List<Announcement> events = [];
        long bytes = 0;
        foreach (var (told, revision) in wanted.TakeWhile(_ => bytes < PageBytes))
        {
            HistoryEntry? entry = revision is null ? null : entries[revision.Value];
            bytes += entry?.Revision is ChangesRecorded { Pages: [var page, ..] } recorded
                ? page.Length + (recorded.Edits?.Length ?? 0)
                : 0;
            events.Add(
                entry is null
                    ? told
                    : told with
                    {
                        Event = told.Event with { Revision = await ViewAsync(revision!.Value.Key, entry, cancellation) },
                    }
            );
        }

        return events.Count < wanted.Count
            ? ([.. events], events[^1].Event.Position, false)
            : ([.. events], rows.Count == 0 ? after : rows[^1].Told.Event.Position, rows.Count < limit);
    }

    /// <summary>Consecutive revisions of a scenario are read as one run.</summary>
    private async Task<Dictionary<(ScenarioKey, int), HistoryEntry>> EntriesAsync(
        IEnumerable<(ScenarioKey Key, int Revision)> wanted,
        CancellationToken cancellation
    )
    {
        (ScenarioKey Key, int First, int Last)[] runs =
        [
            .. from scenario in wanted.GroupBy(one => one.Key, one => one.Revision)
            from run in scenario.Distinct().Order().Index().GroupBy(place => place.Item - place.Index, place => place.Item)
            select (scenario.Key, run.First(), run.Last()),
        ];
        return runs.Zip(runs.Length == 0 ? [] : await log.ReadAsync(runs, cancellation))
            .SelectMany(run => run.Second.Select(entry => ((run.First.Key, entry.Revision.Revision), entry)))
            .ToDictionary();
    }

    /// <summary>Changes that cannot be read are left out, so that one damaged revision does not hold back all that follows.</summary>
    private async Task<RevisionView> ViewAsync(ScenarioKey key, HistoryEntry entry, CancellationToken cancellation)
    {
        try
        {
            return (await Views.RevisionsAsync(payloads, key, [entry], cancellation))[0];
        }
        catch (Exception error) when (error is InvalidDataException or OutOfMemoryException)
        {
            LogUnread(error, key, entry.Revision.Revision);
            return Views.Revision(key, entry, [], []);
        }
    }

    [LoggerMessage(LogLevel.Error, "Revision {Revision} of {Scenario} is announced without its changes, which could not be read.")]
    private partial void LogUnread(Exception fault, ScenarioKey scenario, int revision);

    private static (Announcement Told, (ScenarioKey Key, int Revision)? Solved) Read(NpgsqlDataReader row)
    {
        var (told, model) = (new FeedEvent(row.GetInt64(0), row.GetString(1)), row.IsDBNull(3) ? null : row.GetString(3));
        T Message<T>() => JsonSerializer.Deserialize<T>(row.GetString(2), ContractJson.Options)!;
        return told.Type switch
        {
            Outbox.Rejected => (new(told with { Rejection = Message<ChangesRejected>() }, model), null),
            Outbox.Approved when Message<ApprovalView>() is var approval => (new(told with { Approval = approval }, approval.Model), null),
            _ => (new(told, model), (new(model!, row.GetString(4)), row.GetInt32(5))),
        };
    }
}
