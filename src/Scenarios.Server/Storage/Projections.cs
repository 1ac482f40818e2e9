using System.Text.Json;
using Marten;
using Scenarios.Formats.Canonical;

namespace Scenarios.Server.Storage;

/// <summary>The rows that follow from each event. They are written in its transaction, and again by a rebuild.</summary>
internal static class Projections
{
    public const string Tables =
        "scenarios.catalog, scenarios.requests, scenarios.merges, scenarios.layouts, scenarios.approvals, "
        + "scenarios.reviews, scenarios.studies, scenarios.snapshots, scenarios.snapshot_chunks";

    public static void Queue(IDocumentSession session, string model, RevisionRecorded revision)
    {
        var key = new ScenarioKey(model, revision.Scenario);
        if (revision is ModelImported)
        {
            session.QueueSqlCommand(
                "INSERT INTO scenarios.catalog (model, scenario, solve_stream, fork, latest) VALUES (?, ?, ?, 0, 1)",
                model,
                key.Scenario,
                key.SolveStream
            );
        }
        else
        {
            session.QueueSqlCommand(
                "UPDATE scenarios.catalog SET latest = ? WHERE model = ? AND scenario = ?",
                revision.Revision,
                model,
                key.Scenario
            );
        }

        if (revision.RequestId is { } requestId)
        {
            session.QueueSqlCommand(
                "INSERT INTO scenarios.requests VALUES (?, ?, ?, ?)",
                model,
                key.Scenario,
                requestId,
                revision.Revision
            );
        }
        if (revision.Merged is { } merged)
        {
            session.QueueSqlCommand(
                "INSERT INTO scenarios.merges VALUES (?, ?, ?, ?, ?)",
                model,
                key.Scenario,
                revision.Revision,
                merged.Scenario,
                merged.Revision
            );
        }
    }

    public static void Queue(IDocumentSession session, string model, JournalFacts entry)
    {
        switch (entry.Kind)
        {
            case JournalKind.Branched:
                session.QueueSqlCommand(
                    "INSERT INTO scenarios.catalog (model, scenario, solve_stream, parent, fork, latest) VALUES (?, ?, ?, ?, ?, ?)",
                    model,
                    entry.Scenario,
                    new ScenarioKey(model, entry.Scenario).SolveStream,
                    entry.Subject.Scenario,
                    entry.Subject.Revision,
                    entry.Subject.Revision
                );
                break;
            case JournalKind.Approved:
                session.QueueSqlCommand(
                    "INSERT INTO scenarios.approvals VALUES (?, ?, ?, ?, ?)",
                    model,
                    entry.Scenario,
                    entry.Subject.Revision,
                    entry.Author,
                    entry.RecordedAt.ToUniversalTime()
                );
                break;
            case JournalKind.LaidOut:
                session.QueueSqlCommand(
                    "INSERT INTO scenarios.layouts VALUES (?, 1, ?::jsonb) "
                        + "ON CONFLICT (model) DO UPDATE SET version = layouts.version + 1, data = excluded.data",
                    model,
                    JsonSerializer.Serialize(entry.Layout, Database.Json)
                );
                break;
            case JournalKind.StudyStarted:
                session.QueueSqlCommand(
                    "INSERT INTO scenarios.studies VALUES (?, ?, ?, nullif(?, ''), ?, ?::jsonb)",
                    model,
                    entry.Study!.Id,
                    entry.Scenario,
                    entry.Study.RequestId ?? "",
                    entry.Study.Blocks!.Value,
                    JsonSerializer.Serialize(entry, Database.Json)
                );

                // A rebuild keeps the samples that are there.
                session.QueueSqlCommand(
                    "INSERT INTO scenarios.study_blocks SELECT ?, ?, generate_series(0, ?) ON CONFLICT DO NOTHING",
                    model,
                    entry.Study.Id,
                    entry.Study.Blocks.Value
                );
                break;
            case JournalKind.StudyEnded:
                session.QueueSqlCommand(
                    "UPDATE scenarios.studies SET summary = ? WHERE model = ? AND id = ?",
                    entry.Study!.Content.Text,
                    model,
                    entry.Study.Id
                );
                session.QueueSqlCommand(
                    "DELETE FROM scenarios.study_blocks WHERE model = ? AND study = ? AND samples IS NULL",
                    model,
                    entry.Study.Id
                );
                break;
            case JournalKind.PolicySet:
                session.QueueSqlCommand(
                    "UPDATE scenarios.catalog SET protected_at = CASE WHEN scenario = ANY(?) THEN latest END WHERE model = ? AND scenario = ANY(?)",
                    entry.Policy!.Protected.ToArray(),
                    model,
                    entry.Policy.Latest.Select(latest => latest.Scenario).ToArray()
                );
                break;
            case JournalKind.Proposed:
                session.QueueSqlCommand(
                    "INSERT INTO scenarios.reviews VALUES (?, ?, ?, ?) "
                        + "ON CONFLICT (model, scenario) DO UPDATE SET revision = excluded.revision, target = excluded.target",
                    model,
                    entry.Scenario,
                    entry.Subject.Revision,
                    entry.Target!.Scenario
                );
                break;
            case JournalKind.SentBack:
                session.QueueSqlCommand(
                    "DELETE FROM scenarios.approvals WHERE model = ? AND scenario = ? AND revision = ?",
                    model,
                    entry.Scenario,
                    entry.Subject.Revision
                );
                break;
            case JournalKind.Archived or JournalKind.Restored:
                session.QueueSqlCommand(
                    "UPDATE scenarios.catalog SET archived_at = CASE WHEN ? THEN latest END WHERE model = ? AND scenario = ?",
                    entry.Kind == JournalKind.Archived,
                    model,
                    entry.Scenario
                );
                break;
        }
    }

    /// <summary>The database refuses this unless the revision is the scenario's latest. With none, it takes the protection off.</summary>
    public static void QueueProtection(IDocumentSession session, ScenarioKey key, int? latest) =>
        session.QueueSqlCommand(
            "UPDATE scenarios.catalog SET protected_at = nullif(?, 0) WHERE model = ? AND scenario = ?",
            latest ?? 0,
            key.Model,
            key.Scenario
        );

    /// <summary>For a whole history at once: the branches must exist before their revisions, and can be archived only after them.</summary>
    public static void Queue(
        IDocumentSession session,
        string model,
        IReadOnlyList<JournalFacts> journal,
        IEnumerable<RevisionRecorded> revisions
    )
    {
        foreach (JournalFacts entry in journal.Where(entry => entry.Kind == JournalKind.Branched))
            Queue(session, model, entry);
        foreach (RevisionRecorded revision in revisions)
            Queue(session, model, revision);
        foreach (JournalFacts entry in journal.Where(entry => entry.Kind != JournalKind.Branched))
            Queue(session, model, entry);
    }
}
