using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Scenarios.Formats;

namespace Scenarios.Audit;

/// <summary>Writes a bundle as a stream, so that a history of any length fits.</summary>
internal static class BundleWriter
{
    /// <param name="history">Each scenario's own revisions in order, a parent before its branches.</param>
    /// <param name="scenarios">The latest revision of each scenario with its last solve's hash, in the same order.</param>
    public static async Task WriteAsync(
        Stream output,
        string model,
        LinearProgram imported,
        IReadOnlyList<JournalLine> journal,
        IAsyncEnumerable<RevisionLine> history,
        IReadOnlyList<(RevisionLink Latest, string? Solve)> scenarios,
        ECDsa key,
        IReadOnlyList<KeyHandover>? earlierKeys = null
    )
    {
        await using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        Dictionary<string, string> files = [];
        Dictionary<string, byte[]> workbooks = [];
        bool isFirstFormat =
            CanonicalModel.IsFirstFormat(imported) && journal.All(line => line.Entry is { Kind: <= JournalKind.Restored, AuthorId: null });
        await AddAsync(BundleFormat.Model, async stream =>
        {
            await using var writer = new Utf8JsonWriter(stream);
            JsonModelWriter.Write(imported, writer);
        });
        await AddAsync(BundleFormat.Journal, stream => WriteLinesAsync(stream, journal.ToAsyncEnumerable()));
        await AddAsync(BundleFormat.History, stream => WriteLinesAsync(
                stream,
                history.Select(line =>
                {
                    isFirstFormat &= line.IsFirstFormat();
                    if (line.Workbook is { File: { } file } workbook)
                        workbooks[workbook.Source] = file;
                    return line;
                })
            ));
        foreach (var (digest, file) in workbooks)
            await AddAsync(BundleFormat.WorkbookFile(digest), stream => stream.WriteAsync(file).AsTask());
        byte[] manifest = JsonSerializer.SerializeToUtf8Bytes(
            new Manifest(
                isFirstFormat && earlierKeys is null ? BundleFormat.FirstVersion : BundleFormat.Version,
                model,
                Hashes.OfHead(journal is [.., var last] ? last.Hash : null, scenarios),
                [.. scenarios.Select(scenario => scenario.Latest)],
                files,
                key.ExportSubjectPublicKeyInfoPem()
            )
            {
                EarlierKeys = earlierKeys,
            },
            BundleFormat.Json
        );
        await AddAsync(BundleFormat.Manifest, stream => stream.WriteAsync(manifest).AsTask());
        await AddAsync(BundleFormat.Signature, stream =>
            stream.WriteAsync(key.SignData(manifest, HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence)).AsTask()
        );

        async Task AddAsync(string name, Func<Stream, Task> write)
        {
            using var digest = SHA256.Create();
            await using (
                var stream = new CryptoStream(
                    await zip.CreateEntry(name, CompressionLevel.Fastest).OpenAsync(),
                    digest,
                    CryptoStreamMode.Write
                )
            )
            {
                await write(stream);
            }
            files[name] = Convert.ToHexStringLower(digest.Hash!);
        }
    }

    private static async Task WriteLinesAsync<T>(Stream stream, IAsyncEnumerable<T> lines)
    {
        await foreach (T line in lines)
            await stream.WriteAsync((byte[])[.. JsonSerializer.SerializeToUtf8Bytes(line, BundleFormat.Json), (byte)'\n']);
    }
}
