using System.Text.Json;
using Marten;

namespace Scenarios.Server.Storage;

/// <summary>Stores what other systems are to be told, in the transaction of the event that it tells of.</summary>
internal static class Outbox
{
    public const string Solved = "revision-solved",
        Rejected = "changes-rejected",
        Approved = "revision-approved";

    public static void QueueSolved(IDocumentSession session, ScenarioKey key, int first, int last) =>
        session.QueueSqlCommand(
            $"INSERT INTO scenarios.announcements (type, model, scenario, revision) VALUES ('{Solved}', ?, ?, generate_series(?, ?))",
            key.Model,
            key.Scenario,
            first,
            last
        );

    public static void Queue(IDocumentSession session, string type, object message, string? model = null) =>
        session.QueueSqlCommand(
            "INSERT INTO scenarios.announcements (type, model, message) VALUES (?, nullif(?, ''), ?)",
            type,
            model ?? "",
            JsonSerializer.Serialize(message, ContractJson.Options)
        );
}
