using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Scenarios.Contracts;

namespace Scenarios.Server;

internal static class CatalogRoutes
{
    private const int UsualModels = 1000;

    public static void MapCatalog(this RouteGroupBuilder models)
    {
        RouteGroupBuilder catalog = models.MapGroup("").WithTags("Models");
        catalog.MapGet("", ListAsync).WithName("listModels").WithSummary("List the models, by name");
        catalog.MapGet("/{model}", GetModelAsync).WithName("getModel").WithSummary("Read a model's sizes and scenarios")
            .Refuses(StatusCodes.Status404NotFound);
        catalog.MapGet(Routes.Scenario, GetScenarioAsync).WithName("getScenario").WithSummary("Read a scenario's sizes and latest result")
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<Ok<Page<ModelView>>> ListAsync(
        [FromQuery(Name = "limit"), Range(1, int.MaxValue), Description("The size of a page: 1,000 by default and at most.")] int? limit,
        [FromQuery(Name = "after"), Description("Start after the model of this name.")] string? after,
        HttpRequest request,
        Catalog catalog,
        EventLog log,
        CancellationToken cancellation)
    {
        int size = Math.Min(limit ?? UsualModels, UsualModels);
        List<ScenarioHead> heads = await catalog.ListAsync(after is null ? "" : ScenarioKey.Parse(after).Model, size + 1, cancellation);
        ModelView[] models = [.. (await ViewAsync(heads, log, cancellation)).GroupBy(scenario => scenario.Model).Select(group => View([.. group]))];
        return TypedResults.Ok(models.Length > size
            ? new Page<ModelView>(models[..size], Routes.Next(request, "after", models[size - 1].Name))
            : new Page<ModelView>(models, null));
    }

    private static async Task<Ok<ModelView>> GetModelAsync(
        [FromRoute(Name = "model"), Description(Routes.ModelHelp)] string model, Catalog catalog, EventLog log, CancellationToken cancellation) =>
        TypedResults.Ok(View(await ViewAsync(await catalog.RequireModelAsync(ScenarioKey.Parse(model).Model, cancellation), log, cancellation)));

    private static async Task<Ok<ScenarioView>> GetScenarioAsync(
        [AsParameters] ScenarioAddress address, Catalog catalog, EventLog log, CancellationToken cancellation) =>
        TypedResults.Ok((await ViewAsync([await catalog.RequireAsync(address.ToKey(), cancellation)], log, cancellation))[0]);

    private static ModelView View(ScenarioView[] scenarios)
    {
        ScenarioView root = scenarios.Single(scenario => scenario.Name == ScenarioKey.Base);
        return new(root.Model, root.Variables, root.Constraints, root.Nonzeros, scenarios);
    }

    private static async Task<ScenarioView[]> ViewAsync(List<ScenarioHead> heads, EventLog log, CancellationToken cancellation)
    {
        if (heads.Count == 0)
            return [];
        IReadOnlyList<HistoryEntry>[] latest = await log.ReadAsync(heads.Select(head => (head.Key, head.Latest, head.Latest)), cancellation);
        return [.. heads.Zip(latest, (head, entries) =>
        {
            var (revision, solve) = entries[0];
            var (variables, constraints, nonzeros) = revision.Size;
            return new ScenarioView(head.Key.Model, head.Key.Scenario, head.Latest, revision.RecordedAt, variables, constraints, nonzeros, Views.Solve(solve));
        })];
    }
}
