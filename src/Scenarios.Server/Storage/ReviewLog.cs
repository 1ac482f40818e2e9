using System.Text.Json;
using Npgsql;
using Scenarios.Formats.Canonical;

namespace Scenarios.Server.Storage;

/// <summary>The entries of a model's journal that approval goes by, in their order: policies, proposals, approvals and sendings back.</summary>
internal sealed record ReviewJournal(IReadOnlyList<JournalEntryRecorded> Entries)
{
    public IEnumerable<JournalFacts> Policies =>
        Entries.Select(recorded => recorded.Entry).Where(entry => entry.Kind == JournalKind.PolicySet);

    public PolicyFacts Policy => Policies.LastOrDefault()?.Policy ?? PolicyFacts.None;

    public JournalFacts? ProposalOf(string scenario) =>
        Entries.LastOrDefault(recorded => recorded.Entry.Kind == JournalKind.Proposed && recorded.Entry.Scenario == scenario)?.Entry;

    /// <summary>Those since the revision was last sent back, in whichever scenario that shares it they were given.</summary>
    public List<JournalEntryRecorded> StandingApprovals(string revisionHash) =>
        [
            .. Entries
                .Reverse()
                .Where(recorded => recorded.Entry.Subject.Hash == revisionHash)
                .TakeWhile(recorded => recorded.Entry.Kind != JournalKind.SentBack)
                .Where(recorded => recorded.Entry.Kind == JournalKind.Approved)
                .Reverse(),
        ];

    /// <summary>The people whose approvals stand, each once, leaving out the barred.</summary>
    public List<Person> Approvers(string revisionHash, IReadOnlyCollection<Person> barred)
    {
        List<Person> approvers = [];
        foreach (Person person in StandingApprovals(revisionHash).Select(recorded => recorded.Entry.Person()))
        {
            if (!barred.Any(person.IsSameAs) && !approvers.Any(person.IsSameAs))
                approvers.Add(person);
        }

        return approvers;
    }
}

/// <summary>Reads what approval goes by, and leaves the rest of the events in the database.</summary>
internal sealed class ReviewLog(NpgsqlDataSource source, Catalog catalog)
{
    private static readonly string[] Kinds =
    [
        .. new[] { JournalKind.PolicySet, JournalKind.Proposed, JournalKind.Approved, JournalKind.SentBack, JournalKind.Merged }.Select(
            kind => $"{kind}"
        ),
    ];

    public async Task<ReviewJournal> ReadAsync(string model, CancellationToken cancellation) =>
        new(
            await source
                .Command(
                    "SELECT data::text FROM scenarios.mt_events WHERE stream_id = $1 AND data->'entry'->>'kind' = ANY($2) ORDER BY version",
                    new ScenarioKey(model, ScenarioKey.Base).JournalStream,
                    Kinds
                )
                .ListAsync(row => JsonSerializer.Deserialize<JournalEntryRecorded>(row.GetString(0), Database.Json)!, cancellation)
        );

    /// <param name="runs">Each of revisions that were made in its scenario.</param>
    public async Task<List<Person>> AuthorsAsync(
        string model,
        IEnumerable<(string Scenario, int First, int Last)> runs,
        CancellationToken cancellation
    )
    {
        List<Person> authors = [];
        foreach (var (scenario, first, last) in runs)
        {
            Lineage lineage = await catalog.LineageAsync(new(model, scenario), cancellation);
            authors.AddRange(
                await source
                    .Command(
                        "SELECT DISTINCT data->>'author', data->>'authorId' FROM scenarios.mt_events WHERE stream_id = $1 AND version BETWEEN $2 AND $3",
                        lineage.Key.RevisionStream,
                        first - lineage.Fork,
                        last - lineage.Fork
                    )
                    .ListAsync(row => new Person(row.GetString(0), row.IsDBNull(1) ? null : row.GetString(1)), cancellation)
            );
        }

        return [.. authors.Distinct()];
    }
}
