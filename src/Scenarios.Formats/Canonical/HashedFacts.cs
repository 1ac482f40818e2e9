using System.Text.Json.Serialization;
using Scenarios.Model;
using Scenarios.Tables;

namespace Scenarios.Formats.Canonical;

/// <summary>All that a revision's hash covers.</summary>
/// <param name="Parent">The hash of the revision before; null for an import.</param>
/// <param name="Scenario">The scenario in which the revision was made.</param>
/// <param name="RequestId">The idempotency key.</param>
/// <param name="Content">The digest of the imported model, or those of the pages of changes.</param>
internal sealed record RevisionFacts(
    string? Parent,
    string Model,
    string Scenario,
    int Revision,
    string Author,
    DateTimeOffset RecordedAt,
    string? Reason,
    string? RequestId,
    IReadOnlyList<string> Notices,
    IReadOnlyList<string> Content,
    RevisionLink? Merged,
    int? Reverted
)
{
    public string? AuthorId { get; init; }

    /// <summary>The digest of the edits that were sent, if any were.</summary>
    public string? Edits { get; init; }

    /// <summary>The digests of the workbook that the model follows, and of its settings at this revision.</summary>
    public (string Source, string Settings)? Workbook { get; init; }
}

/// <summary>A revision of some scenario of the same model, bound by its hash.</summary>
internal sealed record RevisionLink(string Scenario, int Revision, string Hash);

/// <summary>What has happened to a scenario, other than a revision.</summary>
internal enum JournalKind
{
    Branched,
    Approved,
    Archived,
    Restored,

    /// <summary>A layout was put. It holds for the whole model.</summary>
    LaidOut,
    StudyStarted,

    /// <summary>A study is done, cancelled or failed.</summary>
    StudyEnded,

    /// <summary>A policy was put. It holds for the whole model.</summary>
    PolicySet,

    /// <summary>A revision was put up for review.</summary>
    Proposed,

    /// <summary>A reviewer asked for changes. The revision's approvals so far no longer count.</summary>
    SentBack,

    /// <summary>A protected scenario took a merge, which is the subject. This gives it its place among policies and approvals.</summary>
    Merged,
}

/// <summary>All that the hash of an entry in a model's journal covers, besides the model's name and the hash of the entry before.</summary>
/// <param name="Subject">Where a branch was taken, or what was approved or studied; otherwise the scenario's latest revision.</param>
/// <param name="Solve">The hash of the approved or studied solve.</param>
internal sealed record JournalFacts(
    JournalKind Kind,
    string Scenario,
    string Author,
    DateTimeOffset RecordedAt,
    string? Comment,
    RevisionLink Subject,
    string? Solve
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AuthorId { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Layout? Layout { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public StudyFacts? Study { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PolicyFacts? Policy { get; init; }

    /// <summary>What a revision is proposed for: the latest revision of that scenario at the time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RevisionLink? Target { get; init; }

    public Person Person() => new(Author, AuthorId);
}

/// <param name="Approvals">From how many people a revision needs one before a protected scenario takes it.</param>
/// <param name="SeparateApprover">Nobody counts who wrote any part of what the revision brings.</param>
/// <param name="Latest">Where each scenario stood that this policy or the one before protects.</param>
internal sealed record PolicyFacts(
    int Approvals,
    bool SeparateApprover,
    IReadOnlyList<string> Protected,
    IReadOnlyList<RevisionLink> Latest
)
{
    public static PolicyFacts None { get; } = new(0, false, [], []);
}

/// <summary>JSON that is hashed as it is spelled.</summary>
internal sealed record JsonText(string Text);

/// <param name="Id">Counts from 1 in each model.</param>
/// <param name="Content">At its start, what is asked. At its end, the summary.</param>
internal sealed record StudyFacts(int Id, JsonText Content)
{
    /// <summary>At its start: into how many blocks its samples are split.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Blocks { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? RequestId { get; init; }
}

/// <summary>All that a solve's hash covers: not when it ran, nor for how long. The last four are digests.</summary>
/// <param name="Revision">The hash of the revision that was solved.</param>
/// <param name="Parent">The hash of the solve before; null for revision 1.</param>
internal sealed record SolveFacts(
    string Revision,
    string? Parent,
    SolveStatus Status,
    double? Objective,
    SolveStart Start,
    SolveMethod Method,
    int Pivots,
    string? Detail,
    string Engine,
    string Difference,
    string? Certificate,
    string? Trace,
    string? Tableau
)
{
    public SearchFacts? Search { get; init; }
}

/// <summary>What a solve's hash covers of a search for whole numbers.</summary>
/// <param name="Tree">A digest.</param>
internal sealed record SearchFacts(double? Bound, long Nodes, ProofKind Proof, string? Tree);
