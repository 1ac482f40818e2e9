using System.Text.Json.Serialization;

namespace Scenarios.Contracts;

/// <summary>One atomic list of changes and the solve that followed.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Scenario">The scenario's name.</param>
/// <param name="Revision">Its number; the import is 1.</param>
/// <param name="Author">Who made it.</param>
/// <param name="RecordedAt">UTC to the microsecond, strictly increasing along a history.</param>
/// <param name="Reason">Why it was made.</param>
/// <param name="RequestId">The idempotency key that it came with.</param>
/// <param name="Hash">Covers the parent revision's hash and this one's inputs.</param>
/// <param name="Notices">What the reader of a model file assumed or left out.</param>
/// <param name="ChangeCount">How many changes it has.</param>
/// <param name="Changes">The first 1,000 at most.</param>
/// <param name="Solve">The result.</param>
public sealed record RevisionView(
    string Model,
    string Scenario,
    int Revision,
    string Author,
    DateTimeOffset RecordedAt,
    string? Reason,
    string? RequestId,
    string Hash,
    IReadOnlyList<string> Notices,
    int ChangeCount,
    IReadOnlyList<ModelChange> Changes,
    SolveView Solve
)
{
    /// <summary>Who that is for good, whatever becomes of the name: key:ID, or oidc:ISSUER#SUBJECT. Absent if it was not recorded.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AuthorId { get; init; }

    /// <summary>The scenario in which it was made. Up to its branch point, a branch shows the revisions of its parent.</summary>
    public string MadeIn { get; init; } = Scenario;

    /// <summary>For a merge: what was merged in.</summary>
    public RevisionName? Merged { get; init; }

    /// <summary>For a revert: the revision that it undoes.</summary>
    public int? Reverted { get; init; }

    /// <summary>The edits that were sent; the first 1,000 at most. The changes include what they came to.</summary>
    public IReadOnlyList<ModelEdit> Edits { get; init; } = [];

    /// <summary>For each of those edits, its plain changes.</summary>
    public IReadOnlyList<ChangeRun> EditRuns { get; init; } = [];

    /// <summary>The SHA-256 of the Solver workbook that the model follows at this revision, if it follows one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Workbook { get; init; }

    /// <summary>Only in an event that leaves out some of the changes, edits or notices: where the rest is.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public EventCut? Cut { get; init; }
}

/// <summary>Where to read what an event leaves out.</summary>
/// <param name="Revision">The path of the revision in the API.</param>
/// <param name="Changes">The path of the changes that follow those in the event.</param>
public sealed record EventCut(string Revision, string Changes);

/// <summary>A revision of some scenario of the same model.</summary>
public sealed record RevisionName(string Scenario, int Revision);

/// <summary>The result of a revision's solve. While it is pending, every other field is null.</summary>
/// <param name="Status">All but pending are final.</param>
/// <param name="Objective">Null unless optimal or feasible.</param>
/// <param name="Start">Warm from a stored basis, or cold.</param>
/// <param name="Method">None if the basis was still optimal.</param>
/// <param name="Pivots">Simplex iterations.</param>
/// <param name="Milliseconds">From handing the changes to the solver until its answer was checked.</param>
/// <param name="Engine">The solver's version.</param>
/// <param name="Hash">Covers the revision's hash, the parent's solve hash and the result.</param>
/// <param name="Detail">Why it failed, why it fell back to a cold start, or how the starting basis was repaired.</param>
public sealed record SolveView(
    SolveState Status,
    double? Objective,
    StartKind? Start,
    MethodKind? Method,
    int? Pivots,
    double? Milliseconds,
    string? Engine,
    string? Hash,
    string? Detail
)
{
    public static SolveView Pending { get; } = new(SolveState.Pending, null, null, null, null, null, null, null, null);

    /// <summary>With integers and an objective: the best that any plan could reach. Null if no finite bound is known.</summary>
    public double? Bound { get; init; }

    /// <summary>From the objective to the bound, as a share of the objective or of one if that is larger.</summary>
    public double? Gap { get; init; }

    /// <summary>With integers: how many nodes the search looked at.</summary>
    public long? Nodes { get; init; }

    /// <summary>With integers: what the bound rests on, or the verdict that there is no plan.</summary>
    public ProofSource? Proof { get; init; }
}

/// <summary>How far a search for whole numbers has come. While it is pending, nothing is checked and any figure may be null.</summary>
/// <param name="Status">Once this is not pending, the figures are those of the solve.</param>
/// <param name="Objective">That of the best plan so far.</param>
/// <param name="Bound">The best that any plan could reach.</param>
/// <param name="Gap">The relative distance between the two.</param>
/// <param name="Nodes">Null if no search has been running for long.</param>
public sealed record ProgressView(SolveState Status, double? Objective, double? Bound, double? Gap, long? Nodes);

/// <summary>What a search's bound rests on.</summary>
[JsonConverter(typeof(WordConverter<ProofSource>))]
public enum ProofSource
{
    /// <summary>A recorded proof, which verify checks.</summary>
    Checked,

    /// <summary>The word of the engine that searched.</summary>
    Solver,
}

/// <summary>How a solve ended. A model that is both infeasible and unbounded is infeasible.</summary>
[JsonConverter(typeof(WordConverter<SolveState>))]
public enum SolveState
{
    Pending,
    Optimal,
    Infeasible,
    Unbounded,
    Failed,

    /// <summary>A search for whole numbers ended with a plan, but could not show it to be within the gap of the best.</summary>
    Feasible,
}

/// <summary>Whether a solve began from a stored basis.</summary>
[JsonConverter(typeof(WordConverter<StartKind>))]
public enum StartKind
{
    Warm,
    Cold,
}

/// <summary>The kind of simplex that a solve needed.</summary>
[JsonConverter(typeof(WordConverter<MethodKind>))]
public enum MethodKind
{
    None,
    Primal,
    Dual,
    Mixed,
}
