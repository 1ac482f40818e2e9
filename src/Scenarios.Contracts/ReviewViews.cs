using System.Text.Json.Serialization;

namespace Scenarios.Contracts;

/// <summary>A model's rules for approval. It replaces the policy before.</summary>
/// <param name="Protected">The scenarios that take only merges of an approved revision. None lifts that.</param>
/// <param name="Approvals">From how many people such a revision needs an approval.</param>
/// <param name="SeparateApprover">Nobody may approve a revision who wrote any part of what it brings.</param>
/// <param name="Reason">Why, for the record.</param>
public sealed record PolicyRequest(
    IReadOnlyList<string> Protected,
    int Approvals = 1,
    bool SeparateApprover = false,
    string? Reason = null
);

/// <summary>The policy in force.</summary>
/// <param name="Version">How many have been put. At 0 there is none, and the last three are null.</param>
/// <param name="Approvals">From how many people a revision needs an approval before a protected scenario takes it.</param>
/// <param name="SeparateApprover">Nobody may approve a revision who wrote any part of what it brings.</param>
/// <param name="Protected">The scenarios that take only such merges.</param>
/// <param name="Author">Who put it.</param>
/// <param name="RecordedAt">When.</param>
/// <param name="Reason">Why.</param>
public sealed record PolicyView(
    int Version,
    int Approvals,
    bool SeparateApprover,
    IReadOnlyList<string> Protected,
    string? Author,
    DateTimeOffset? RecordedAt,
    string? Reason
);

/// <summary>Puts a revision up for review.</summary>
/// <param name="Target">The scenario that is to take it. If absent: the nearest protected one that it was branched from, or else its parent.</param>
/// <param name="Comment">What the reviewers should know.</param>
public sealed record ProposalRequest(string? Target = null, string? Comment = null);

/// <summary>Where a review stands.</summary>
[JsonConverter(typeof(WordConverter<ReviewState>))]
public enum ReviewState
{
    /// <summary>It needs more approvals.</summary>
    Waiting,

    /// <summary>The last word on it is that it should change.</summary>
    SentBack,

    /// <summary>It has the approvals that it needs.</summary>
    Approved,

    /// <summary>The target holds it.</summary>
    Merged,
}

/// <summary>A revision that was proposed, and what has been said of it. A scenario has one review: that of its last proposal.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Proposed">The revision that is reviewed. Later ones of its scenario are no part of it.</param>
/// <param name="Target">The scenario that is to take it, at its latest revision. Preview the merge on that.</param>
/// <param name="Base">Compare this with the proposed one to see all that it brings to the target, or to any protected scenario.</param>
/// <param name="State">Where it stands.</param>
/// <param name="Approvals">How many people's approvals count.</param>
/// <param name="ApprovalsNeeded">How many it needs. It is 1 if the target is not protected, and then no rule holds the merge back.</param>
/// <param name="Authors">Who wrote what it brings.</param>
/// <param name="Remarks">The scenario's proposals, approvals and sendings back, oldest first.</param>
public sealed record ReviewView(
    string Model,
    RevisionName Proposed,
    RevisionName Target,
    RevisionName Base,
    ReviewState State,
    int Approvals,
    int ApprovalsNeeded,
    IReadOnlyList<string> Authors,
    IReadOnlyList<ReviewRemark> Remarks
)
{
    /// <summary>The proposed scenario has later revisions.</summary>
    public bool Outdated { get; init; }

    /// <summary>The target has revisions that the proposed one lacks, so the merge gives another result than the one that is approved.</summary>
    public bool TargetMoved { get; init; }

    /// <summary>It is waiting, and the caller's approval would count.</summary>
    public bool WaitsForMe { get; init; }
}

/// <summary>What someone said in a review.</summary>
[JsonConverter(typeof(WordConverter<RemarkKind>))]
public enum RemarkKind
{
    Proposed,
    Approved,
    SentBack,
}

/// <summary>One step of a review.</summary>
/// <param name="Kind">What was done.</param>
/// <param name="Revision">To which revision of the proposed scenario.</param>
/// <param name="Author">By whom.</param>
/// <param name="RecordedAt">When.</param>
/// <param name="Comment">What they said.</param>
public sealed record ReviewRemark(RemarkKind Kind, int Revision, string Author, DateTimeOffset RecordedAt, string? Comment);
