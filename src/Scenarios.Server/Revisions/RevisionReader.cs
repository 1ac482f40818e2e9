using System.Globalization;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.Solving;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Revisions;

/// <summary>Reads revisions as they were recorded, with no need of the model.</summary>
internal sealed class RevisionReader(
    Catalog catalog,
    EventLog log,
    Payloads payloads,
    StateLoader loader,
    SolveWaiters waiters,
    SolveSignals solves,
    StoredNames names,
    ApprovalLog approvals
)
{
    public const double DefaultWaitSeconds = 30;

    /// <summary>A page of history ends early rather than hold more changes than this.</summary>
    private const int MaxChangesPerPage = 20 * CanonicalChanges.PageSize;

    /// <exception cref="RefusalException">There is no such revision.</exception>
    /// <param name="revision">A number, "latest" or "approved".</param>
    public async Task<FoundRevision> FindAsync(
        ClaimsPrincipal caller,
        ScenarioKey key,
        string revision,
        double waitSeconds,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Read, key.Model);
        if (revision is not ("latest" or "approved") && !(revision.Length > 0 && revision.All(char.IsAsciiDigit)))
            throw RefusalException.Unreadable($"The revision '{revision}' is neither a number nor 'latest' or 'approved'.");
        ScenarioHead head = await catalog.RequireAsync(key, cancellation);
        int number = revision switch
        {
            "latest" => head.Latest,
            "approved" => (await approvals.OfAsync([head], cancellation))[0] is [.., var last]
                ? last.Revision
                : throw RefusalException.NotFound($"No revision of '{key}' has been approved."),
            _ => int.TryParse(revision, CultureInfo.InvariantCulture, out int given) && given >= 1 && given <= head.Latest
                ? given
                : throw RefusalException.NotFound($"There is no revision {revision} of '{key}'. Its revisions are 1 to {head.Latest}."),
        };

        using SolveWaiters.Watch watch = waiters.Start(key, number);
        HistoryEntry entry = (await log.FindAsync(key, number, cancellation))!;
        return new(head, entry with { Solve = entry.Solve ?? await watch.WaitAsync(waitSeconds, cancellation) }) { Caller = caller };
    }

    /// <param name="name">A scenario, or scenario@revision.</param>
    public async Task<FoundRevision> FindAsync(
        ClaimsPrincipal caller,
        string model,
        string name,
        double waitSeconds,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Read, model);
        string[] parts = name.Split('@', 2);
        ScenarioKey key = await names.InStoredSpellingAsync(ScenarioKey.Parse(model, parts[0]), cancellation);
        return await FindAsync(caller, key, parts.ElementAtOrDefault(1) ?? "latest", waitSeconds, cancellation);
    }

    /// <summary>Times rise along a history, so this is a binary search.</summary>
    /// <param name="time">In ISO 8601; UTC if it names no zone.</param>
    public async Task<int> NumberAsOfAsync(ClaimsPrincipal caller, ScenarioKey key, string time, CancellationToken cancellation)
    {
        caller.Require(Role.Read, key.Model);
        // An unescaped plus sign arrives as a space.
        string[] forms = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd"];
        if (
            !DateTimeOffset.TryParseExact(
                time.Replace(' ', '+'),
                forms,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out DateTimeOffset instant
            )
        )
        {
            throw RefusalException.Unreadable($"The query's 'asOf' must be a time such as 2027-01-05T09:30:00Z, but is '{time}'.");
        }
        var (known, last) = (0, (await catalog.RequireAsync(key, cancellation)).Latest);
        while (known < last)
        {
            int middle = (known + last + 1) / 2;
            (known, last) =
                (await log.FindAsync(key, middle, cancellation))!.Revision.RecordedAt <= instant ? (middle, last) : (known, middle - 1);
        }

        return known > 0 ? known : throw RefusalException.NotFound($"'{key}' had no revision yet at {time}.");
    }

    /// <returns>The revisions after a number, and whether more follow them.</returns>
    /// <param name="touches">Keeps only the revisions that have such a change.</param>
    public async Task<(IReadOnlyList<RevisionView> Items, bool More)> HistoryAsync(
        ClaimsPrincipal caller,
        ScenarioKey key,
        int after,
        int limit,
        Func<AppliedChange, bool>? touches,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Read, key.Model);
        int latest = (await catalog.RequireAsync(key, cancellation)).Latest;
        List<HistoryEntry> found = [];
        after = Math.Min(after, latest);
        await foreach (
            IReadOnlyList<HistoryEntry> entries in log.StridesAsync(
                key,
                after + 1,
                touches is null ? Math.Min(latest, after + limit + 1) : latest,
                cancellation
            )
        )
        {
            AppliedChange[][]? changes = touches is null
                ? null
                : await loader.ChangesAsync([.. entries.Select(entry => entry.Revision)], cancellation);
            found.AddRange(entries.Where((_, index) => changes?[index].Any(touches!) ?? true));
            if (found.Count > limit)
                break;
        }

        int room = MaxChangesPerPage;
        HistoryEntry[] page =
        [
            .. found.Take(limit).TakeWhile(entry => (room -= Math.Min(CanonicalChanges.PageSize, Views.ChangeCount(entry.Revision))) >= 0),
        ];
        return (await Views.RevisionsAsync(payloads, key, page, cancellation), page.Length < found.Count);
    }

    /// <summary>The history up to a revision, with no more than a few changes of each.</summary>
    public async Task<List<RevisionView>> OutlineAsync(FoundRevision last, CancellationToken cancellation)
    {
        List<RevisionView> history = [];
        await foreach (IReadOnlyList<HistoryEntry> entries in log.StridesAsync(last.Head.Key, 1, last.Number, cancellation))
        {
            history.AddRange(
                (await Views.RevisionsAsync(payloads, last.Head.Key, entries, cancellation)).Select(view =>
                    view with
                    {
                        Changes = [.. view.Changes.Take(10)],
                    }
                )
            );
        }
        return history;
    }

    /// <summary>Those of the whole scenario, inherited ones included, in the order of the revisions.</summary>
    public async Task<Approval[]> ApprovalsAsync(FoundRevision found, CancellationToken cancellation) =>
        (await approvals.OfAsync([found.Head], cancellation))[0];

    public async Task<RevisionView> ViewAsync(FoundRevision found, CancellationToken cancellation) =>
        (await Views.RevisionsAsync(payloads, found.Head.Key, [found.Entry], cancellation))[0];

    /// <summary>The second half of every call that makes a revision: wake a worker, wait, and answer.</summary>
    public async Task<RevisionView> AnswerAsync(DurableRevision accepted, double? waitSeconds, CancellationToken cancellation)
    {
        var (key, revision, changes) = accepted;
        using SolveWaiters.Watch watch = waiters.Start(key, revision.Revision);
        SolveRecorded? solve = accepted.IsNew
            ? accepted.EarlySolve?.Invoke()
            : (await log.FindAsync(key, revision.Revision, cancellation))!.Solve;
        if (solve is null)
        {
            solves.Request(key, revision.Revision);
            solve = await watch.WaitAsync(waitSeconds ?? DefaultWaitSeconds, cancellation);
        }

        var entry = new HistoryEntry(revision, solve);
        if (changes is not null)
            return Views.Revision(key, entry, changes.Take(CanonicalChanges.PageSize), accepted.Edits);
        RevisionView earlier = (await Views.RevisionsAsync(payloads, key, [entry], cancellation))[0];
        return earlier with { Notices = accepted.Notices ?? earlier.Notices };
    }

    /// <summary>The events of a stretch of the same scenario.</summary>
    public Task<IReadOnlyList<HistoryEntry>> EntriesAsync(FoundRevision found, int first, int last, CancellationToken cancellation) =>
        log.ReadAsync(found.Head.Key, first, last, cancellation);

    /// <summary>Reads only the stored pages that hold the wanted changes.</summary>
    public async Task<IEnumerable<AppliedChange>> ChangesAsync(FoundRevision found, int offset, int limit, CancellationToken cancellation)
    {
        if (found.Entry.Revision is not ChangesRecorded recorded)
            return [];
        var (firstPage, skipped) = Math.DivRem(offset, CanonicalChanges.PageSize);
        Payload[] pages = [.. recorded.Pages.Skip(firstPage).Take(((skipped + limit - 1) / CanonicalChanges.PageSize) + 1)];
        return (await payloads.ReadAsync(pages, cancellation)).SelectMany(CanonicalChanges.DecodePage).Skip(skipped).Take(limit);
    }
}
