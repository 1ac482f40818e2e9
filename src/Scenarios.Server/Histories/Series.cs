using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>Follows one variable or constraint, or the measures, through the solved revisions of a history.</summary>
internal sealed class Series(Catalog catalog, StateLoader loader, LayoutStore layouts, WorkbookStore workbooks)
{
    /// <returns>The points after a revision, and whether more follow them.</returns>
    public async Task<(List<SeriesPoint> Points, bool More)> ReadAsync(
        ClaimsPrincipal caller,
        ScenarioKey key,
        ItemKind kind,
        string name,
        int after,
        int limit,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Read, key.Model);
        int solved = (await catalog.RequireAsync(key, cancellation)).Solved,
            last = (int)Math.Min(solved, (long)after + limit);
        if (after >= solved)
            return ([], false);
        ScenarioState state = await loader.LoadAsync(key, after + 1, after + 1, cancellation);
        bool isKnown = false;
        List<SeriesPoint> points = [Point()];
        await loader.AdvanceAsync(key, state, last, last, cancellation, () =>
        {
            points.Add(Point());
            return Task.CompletedTask;
        });
        if (!isKnown && after == 0 && last == solved && new UnknownNameException(kind, name) is var unknown)
            throw RefusalException.NotApplicable(NearestName.Explain(unknown, state.Program).Message);
        return (points, last < solved);

        SeriesPoint Point()
        {
            var (program, solution, item) = (state.Program, state.Solution, state.Program.Find(kind, name));
            isKnown |= item is not null;
            var point = new SeriesPoint(
                state.Solved,
                state.Revision.RecordedAt,
                Views.State(state.Solve!.Status),
                state.Solve.Objective,
                null,
                null
            );
            return point.Objective is null || item is not { Slot: var slot } ? point
                : kind == ItemKind.Variable ? point with { Value = solution.Value(slot), Price = solution.ReducedCost(program, slot) }
                : point with { Value = solution.Activity(program, slot), Price = solution.Price(slot) };
        }
    }

    /// <returns>The points after a revision, and whether more follow them. There are none if the model has no measures.</returns>
    public async Task<(List<MeasurePoint> Points, bool More)> MeasuresAsync(
        ClaimsPrincipal caller,
        ScenarioKey key,
        int after,
        int limit,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Read, key.Model);
        int solved = (await catalog.RequireAsync(key, cancellation)).Solved,
            last = (int)Math.Min(solved, (long)after + limit);
        if (after >= solved || await layouts.WithMeasuresAsync(key.Model, cancellation) is not { } layout)
            return ([], false);
        ScenarioState state = await loader.LoadAsync(key, after + 1, after + 1, cancellation);
        bool hasCells = layout.Layout.Measures.Any(measure => measure.Cell is not null);
        List<MeasurePoint> points = [];
        await AddAsync();
        await loader.AdvanceAsync(key, state, last, last, cancellation, AddAsync);
        return (points, last < solved);

        async Task AddAsync() =>
            points.Add(
                new(state.Solved, state.Measures(layout, hasCells ? await workbooks.OpenAsync(state.Revision, cancellation) : null))
            );
    }
}
