using Microsoft.AspNetCore.Http.HttpResults;
using Scenarios.Server.Http;
using Scenarios.Server.Messaging;

namespace Scenarios.Server.Endpoints;

/// <summary>The answer of a health route.</summary>
/// <param name="Status">Always "ok".</param>
internal sealed record Health(string Status);

internal static class HealthRoutes
{
    private static readonly Health Fine = new("ok");

    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder health = routes.MapGroup("/health").WithTags("Health");
        health.MapGet("/live", () => TypedResults.Ok(Fine)).WithName("getLiveness").WithSummary("Whether the process answers");
        health
            .MapGet("/ready", ReadyAsync)
            .WithName("getReadiness")
            .WithSummary("Whether the database takes writes, and messages flow")
            .Refuses(StatusCodes.Status503ServiceUnavailable);
    }

    private static async Task<Ok<Health>> ReadyAsync(Readiness readiness, CancellationToken cancellation) =>
        await readiness.TroubleAsync(cancellation) is { } trouble ? throw RefusalException.Unavailable(trouble) : TypedResults.Ok(Fine);
}
