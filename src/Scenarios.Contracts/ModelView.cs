using System.Text.Json.Serialization;

namespace Scenarios.Contracts;

/// <summary>A model and its scenarios. The sizes are those of the latest revision of the scenario base.</summary>
/// <param name="Name">The model's name.</param>
/// <param name="Variables">The number of variables.</param>
/// <param name="Constraints">The number of constraints.</param>
/// <param name="Nonzeros">The number of coefficients.</param>
/// <param name="Scenarios">In the order of their names.</param>
public sealed record ModelView(string Name, int Variables, int Constraints, int Nonzeros, IReadOnlyList<ScenarioView> Scenarios);

/// <summary>One line of history, as of its latest revision.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Name">The scenario's name.</param>
/// <param name="LatestRevision">The number of the latest revision.</param>
/// <param name="RecordedAt">When that revision was recorded.</param>
/// <param name="Variables">The number of variables.</param>
/// <param name="Constraints">The number of constraints.</param>
/// <param name="Nonzeros">The number of coefficients.</param>
/// <param name="Solve">That revision's result.</param>
public sealed record ScenarioView(
    string Model,
    string Name,
    int LatestRevision,
    DateTimeOffset RecordedAt,
    int Variables,
    int Constraints,
    int Nonzeros,
    SolveView Solve
)
{
    /// <summary>Where it was branched; null for base.</summary>
    public RevisionName? From { get; init; }

    /// <summary>An archived scenario can be read and branched, but not changed.</summary>
    public bool Archived { get; init; }

    /// <summary>The model's policy lets it take only merges of approved revisions. Absent if false.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Protected { get; init; }

    /// <summary>The latest approved revision in its history, inherited ones included; or null.</summary>
    public int? ApprovedRevision { get; init; }
}
