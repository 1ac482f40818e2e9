using Scenarios.Server.Http;
using Scenarios.Server.Messaging;

namespace Scenarios.Server.Endpoints;

internal static class FeedRoutes
{
    public static void MapFeed(this RouteGroupBuilder api) =>
        api.MapGet("/events", ReadAsync)
            .WithTags("Events")
            .Named("listEvents", "Read what the broker is told, from any position")
            .WithDescription("The link 'next' is always given, and goes on after the last event of the page.");

    private static async Task<Page<FeedEvent>> ReadAsync(
        [FromQuery(Name = "after"), Range(0, 9e15), Description("Start after this position.")] long? after,
        [FromQuery(Name = "limit"), Range(1, 1000), Description("The size of a page; 100 by default.")] int? limit,
        [
            FromQuery(Name = "wait"),
            Range(0.0, SubmissionValues.MaxWaitSeconds),
            Description("Seconds to wait if there is nothing yet; 0 by default.")
        ]
            double? wait,
        HttpRequest request,
        Feed feed,
        CancellationToken cancellation
    )
    {
        var (events, reached) = await feed.ReadAsync(request.HttpContext.User, after ?? 0, limit ?? 100, wait ?? 0, cancellation);
        return new(events, Routes.Next(request, "after", reached));
    }
}
