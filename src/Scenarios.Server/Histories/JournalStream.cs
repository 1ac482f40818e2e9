using Scenarios.Formats.Canonical;
using Scenarios.Server.Revisions;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <param name="Hash">That of the last entry; null if there is none.</param>
internal sealed record JournalEnd(int Count, string? Hash)
{
    private const int MaxCommentLength = 10_000;

    public static JournalFacts Entry(
        JournalKind kind,
        ScenarioKey key,
        FoundRevision subject,
        Person author,
        string? comment,
        TimeProvider clock
    ) =>
        new(
            kind,
            key.Scenario,
            author.Name,
            Decisions.ToMicrosecond(clock.GetUtcNow()),
            StoredText.Checked(comment, "The comment", MaxCommentLength),
            subject.Link,
            null
        )
        {
            AuthorId = author.Id,
        };

    /// <summary>The events that chain these entries on; null if there are none.</summary>
    public JournalEntryRecorded[]? Chain(string model, IReadOnlyList<JournalFacts> entries)
    {
        var events = new JournalEntryRecorded[entries.Count];
        for (int index = 0; index < events.Length; index++)
            events[index] = new(entries[index], Hashes.Of(entries[index], model, index == 0 ? Hash : events[index - 1].Hash));
        return events.Length == 0 ? null : events;
    }
}

/// <summary>A model's journal. A decision runs after its end was read, so what it relies on still holds if the append succeeds.</summary>
/// <param name="key">The scenario that approvals are of.</param>
internal sealed class JournalStream(ScenarioKey key, Catalog catalog, EventLog log) : IEventStream<JournalEnd, JournalEntryRecorded[]>
{
    public string Name => key.Model;

    public async Task<JournalEnd> LoadAsync(bool isRetry, CancellationToken cancellation)
    {
        var (last, count) = await log.JournalAsync(key, lastOnly: true, cancellation);
        return new(count, last.LastOrDefault()?.Hash);
    }

    public async Task<bool> TryCommitAsync(JournalEnd state, JournalEntryRecorded[]? events, CancellationToken cancellation)
    {
        if (events is null)
            return true;
        int latest = (await catalog.RequireAsync(key, cancellation)).Latest;
        ApprovalView[] approvals =
        [
            .. events
                .Where(recorded => recorded.Entry.Kind == JournalKind.Approved)
                .Select(recorded => Views.Approval(key.Model, recorded, latest)),
        ];
        try
        {
            return await log.TryAppendAsync(key, state.Count, events, approvals);
        }
        catch (Exception error) when (Database.IsProtected(error))
        {
            // A scenario has moved past the revision at which the policy was to take hold of it.
            return false;
        }
    }
}
