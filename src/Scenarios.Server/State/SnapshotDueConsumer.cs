using MassTransit;
using Scenarios.Server.Storage;

namespace Scenarios.Server.State;

/// <summary>
/// Encodes and stores a snapshot while changes go on. It takes the copy that a solver in this process has left, or else replays the events.
/// </summary>
internal sealed partial class SnapshotDueConsumer(
    EventLog log,
    StateLoader loader,
    Snapshots snapshots,
    ResidentCache cache,
    ILogger<SnapshotDueConsumer> logger
) : IConsumer<SnapshotDue>
{
    public async Task Consume(ConsumeContext<SnapshotDue> context)
    {
        var (model, scenario, revision) = context.Message;
        var key = new ScenarioKey(model, scenario);
        try
        {
            ScenarioState state = await TakeCopyAsync(key, revision, context.CancellationToken)
                ?? await loader.LoadAsync(key, revision, revision, context.CancellationToken);
            await snapshots.SaveAsync(key, state, context.CancellationToken);
        }
        catch (Exception error) when (Database.IsOutage(error))
        {
            LogSkipped(key, revision, error.Message);
        }
    }

    /// <summary>The copy may be of another revision, or of one that a failover has lost, so its solve must be the recorded one.</summary>
    private async Task<ScenarioState?> TakeCopyAsync(ScenarioKey key, int revision, CancellationToken cancellation) =>
        cache.Take<ScenarioState>(key, Use.Snapshot) is { Solve: { } solve } copy
        && (await log.FindAsync(key, revision, cancellation))?.Solve?.Hash == solve.Hash
            ? copy
            : null;

    [LoggerMessage(LogLevel.Warning, "No snapshot was made of {Scenario} at revision {Revision}: {Cause}")]
    private partial void LogSkipped(ScenarioKey scenario, int revision, string cause);
}
