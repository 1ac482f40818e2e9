using JasperFx.Events;
using Marten;
using Npgsql;
using Scenarios.Audit;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Hosting;

/// <summary>Work on the database that no route offers, because it is for whoever runs the server. Each task is one transaction.</summary>
internal sealed class Maintenance : IAsyncDisposable
{
    private readonly NpgsqlDataSource _source;
    private readonly IDocumentStore _store;

    private Maintenance(NpgsqlDataSource source) => (_source, _store) = (source, Database.OpenStore(source));

    public Credentials Credentials => new(_source);

    /// <summary>Applies the migrations first, as a server would.</summary>
    public static async Task<Maintenance> OpenAsync(string connectionString, CancellationToken cancellation)
    {
        await new Migrations(new() { ConnectionString = connectionString }).StartingAsync(cancellation);
        return new(Connections.OpenPool(connectionString));
    }

    /// <summary>Verifies a bundle and records its history, with the same hashes.</summary>
    /// <exception cref="BundleException">The bundle does not hold, or the database has a model of its name.</exception>
    public async Task<Verification> RestoreAsync(Stream bundle, VerifyOptions options, CancellationToken cancellation)
    {
        var payloads = new PayloadBatch();
        List<HistoryEntry> entries = [];
        Dictionary<string, Payload> sources = [];
        WorkbookRecorded Recorded(WorkbookLine workbook) =>
            new(
                sources[workbook.Source] = sources.GetValueOrDefault(workbook.Source) ?? payloads.Add(workbook.File!),
                payloads.Add(CanonicalWorkbook.Encode(workbook.Settings))
            );
        Verification verified = BundleVerifier.Verify(bundle, options, (model, line, program, content) =>
        {
            ScenarioKey.Parse(model, line.Scenario);
            entries.Add(
                new(
                    Event(
                        line,
                        program,
                        [.. content.Select(payloads.Add)],
                        payloads.Add(CanonicalTables.Encode(line.ReadEdits()), canonical => canonical)
                    ) with
                    {
                        Workbook = line.Workbook is { } workbook ? Recorded(workbook) : null,
                    },
                    line.Solve is { } solve ? Event(line.Revision, solve, payloads) : null
                )
            );
        });
        var root = new ScenarioKey(verified.Model, ScenarioKey.Base);
        if (await new Catalog(_source).FindAsync(root, cancellation) is not null)
        {
            throw new BundleException(
                $"The database already has a model '{root.Model}'. A bundle is restored only where its name is free."
            );
        }

        await using IDocumentSession session = _store.LightweightSession();
        void Start(string stream, IEnumerable<object?> events)
        {
            if (events.OfType<object>().ToArray() is { Length: > 0 } some)
                session.Events.StartStream(stream, some);
        }

        foreach (IGrouping<ScenarioKey, HistoryEntry> scenario in entries.GroupBy(entry => root.Sibling(entry.Revision.Scenario)))
        {
            Start(scenario.Key.RevisionStream, scenario.Select(entry => entry.Revision));
            Start(scenario.Key.SolveStream, scenario.Select(entry => entry.Solve));
        }

        Start(root.JournalStream, verified.Journal.Select(line => new JournalEntryRecorded(line.Entry, line.Hash)));
        payloads.Queue(session);
        Projections.Queue(session, root.Model, [.. verified.Journal.Select(line => line.Entry)], entries.Select(entry => entry.Revision));
        await session.SaveChangesAsync(cancellation);
        return verified;
    }

    /// <summary>Drops everything that follows from the events, and writes it again. Running servers wait meanwhile.</summary>
    /// <returns>The number of models.</returns>
    public async Task<int> RebuildAsync(CancellationToken cancellation)
    {
        await using NpgsqlConnection connection = await _source.OpenConnectionAsync(cancellation);
        await using NpgsqlTransaction transaction = await connection.BeginTransactionAsync(cancellation);
        await using (
            var clear = new NpgsqlCommand(
                $"LOCK scenarios.mt_streams, scenarios.mt_events IN SHARE MODE; TRUNCATE {Projections.Tables}",
                connection
            )
        )
        {
            await clear.ExecuteNonQueryAsync(cancellation);
        }
        // Marten has one stream of its own, with no slash in its name, for the sequence numbers that failed appends used up.
        var models = (
            await _source
                .Command("SELECT id FROM scenarios.mt_streams WHERE id LIKE '%/%' AND id NOT LIKE '%/%/solves'")
                .ListAsync(row => row.GetString(0), cancellation)
        ).ToLookup(stream => stream.Split('/')[0]);
        await using IDocumentSession session = _store.LightweightSession(
            Marten.Services.SessionOptions.ForTransaction(transaction, shouldAutoCommit: false)
        );
        foreach (IGrouping<string, string> streams in models)
        {
            List<IEvent> events = [];
            foreach (string stream in streams)
                events.AddRange(await session.Events.FetchStreamAsync(stream, token: cancellation));
            object[] recorded = [.. events.Select(found => found.Data)];
            Projections.Queue(
                session,
                streams.Key,
                [.. recorded.OfType<JournalEntryRecorded>().Select(found => found.Entry)],
                recorded.OfType<RevisionRecorded>()
            );
            await session.SaveChangesAsync(cancellation);
        }

        await transaction.CommitAsync(cancellation);
        return models.Count;
    }

    public async ValueTask DisposeAsync()
    {
        await _store.DisposeAsync();
        await _source.DisposeAsync();
    }

    private static RevisionRecorded Event(RevisionLine line, LinearProgram program, Payload[] content, Payload? edits)
    {
        var (scenario, revision, author, time, size) = (line.Scenario, line.Revision, line.Author, line.RecordedAt, ModelSize.Of(program));
        RevisionRecorded recorded =
            revision == 1
                ? new ModelImported(content[0])
                {
                    Scenario = scenario,
                    Revision = revision,
                    Author = author,
                    RecordedAt = time,
                    Size = size,
                }
                : new ChangesRecorded(line.Changes.GetArrayLength(), content)
                {
                    Edits = edits,
                    Scenario = scenario,
                    Revision = revision,
                    Author = author,
                    RecordedAt = time,
                    Size = size,
                };
        return recorded with
        {
            AuthorId = line.AuthorId,
            Reason = line.Reason,
            RequestId = line.RequestId,
            RequestDigest = line.RequestDigest,
            Notices = line.Notices,
            Merged = line.Merged,
            Reverted = line.Reverted,
            Hash = line.Hash,
        };
    }

    private static SolveRecorded Event(int revision, SolveLine line, PayloadBatch payloads) =>
        new(
            revision,
            line.Status,
            line.Objective,
            line.Start,
            line.Method,
            line.Pivots,
            line.Milliseconds,
            line.Detail,
            line.Engine,
            payloads.Add(CanonicalSolution.Encode(line.Difference)),
            payloads.Add(line.Certificate?.ToCertificate(), CanonicalSolution.Encode),
            payloads.Add(line.Trace, CanonicalSimplex.Encode),
            payloads.Add(line.Tableau, CanonicalSimplex.Encode)
        )
        {
            Hash = line.Hash,
            Search = line.Search is var (bound, nodes, proof, tree) ? new(bound, nodes, proof, payloads.Add(tree, bytes => bytes)) : null,
        };
}
