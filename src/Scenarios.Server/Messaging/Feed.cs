using System.Diagnostics;
using Scenarios.Server.Access;

namespace Scenarios.Server.Messaging;

/// <summary>The announcements, for a caller who has no broker.</summary>
internal sealed class Feed(Announcements announcements, IHostApplicationLifetime lifetime)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    /// <param name="waitSeconds">How long to wait if there is nothing yet.</param>
    public async Task<FeedEvent[]> ReadAsync(
        ClaimsPrincipal caller,
        long after,
        int limit,
        double waitSeconds,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Read);
        long started = Stopwatch.GetTimestamp();
        while (true)
        {
            var (events, _) = await announcements.ReadAsync(after, limit, cancellation);
            bool isTimeUp =
                Stopwatch.GetElapsedTime(started).TotalSeconds >= waitSeconds || lifetime.ApplicationStopping.IsCancellationRequested;
            if (events.Length > 0 || isTimeUp)
            {
                return Array.ConvertAll(events, told =>
                    told.Revision is { } revision ? told with { Revision = EventSize.Fit(revision).Event } : told
                );
            }
            await Task.Delay(Pause, cancellation);
        }
    }
}
