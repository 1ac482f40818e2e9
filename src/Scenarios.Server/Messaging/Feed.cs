using System.Diagnostics;
using Scenarios.Server.Access;

namespace Scenarios.Server.Messaging;

/// <summary>The announcements, for a caller who has no broker.</summary>
internal sealed class Feed(Announcements announcements, IHostApplicationLifetime lifetime)
{
    /// <summary>How many events are looked at in one go once a page has had none for the caller.</summary>
    private const int SearchStride = 1000;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    /// <param name="waitSeconds">How long to wait if there is nothing yet.</param>
    /// <returns>The events of the models that the caller may read, and the position after which to go on.</returns>
    public async Task<(FeedEvent[] Events, long Reached)> ReadAsync(
        ClaimsPrincipal caller,
        long after,
        int limit,
        double waitSeconds,
        CancellationToken cancellation
    )
    {
        caller.RequireSomewhere(Role.Read);
        long started = Stopwatch.GetTimestamp();
        for (int looked = limit; ; looked = Math.Max(limit, SearchStride))
        {
            (Announcement[] events, after, bool isAll) = await announcements.ReadAsync(
                after,
                looked,
                model => caller.May(Role.Read, model),
                cancellation
            );
            bool isTimeUp = Stopwatch.GetElapsedTime(started).TotalSeconds >= waitSeconds;
            if (events.Length > 0 || (isAll && isTimeUp) || lifetime.ApplicationStopping.IsCancellationRequested)
            {
                return (
                    [.. events.Take(limit).Select(told => Fit(told.Event))],
                    events.Length > limit ? events[limit - 1].Event.Position : after
                );
            }
            await Task.Delay(isAll ? Pause : TimeSpan.Zero, cancellation);
        }
    }

    private static FeedEvent Fit(FeedEvent told) =>
        told.Revision is { } revision ? told with { Revision = EventSize.Fit(revision).Event } : told;
}
