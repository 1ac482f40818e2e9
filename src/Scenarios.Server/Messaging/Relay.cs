using System.Diagnostics;
using System.Text.Json;
using Npgsql;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Messaging;

/// <summary>Publishes announcements, and notes its position only after the broker has confirmed them. So after a crash some go out again.</summary>
internal sealed partial class Relay(
    Announcements announcements,
    NpgsqlDataSource source,
    BrokerConnection broker,
    GatewayStatus status,
    ILogger<Relay> logger
)
{
    private const int Batch = 500;

    /// <summary>Between two looks for announcements. Even under load there is a pause, so that each look finds many.</summary>
    private static readonly TimeSpan Busy = TimeSpan.FromMilliseconds(8),
        Idle = TimeSpan.FromMilliseconds(20);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500),
        WarningInterval = TimeSpan.FromMinutes(1);

    /// <summary>The smallest message that this broker was found not to take.</summary>
    private int _tooLargeBytes = int.MaxValue;

    private long _warnedAt;

    public async Task RunAsync(CancellationToken term)
    {
        for (_tooLargeBytes = int.MaxValue; ; await Task.Delay(Pause, term))
        {
            try
            {
                await using Publisher publisher = await Publisher.OpenAsync(broker, term).WaitAsync(term);
                long published = (await source.Command("SELECT published FROM scenarios.relay").ListAsync(row => row.GetInt64(0), term))[0];
                while (publisher.IsOpen)
                {
                    var (events, _, isAll) = await announcements.ReadAsync(published, Batch, _ => true, term);
                    await PublishAsync(publisher, events, term);
                    if (events is [.., { Event.Position: var last }])
                    {
                        await source.ExecuteUnflushedAsync(
                            "UPDATE scenarios.relay SET published = greatest(published, $1)",
                            [published = last],
                            term
                        );
                    }
                    status.Relay.NoteProgress();
                    await Task.Delay(
                        !isAll ? TimeSpan.Zero
                            : events.Length > 0 ? Busy
                            : Idle,
                        term
                    );
                }
            }
            catch (Exception error) when (!term.IsCancellationRequested)
            {
                if (status.Relay.Cause is null)
                    LogFailing(error.Message);
                status.Relay.Cause = error.Message;
            }
        }
    }

    public async Task<long> CountWaitingAsync(CancellationToken cancellation) =>
        (
            await source
                .Command(
                    """
                    SELECT (SELECT count(*) FROM scenarios.announcements WHERE position IS NULL)
                        + (SELECT coalesce(max(position), 0) FROM scenarios.announcements) - published
                    FROM scenarios.relay
                    """
                )
                .ListAsync(row => row.GetInt64(0), cancellation)
        )[0];

    private static (string? Model, string? Scenario) ScenarioOf(FeedEvent told) =>
        (
            told.Revision?.Model ?? told.Approval?.Model ?? told.Rejection?.Model,
            told.Revision?.Scenario ?? told.Approval?.Scenario ?? told.Rejection?.Scenario
        );

    /// <summary>
    /// A broker that crashes may keep a later message and lose an earlier one. So each wave holds one event of each scenario, and waits
    /// for the wave before to be confirmed.
    /// </summary>
    private async Task PublishAsync(Publisher publisher, Announcement[] events, CancellationToken cancellation)
    {
        var waves = events
            .GroupBy(told => ScenarioOf(told.Event))
            .SelectMany(scenario => scenario.Index())
            .GroupBy(place => place.Index, place => place.Item);
        foreach (IEnumerable<Announcement> wave in waves)
        {
            Publication[] messages = [.. wave.Select(Write).Where(IsSmallEnough)];
            try
            {
                CountRefusals(await publisher.PublishAsync(messages, cancellation));
            }
            catch (Exception) when (publisher.MetSizeLimit)
            {
                _tooLargeBytes = messages.Max(message => message.Body.Length);
                throw;
            }

            status.Relay.NoteProgress();
        }
    }

    private Publication Write(Announcement announcement)
    {
        var (told, model) = announcement;
        Publication Whole<T>(string exchange, T message) =>
            new(exchange, typeof(T), told.Position, model, JsonSerializer.SerializeToUtf8Bytes(message, ContractJson.Options));
        int maxBytes = Math.Min(EventSize.MaxBytes, _tooLargeBytes / 2);
        return told switch
        {
            { Revision: { } revision } => new(
                BrokerNames.RevisionSolved,
                typeof(RevisionView),
                told.Position,
                model,
                EventSize.Fit(revision, maxBytes).Json
            ),
            { Approval: { } approval } => Whole(BrokerNames.RevisionApproved, approval),
            _ => Whole(BrokerNames.ChangesRejected, told.Rejection!),
        };
    }

    private bool IsSmallEnough(Publication message)
    {
        if (message.Body.Length >= _tooLargeBytes)
            LogSkipped(message.Position, message.Body.Length);
        return message.Body.Length < _tooLargeBytes;
    }

    private void CountRefusals(int count)
    {
        if (count == 0)
            return;
        status.Refusals.Add(count);
        if (_warnedAt != 0 && Stopwatch.GetElapsedTime(_warnedAt) < WarningInterval)
            return;
        _warnedAt = Stopwatch.GetTimestamp();
        LogRefused();
    }

    [LoggerMessage(LogLevel.Warning, "Announcements wait for the database or the broker: {Cause}")]
    private partial void LogFailing(string cause);

    [LoggerMessage(
        LogLevel.Warning,
        "A subscriber's queue refuses announcements, probably because it is full. It can read them from the feed."
    )]
    private partial void LogRefused();

    [LoggerMessage(
        LogLevel.Error,
        "The announcement at position {Position} is only in the feed: the broker takes no message of {Bytes} bytes."
    )]
    private partial void LogSkipped(long position, int bytes);
}
