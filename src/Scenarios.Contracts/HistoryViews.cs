using System.Text.Json;
using System.Text.Json.Serialization;

namespace Scenarios.Contracts;

/// <summary>Where a new scenario starts.</summary>
/// <param name="From">A scenario of the same model.</param>
/// <param name="Revision">Its latest if absent.</param>
/// <param name="Reason">Why, for the record.</param>
public sealed record BranchRequest(string From, int? Revision = null, string? Reason = null);

/// <summary>Several scenarios to make from one revision.</summary>
public sealed record BatchRequest(IReadOnlyList<BatchScenario> Scenarios, string? Reason = null);

/// <summary>A new scenario and its first revision.</summary>
public sealed record BatchScenario(string Name, IReadOnlyList<ModelChange> Changes, string? Reason = null);

/// <summary>The first revision of a scenario in a batch.</summary>
/// <param name="Scenario">Its name.</param>
/// <param name="Revision">The revision's number.</param>
/// <param name="ObjectiveDelta">Against the revision that the batch was made from. Null unless both have an optimum.</param>
/// <param name="Solve">The result.</param>
public sealed record BatchResult(string Scenario, int Revision, double? ObjectiveDelta, SolveView Solve);

/// <summary>What to merge into a scenario.</summary>
/// <param name="From">A scenario, or scenario@revision.</param>
/// <param name="Resolutions">Conflicts as a refusal listed them, each with its choice.</param>
/// <param name="Reason">Why, for the record.</param>
/// <param name="ExpectedRevision">Refuse the request unless this is the scenario's latest revision.</param>
public sealed record MergeRequest(
    string From,
    IReadOnlyList<MergeConflict>? Resolutions = null,
    string? Reason = null,
    int? ExpectedRevision = null
);

/// <summary>A parameter that both sides changed. A value is a number, {lower, upper}, or for a whole item whether it exists.</summary>
/// <param name="Kind">With the two names, this tells which parameter.</param>
/// <param name="Variable">If the parameter has one.</param>
/// <param name="Constraint">If the parameter has one.</param>
/// <param name="Base">The value in the common ancestor. Ignored on input, as are the next two.</param>
/// <param name="Ours">The value in the scenario merged into.</param>
/// <param name="Theirs">The value in the scenario merged from.</param>
/// <param name="Take">The choice, in a resolution.</param>
public sealed record MergeConflict(
    ParameterKind Kind,
    string? Variable = null,
    string? Constraint = null,
    JsonElement? Base = null,
    JsonElement? Ours = null,
    JsonElement? Theirs = null,
    MergeSide? Take = null
)
{
    /// <summary>For the kind input: its cell.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Input { get; init; }

    /// <summary>For the kind input: its name.</summary>
    [JsonPropertyName("name"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? InputName { get; init; }
}

/// <summary>Ours is the scenario merged into, theirs the one merged from.</summary>
public enum MergeSide
{
    Ours,
    Theirs,
}

/// <summary>Which revision to undo.</summary>
public sealed record RevertRequest(int Revision, string? Reason = null, int? ExpectedRevision = null);

/// <summary>One variable or constraint at one revision.</summary>
/// <param name="Revision">The revision's number.</param>
/// <param name="RecordedAt">When it was recorded.</param>
/// <param name="Status">How its solve ended.</param>
/// <param name="Objective">Null unless optimal.</param>
/// <param name="Value">
/// The variable's value or the constraint's activity. Null without an optimum, or where the item does not exist.
/// </param>
/// <param name="Price">The reduced cost or the shadow price, likewise.</param>
public sealed record SeriesPoint(
    int Revision,
    DateTimeOffset RecordedAt,
    SolveState Status,
    double? Objective,
    double? Value,
    double? Price
);

/// <summary>The body of an approval, or of archiving or restoring a scenario.</summary>
public sealed record Remark(string? Comment = null);

/// <summary>Who accepted which revision.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Scenario">The scenario's name.</param>
/// <param name="Revision">The revision's number.</param>
/// <param name="Author">Who approved.</param>
/// <param name="RecordedAt">When.</param>
/// <param name="Comment">What they said.</param>
/// <param name="RevisionHash">Binds the inputs.</param>
/// <param name="SolveHash">Binds the result.</param>
/// <param name="Hash">The approval's own place in the model's journal.</param>
/// <param name="Superseded">The scenario has a later revision.</param>
public sealed record ApprovalView(
    string Model,
    string Scenario,
    int Revision,
    string Author,
    DateTimeOffset RecordedAt,
    string? Comment,
    string RevisionHash,
    string SolveHash,
    string Hash,
    bool Superseded
)
{
    /// <summary>Who that is for good, whatever becomes of the name: key:ID, or oidc:ISSUER#SUBJECT. Absent if it was not recorded.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AuthorId { get; init; }

    /// <summary>The revision was sent back afterwards, so this approval no longer counts. Absent if false.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool SentBack { get; init; }
}
