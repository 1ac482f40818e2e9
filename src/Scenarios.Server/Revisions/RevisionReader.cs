using System.Globalization;
using Scenarios.Contracts;
using Scenarios.Formats.Canonical;
using Scenarios.Model;

namespace Scenarios.Server;

/// <summary>Reads revisions as they were recorded, with no need of the model.</summary>
internal sealed class RevisionReader(Catalog catalog, EventLog log, Payloads payloads, SolveWaiters waiters)
{
    /// <summary>A page of history ends early rather than hold more changes than this.</summary>
    private const int MostChangesAPage = 20 * CanonicalChanges.PageSize;

    /// <exception cref="RefusalException">There is no such revision.</exception>
    /// <param name="revision">A number, or "latest".</param>
    public async Task<FoundRevision> FindAsync(ScenarioKey key, string revision, double waitSeconds, CancellationToken cancellation)
    {
        bool latest = revision == "latest";
        if (!latest && !(revision.Length > 0 && revision.All(char.IsAsciiDigit)))
            throw RefusalException.Unreadable($"The revision '{revision}' is neither a number nor 'latest'.");
        ScenarioHead head = await catalog.RequireAsync(key, cancellation);
        int number = head.Latest;
        if (!latest && !(int.TryParse(revision, CultureInfo.InvariantCulture, out number) && number >= 1 && number <= head.Latest))
            throw RefusalException.NotFound($"There is no revision {revision} of '{key}'. Its revisions are 1 to {head.Latest}.");

        using SolveWaiters.Watch watch = waiters.Start(key, number);
        HistoryEntry entry = (await log.FindAsync(key, number, cancellation))!;
        return new(head, entry with { Solve = entry.Solve ?? await watch.WaitAsync(waitSeconds, cancellation) });
    }

    /// <returns>The revisions after a number, and whether more follow them.</returns>
    public async Task<(IReadOnlyList<RevisionView> Items, bool More)> HistoryAsync(ScenarioKey key, int after, int limit, CancellationToken cancellation)
    {
        ScenarioHead head = await catalog.RequireAsync(key, cancellation);
        if (after >= head.Latest)
            return ([], false);
        int room = MostChangesAPage;
        HistoryEntry[] entries = [.. (await log.ReadAsync(key, after + 1, Math.Min(head.Latest, after + limit), cancellation))
            .TakeWhile(entry => (room -= Math.Min(CanonicalChanges.PageSize, Views.ChangeCount(entry.Revision))) >= 0)];
        return (await ViewAsync(key, entries, cancellation), after + entries.Length < head.Latest);
    }

    public async Task<RevisionView[]> ViewAsync(ScenarioKey key, IReadOnlyList<HistoryEntry> entries, CancellationToken cancellation)
    {
        var pages = new Queue<byte[]>(await payloads.ReadAsync([.. entries.Select(FirstPage).OfType<Payload>()], cancellation));
        return [.. entries.Select(entry => Views.Revision(key, entry, FirstPage(entry) is null ? [] : CanonicalChanges.DecodePage(pages.Dequeue())))];

        static Payload? FirstPage(HistoryEntry entry) => entry.Revision is ChangesRecorded { Pages: [var page, ..] } ? page : null;
    }

    /// <summary>Reads only the stored pages that hold the wanted changes.</summary>
    public async Task<IEnumerable<AppliedChange>> ChangesAsync(RevisionRecorded revision, int offset, int limit, CancellationToken cancellation)
    {
        if (revision is not ChangesRecorded recorded)
            return [];
        var (firstPage, skipped) = Math.DivRem(offset, CanonicalChanges.PageSize);
        Payload[] pages = [.. recorded.Pages.Skip(firstPage).Take(((skipped + limit - 1) / CanonicalChanges.PageSize) + 1)];
        return (await payloads.ReadAsync(pages, cancellation)).SelectMany(CanonicalChanges.DecodePage).Skip(skipped).Take(limit);
    }
}
