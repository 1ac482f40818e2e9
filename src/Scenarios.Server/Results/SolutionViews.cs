using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Scenarios.Contracts;
using Scenarios.Model;

namespace Scenarios.Server;

internal sealed record SolutionFilter(
    [property: FromQuery(Name = "variable"), Description("List only the named variables and constraints. Repeatable.")]
    string[]? Variables,
    [property: FromQuery(Name = "constraint"), Description("List only the named variables and constraints. Repeatable.")]
    string[]? Constraints,
    [property: FromQuery(Name = "limit"), Range(1, int.MaxValue), Description("Cut each of the two lists to this length.")]
    int? Limit,
    [property: FromQuery(Name = "offset"), Range(0, int.MaxValue), Description("The number of entries to skip in each list.")]
    int? Offset);

/// <summary>A recorded solution, by name.</summary>
internal static class SolutionViews
{
    /// <param name="next">Gives the URL of the page that starts at an offset.</param>
    public static SolutionView Of(ScenarioState state, SolveRecorded solve, Certificate? certificate, SolutionFilter filter, Func<int, string> next)
    {
        var (program, solution) = (state.Program, state.Solution);
        bool filtered = filter.Variables?.Length > 0 || filter.Constraints?.Length > 0;
        int[] variables = filtered ? Named(program, ItemKind.Variable, filter.Variables) : [.. program.Variables];
        int[] constraints = filtered ? Named(program, ItemKind.Slack, filter.Constraints) : [.. program.Constraints];

        // The values at the basis where the solver stopped are no plan, and must not be mistaken for one.
        if (solve.Status != SolveStatus.Optimal)
            return new(solve.Revision, Views.State(solve.Status), null, [], [], Of(state, certificate), null);

        var (offset, limit) = (filter.Offset ?? 0, filter.Limit ?? int.MaxValue);
        return new(
            solve.Revision,
            SolveState.Optimal,
            solve.Objective,
            [.. variables.Skip(offset).Take(limit).Select(slot => new VariableResult(
                program.VariableName(slot), solution.Value(slot), solution.ReducedCost(program, slot), Views.State(solution.VariableStatus(slot))))],
            [.. constraints.Skip(offset).Take(limit).Select(slot => new ConstraintResult(
                program.ConstraintName(slot),
                solution.Activity(program, slot),
                solution.Slack(program, slot),
                solution.Price(slot),
                Views.State(solution.ConstraintStatus(slot))))],
            null,
            (long)offset + limit < Math.Max(variables.Length, constraints.Length) ? next(offset + limit) : null);
    }

    private static int[] Named(LinearProgram program, ItemKind kind, string[]? names)
    {
        try
        {
            return [.. (names ?? []).Select(name => program.SlotOf(kind, name)).Distinct().Order()];
        }
        catch (UnknownNameException unknown)
        {
            throw RefusalException.NotApplicable($"In the query: {unknown.Message}{NearestName.Hint(program, unknown)}");
        }
    }

    private static CertificateView? Of(ScenarioState state, Certificate? certificate)
    {
        LinearProgram program = state.Program;
        return certificate switch
        {
            CrossedBounds crossed => new(CrossedBounds: Views.Name(program, crossed.Item)),
            FarkasVector { Weights: var (slots, values) } => new(Weights: ByName(slots.Zip(values), program.ConstraintName)),
            UnboundedRay { Rates: var (slots, values) } => new(
                Ray: ByName(slots.Zip(values), program.VariableName),
                Point: ByName(program.Variables.Select(slot => (slot, state.Solution.Value(slot))), program.VariableName)),
            _ => null,
        };
    }

    private static Dictionary<string, double> ByName(IEnumerable<(int Slot, double Value)> entries, Func<int, string> name) =>
        entries.Where(entry => entry.Value != 0).ToDictionary(entry => name(entry.Slot), entry => entry.Value);
}
