using AsyncKeyedLock;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>
/// Branches, approves, archives and restores. Each is an entry in the model's journal, chained to the one before by its hash.
/// </summary>
internal sealed class Journal(
    Catalog catalog,
    EventLog log,
    RevisionReader revisions,
    ReviewLog reviews,
    ApprovalRules rules,
    TimeProvider clock
) : IDisposable
{
    private readonly AsyncKeyedLocker<string> _locks = new();

    /// <summary>Makes all of the branches or none. One that was already taken at that very revision counts as made.</summary>
    /// <returns>Whether any is new.</returns>
    public Task<bool> BranchAsync(
        ClaimsPrincipal caller,
        FoundRevision from,
        IReadOnlyList<ScenarioKey> keys,
        string? reason,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Plan, from.Head.Key.Model);
        from.Solved();
        return TransactAsync(from.Head.Key, DecideAsync, cancellation);

        async Task<(bool, JournalEntryRecorded[]?)> DecideAsync(JournalEnd end)
        {
            List<JournalFacts> entries = [];
            foreach (ScenarioKey key in keys)
            {
                if (await catalog.FindAsync(key, cancellation) is not { } taken)
                    entries.Add(Entry(JournalKind.Branched, key, from, caller.Person(), reason));
                else if (taken.From != new RevisionName(from.Head.Key.Scenario, from.Number))
                    throw RefusalException.Conflict($"The model '{key.Model}' already has a scenario '{key.Scenario}'.");
            }

            return (entries.Count > 0, end.Chain(from.Head.Key.Model, entries));
        }
    }

    /// <summary>The same person saying the same of the same revision again is a repeat.</summary>
    public Task<(ApprovalView Approval, bool IsNew)> ApproveAsync(
        ClaimsPrincipal caller,
        FoundRevision found,
        string? comment,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Approve, found.Head.Key.Model);
        var (key, author) = (found.Head.Key, caller.Person());
        JournalFacts entry = Entry(JournalKind.Approved, key, found, author, comment) with { Solve = found.Solved().Hash };
        if (found.Solved().Status == SolveStatus.Failed)
            throw RefusalException.NotApplicable($"The solve of {found} failed, so it has no result to approve.");
        return TransactAsync(key, DecideAsync, cancellation);

        async Task<((ApprovalView, bool), JournalEntryRecorded[]?)> DecideAsync(JournalEnd end)
        {
            ReviewJournal journal = await reviews.ReadAsync(key.Model, cancellation);
            await rules.RequireSeparateAsync(author, found, journal.Policy, cancellation);
            bool IsRepeat(JournalEntryRecorded given) =>
                (given.Entry.Scenario, given.Entry.Comment) == (key.Scenario, comment) && author.IsSameAs(given.Entry.Person());
            if (journal.StandingApprovals(found.Link.Hash).Find(IsRepeat) is { } earlier)
                return ((Views.Approval(key.Model, earlier, (await catalog.RequireAsync(key, cancellation)).Latest), false), null);

            JournalEntryRecorded[] events = end.Chain(key.Model, [entry])!;
            return ((Views.Approval(key.Model, events[0], found.Head.Latest), true), events);
        }
    }

    public async Task<ApprovalView[]> ApprovalsAsync(ClaimsPrincipal caller, ScenarioKey key, CancellationToken cancellation)
    {
        caller.Require(Role.Read, key.Model);
        ScenarioHead head = await catalog.RequireAsync(key, cancellation);
        ReviewJournal journal = await reviews.ReadAsync(key.Model, cancellation);
        return
        [
            .. from recorded in journal.Entries
            where recorded.Entry.Kind == JournalKind.Approved && recorded.Entry.Scenario == head.Key.Scenario
            select Views.Approval(head.Key.Model, recorded, head.Latest) with
            {
                SentBack = !journal.StandingApprovals(recorded.Entry.Subject.Hash).Contains(recorded),
            },
        ];
    }

    /// <returns>Whether that changed anything.</returns>
    public Task<bool> SetArchivedAsync(
        ClaimsPrincipal caller,
        ScenarioKey key,
        bool isArchived,
        string? comment,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Plan, key.Model);
        return TransactAsync(key, DecideAsync, cancellation);

        async Task<(bool, JournalEntryRecorded[]?)> DecideAsync(JournalEnd end)
        {
            FoundRevision latest = await revisions.FindAsync(caller, key, "latest", 0, cancellation);
            if (latest.Head.IsArchived == isArchived)
                return (false, null);
            if (isArchived && latest.Head.IsProtected)
                throw Decisions.Protected(key, "It cannot be archived until an admin takes it out of the policy.");
            return (
                true,
                end.Chain(
                    key.Model,
                    [Entry(isArchived ? JournalKind.Archived : JournalKind.Restored, key, latest, caller.Person(), comment)]
                )
            );
        }
    }

    public void Dispose() => _locks.Dispose();

    private JournalFacts Entry(JournalKind kind, ScenarioKey key, FoundRevision subject, Person author, string? comment) =>
        JournalEnd.Entry(kind, key, subject, author, comment, clock);

    private async Task<T> TransactAsync<T>(
        ScenarioKey key,
        Func<JournalEnd, Task<(T, JournalEntryRecorded[]?)>> decide,
        CancellationToken cancellation
    )
    {
        using IDisposable turn = await _locks.LockAsync(key.Model, cancellation);
        return await new JournalStream(key, catalog, log).TransactAsync(decide, cancellation);
    }
}
