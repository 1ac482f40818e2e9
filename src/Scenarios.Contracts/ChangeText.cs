using System.Globalization;
using System.Text.Json;

namespace Scenarios.Contracts;

/// <summary>Changes in a planner's words, for showing. The wording may change from one version to the next.</summary>
public static class ChangeText
{
    /// <summary>Such as "limit of finishing from 20 to 21".</summary>
    public static string Describe(this ModelChange change) => change.Type switch
    {
        ChangeType.SetCost => $"objective coefficient of {change.Variable} {Move(change.Previous, change.Value)}",
        ChangeType.SetRhs => $"limit of {change.Constraint} {Move(change.Previous, change.Value)}",
        ChangeType.SetCoefficient => $"{change.Variable} in {change.Constraint} {Move(change.Previous, change.Value)}",
        ChangeType.SetOffset => $"objective's constant {Move(change.Previous, change.Value)}",
        ChangeType.SetSense => $"objective to {change.Sense.ToString()!.ToLowerInvariant()}",
        ChangeType.AddVariable or ChangeType.AddConstraint => $"added {change.Variable ?? change.Constraint}",
        ChangeType.RemoveVariable or ChangeType.RemoveConstraint => $"removed {change.Variable ?? change.Constraint}",
        _ => string.Join(", ", new[] { (Side: "lower", Value: change.Lower), (Side: "upper", Value: change.Upper) }.Where(bound => bound.Value is not null)
            .Select(bound => $"{bound.Side} bound of {change.Variable ?? change.Constraint} {Move(change.Previous?.GetProperty(bound.Side), bound.Value)}")),
    };

    /// <summary>The first few changes, and how many more there are.</summary>
    public static string Summary(this RevisionView revision, int most = 3) => revision switch
    {
        { Revision: 1 } => "imported",
        { ChangeCount: 0 } => "no change",
        _ => string.Join("; ", revision.Changes.Take(most).Select(Describe)) + (revision.ChangeCount > most ? $"; and {revision.ChangeCount - most} more" : ""),
    };

    private static string Move(JsonElement? from, double? to) => $"{(from is null ? "" : $"from {from} ")}to {to?.ToString(CultureInfo.InvariantCulture)}";
}
