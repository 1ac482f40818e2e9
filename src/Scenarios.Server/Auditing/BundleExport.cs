using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Scenarios.Audit;
using Scenarios.Formats;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Auditing;

/// <summary>Writes the whole history of a model, as it stood at one moment, as a signed bundle.</summary>
internal sealed class BundleExport(Catalog catalog, EventLog log, StateLoader loader, Payloads payloads, SigningKey signingKey)
{
    /// <summary>In PEM, the present one first.</summary>
    public string[] PublicKeys(ClaimsPrincipal caller)
    {
        caller.RequireSomewhere(Role.Read);
        var (key, earlier) = signingKey.Open();
        using (key)
            return [key.ExportSubjectPublicKeyInfoPem(), .. (earlier ?? []).Select(handover => handover.PublicKey).Reverse()];
    }

    public async Task WriteAsync(ClaimsPrincipal caller, string model, Stream output, CancellationToken cancellation)
    {
        caller.Require(Role.Read, model);
        var root = ScenarioKey.Parse(model);
        var (journal, heads) = await CutAsync(root, cancellation);
        var (opened, earlierKeys) = signingKey.Open();
        using ECDsa key = opened;
        List<(RevisionLink, string?)> ends = [];
        foreach (ScenarioHead head in heads)
        {
            string hash = (await log.FindAsync(head.Key, head.Latest, cancellation))!.Revision.Hash;
            ends.Add(
                (
                    new(head.Key.Scenario, head.Latest, hash),
                    head.Solved == 0 ? null : (await log.FindAsync(head.Key, head.Solved, cancellation))!.Solve!.Hash
                )
            );
        }

        LinearProgram imported = (await loader.LoadAsync(root, 1, 0, cancellation)).Program;
        await BundleWriter.WriteAsync(
            output,
            model,
            imported,
            [.. journal.Select(recorded => new JournalLine(recorded.Entry, recorded.Hash))],
            LinesAsync(heads, cancellation),
            ends,
            key,
            earlierKeys
        );
    }

    /// <summary>
    /// The journal is read first, so all that it names is among the heads. If it grew in between, both are read again.
    /// </summary>
    private async Task<(JournalEntryRecorded[] Journal, ScenarioHead[] Heads)> CutAsync(ScenarioKey root, CancellationToken cancellation)
    {
        while (true)
        {
            JournalEntryRecorded[] journal = (await log.JournalAsync(root, lastOnly: false, cancellation)).Entries;
            Dictionary<string, ScenarioHead> heads = (await catalog.RequireModelAsync(root.Model, cancellation)).ToDictionary(head =>
                head.Key.Scenario
            );
            if (await catalog.JournalLengthAsync(root.Model, cancellation) != journal.Length)
                continue;
            string[] order =
            [
                root.Scenario,
                .. journal.Where(recorded => recorded.Entry.Kind == JournalKind.Branched).Select(recorded => recorded.Entry.Scenario),
            ];

            return (journal, Array.ConvertAll(order, name => heads[name]));
        }
    }

    private async IAsyncEnumerable<RevisionLine> LinesAsync(ScenarioHead[] heads, [EnumeratorCancellation] CancellationToken cancellation)
    {
        HashSet<string> sources = [];
        foreach (ScenarioHead head in heads)
        {
            await foreach (
                IReadOnlyList<HistoryEntry> entries in log.StridesAsync(head.Key, (head.From?.Revision ?? 0) + 1, head.Latest, cancellation)
            )
            {
                foreach (var (revision, solve) in entries)
                {
                    yield return new(
                        revision.Scenario,
                        revision.Revision,
                        revision.Author,
                        revision.RecordedAt,
                        revision.Reason,
                        revision.RequestId,
                        revision.RequestDigest,
                        revision.Notices,
                        revision.Merged,
                        revision.Reverted,
                        revision.Hash,
                        JsonChanges.ToElement((await loader.ChangesAsync([revision], cancellation))[0]),
                        revision.Revision > head.Solved ? null : await LineAsync(solve!, cancellation)
                    )
                    {
                        AuthorId = revision.AuthorId,
                        Edits = await payloads.DecodeAsync((revision as ChangesRecorded)?.Edits, EditLines, cancellation),
                        Workbook = revision.Workbook is { } workbook ? await LineAsync(workbook, sources, cancellation) : null,
                    };
                }
            }
        }
    }

    private static EditLine[] EditLines(byte[] edits) => Array.ConvertAll(CanonicalTables.DecodeEdits(edits), EditLine.Of);

    /// <param name="sources">The digests of the files that the bundle has so far.</param>
    private async Task<WorkbookLine> LineAsync(WorkbookRecorded workbook, HashSet<string> sources, CancellationToken cancellation) =>
        new(workbook.Source.Digest, CanonicalWorkbook.Decode(await payloads.ReadAsync(workbook.Settings, cancellation)))
        {
            File = sources.Add(workbook.Source.Digest) ? await payloads.ReadAsync(workbook.Source, cancellation) : null,
        };

    private async Task<SolveLine> LineAsync(SolveRecorded solve, CancellationToken cancellation) =>
        new(
            solve.Status,
            solve.Objective,
            solve.Start,
            solve.Method,
            solve.Pivots,
            solve.Milliseconds,
            solve.Detail,
            solve.Engine,
            solve.Hash,
            CanonicalSolution.DecodeDifference(await payloads.ReadAsync(solve.Difference, cancellation)),
            CertificateLine.Of(await payloads.DecodeAsync(solve.Certificate, CanonicalSolution.DecodeCertificate, cancellation)),
            await payloads.DecodeAsync(solve.Trace, CanonicalSimplex.DecodeTrace, cancellation),
            await payloads.DecodeAsync(solve.Tableau, CanonicalSimplex.DecodeTableau, cancellation)
        )
        {
            Search = solve.Search is var (bound, nodes, proof, tree)
                ? new(bound, nodes, proof, await payloads.DecodeAsync(tree, bytes => bytes, cancellation))
                : null,
        };
}
