using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;

namespace Scenarios.Server.Revisions;

/// <summary>What every call that makes a revision comes with.</summary>
/// <param name="RequestId">The idempotency key.</param>
internal sealed record Submission(ClaimsPrincipal Caller, string? Reason, int? ExpectedRevision, string? RequestId)
{
    public const int MaxReasonLength = 10_000;
    private const int MaxRequestIdLength = 255;

    /// <summary>Whether the append may wait a moment for the solve, so that one commit records both.</summary>
    public bool MaySolveFirst { get; init; } = true;

    public Person Author => Caller.Person();

    public string? Reason { get; } = StoredText.Checked(Reason, "The reason", MaxReasonLength);

    public string? RequestId { get; } =
        RequestId is ""
            ? throw RefusalException.Unreadable("The Idempotency-Key is empty.")
            : StoredText.Checked(RequestId, "The Idempotency-Key", MaxRequestIdLength);

    /// <summary>Null without an idempotency key.</summary>
    public string? Digest(string? subject, IReadOnlyList<Instruction> changes) =>
        RequestId is null ? null : Hashes.OfRequest(subject, changes, Reason, ExpectedRevision);
}
