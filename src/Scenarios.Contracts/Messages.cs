using System.Security.Cryptography;
using System.Text;

namespace Scenarios.Contracts;

/// <summary>The names on RabbitMQ. Each exchange is durable; bind a queue of your own to it.</summary>
public static class BrokerNames
{
    /// <summary>The queue that takes <see cref="ApplyChanges"/>.</summary>
    public const string Commands = "scenarios.apply-changes";

    /// <summary>The exchange that gives a <see cref="RevisionView"/> for each solve.</summary>
    public const string RevisionSolved = "scenarios.revision-solved";

    /// <summary>The exchange that gives <see cref="Contracts.ChangesRejected"/>.</summary>
    public const string ChangesRejected = "scenarios.changes-rejected";

    /// <summary>The exchange that gives an <see cref="ApprovalView"/> for each approval.</summary>
    public const string RevisionApproved = "scenarios.revision-approved";

    /// <summary>The topic exchange that gives the events of all three by model. Bind to it with <see cref="RoutingKeyOf"/>.</summary>
    public const string ByModel = "scenarios.by-model";

    /// <summary>The header that carries a command's key.</summary>
    public const string KeyHeader = "api-key";

    /// <summary>The header that carries an event's position in the feed.</summary>
    public const string PositionHeader = "position";

    /// <summary>A model's name; or, if that is longer than the 255 bytes that AMQP allows, its SHA-256 in lower-case hexadecimal.</summary>
    public static string RoutingKeyOf(string model) =>
        Encoding.UTF8.GetBytes(model) is { Length: > byte.MaxValue } name ? Convert.ToHexStringLower(SHA256.HashData(name)) : model;
}

/// <summary>The command to make a revision.</summary>
/// <param name="RequestId">The idempotency key. It is permanent, and belongs to the scenario.</param>
/// <param name="Model">The model's name.</param>
/// <param name="Scenario">The scenario's name.</param>
/// <param name="Changes">Applied in order, all or none.</param>
/// <param name="Reason">Why, for the record.</param>
/// <param name="ExpectedRevision">Reject the command unless this is the scenario's latest revision.</param>
public sealed record ApplyChanges(
    string RequestId,
    string Model,
    string Scenario,
    IReadOnlyList<ModelChange> Changes,
    string? Reason = null,
    int? ExpectedRevision = null
);

/// <summary>A command made no revision. Whatever it did not name is null.</summary>
public sealed record ChangesRejected(string? RequestId, string? Model, string? Scenario, string Detail);

/// <summary>An event of the feed. The one field that goes with its type is given.</summary>
/// <param name="Position">Rises along the feed. Resume after the last one that you have handled.</param>
/// <param name="Type">revision-solved, changes-rejected or revision-approved.</param>
/// <param name="Revision">For revision-solved.</param>
/// <param name="Rejection">For changes-rejected.</param>
/// <param name="Approval">For revision-approved.</param>
public sealed record FeedEvent(
    long Position,
    string Type,
    RevisionView? Revision = null,
    ChangesRejected? Rejection = null,
    ApprovalView? Approval = null
);
