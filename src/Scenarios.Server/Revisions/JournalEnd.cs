using Scenarios.Formats.Canonical;

namespace Scenarios.Server.Revisions;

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
