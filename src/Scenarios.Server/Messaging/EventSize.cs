using System.Text.Json;
using Scenarios.Server.Http;

namespace Scenarios.Server.Messaging;

/// <summary>Keeps the event of a revision within a size. Only its lists can be long; the other kinds of event are short by their limits.</summary>
internal static class EventSize
{
    /// <summary>A quarter of what RabbitMQ 4 takes by default.</summary>
    public const int MaxBytes = 4 << 20;

    /// <summary>Shortens the changes, and then the edits and the notices, until it fits or they are empty.</summary>
    public static (RevisionView Event, byte[] Json) Fit(RevisionView revision, int maxBytes = MaxBytes)
    {
        static T[] Half<T>(IReadOnlyList<T> list) => [.. list.Take(list.Count / 2)];
        for (revision = revision.Changes.Count < revision.ChangeCount ? MarkedAsCut(revision) : revision; ; )
        {
            byte[] json = JsonSerializer.SerializeToUtf8Bytes(revision, ContractJson.Options);
            RevisionView? shorter =
                json.Length <= maxBytes
                    ? null
                    : revision switch
                    {
                        { Changes.Count: > 0 } => revision with { Changes = Half(revision.Changes) },
                        { Edits.Count: > 0 } => revision with { Edits = Half(revision.Edits), EditRuns = Half(revision.EditRuns) },
                        { Notices.Count: > 0 } => revision with { Notices = Half(revision.Notices) },
                        _ => null,
                    };
            if (shorter is null)
                return (revision, json);
            revision = MarkedAsCut(shorter);
        }
    }

    private static RevisionView MarkedAsCut(RevisionView revision)
    {
        string path = Routes.PathOf(new(revision.Model, revision.Scenario), revision.Revision).ToUriComponent();
        return revision with { Cut = new(path, $"{path}/changes?offset={revision.Changes.Count}") };
    }
}
