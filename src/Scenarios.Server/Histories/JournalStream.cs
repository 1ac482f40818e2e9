using Scenarios.Formats.Canonical;
using Scenarios.Server.Revisions;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>A model's journal. A decision runs after its end was read, so what it relies on still holds if the append succeeds.</summary>
/// <param name="key">The scenario that approvals are of.</param>
internal sealed class JournalStream(ScenarioKey key, Catalog catalog, EventLog log) : IEventStream<JournalEnd, JournalEntryRecorded[]>
{
    public string Name => key.Model;

    public async Task<JournalEnd> LoadAsync(bool isRetry, CancellationToken cancellation)
    {
        var (last, count) = await log.JournalAsync(key, lastOnly: true, cancellation);
        return new(count, last.LastOrDefault()?.Hash);
    }

    public async Task<bool> TryCommitAsync(JournalEnd state, JournalEntryRecorded[]? events, CancellationToken cancellation)
    {
        if (events is null)
            return true;
        int latest = (await catalog.RequireAsync(key, cancellation)).Latest;
        ApprovalView[] approvals =
        [
            .. events
                .Where(recorded => recorded.Entry.Kind == JournalKind.Approved)
                .Select(recorded => Views.Approval(key.Model, recorded, latest)),
        ];
        try
        {
            return await log.TryAppendAsync(key, state.Count, events, approvals);
        }
        catch (Exception error) when (Database.IsProtected(error))
        {
            // A scenario has moved past the revision at which the policy was to take hold of it.
            return false;
        }
    }
}
