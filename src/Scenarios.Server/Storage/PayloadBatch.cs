using System.IO.Compression;
using Marten;
using Scenarios.Formats.Canonical;

namespace Scenarios.Server.Storage;

/// <summary>The canonical values of one event or snapshot, on their way into its transaction.</summary>
internal sealed class PayloadBatch(string table = Payloads.EventChunks)
{
    /// <summary>Stored parts depend on this.</summary>
    public const int PartBytes = 1 << 20;

    /// <summary>Keeps a usual event under the 2 KB at which PostgreSQL moves a value out of its row.</summary>
    private const int MaxInlineBytes = 400;

    private const int FastQuality = 1;
    private const int WindowBits = 20;
    private const int PartsPerStatement = 32;

    private readonly Dictionary<string, byte[][]> _parts = [];

    /// <summary>What it has to write, compressed.</summary>
    public long Bytes => _parts.Values.Sum(parts => parts.Sum(part => (long)part.Length));

    public Payload Add(byte[] canonical)
    {
        string digest = Hashes.Digest(canonical);
        if (canonical.Length <= MaxInlineBytes)
            return new(digest, canonical.Length, canonical);
        byte[][] parts = new byte[((canonical.Length - 1) / PartBytes) + 1][];
        for (int part = 0; part < parts.Length; part++)
            parts[part] = Compress(canonical.AsSpan(Extent(part, canonical.Length)));
        _parts[digest] = parts;
        return new(digest, canonical.Length, null);
    }

    public Payload? Add<T>(T? value, Func<T, byte[]> encode)
        where T : class => value is null ? null : Add(encode(value));

    public static PayloadBatch Join(IEnumerable<PayloadBatch> batches)
    {
        var joined = new PayloadBatch();
        foreach (var (digest, parts) in batches.SelectMany(batch => batch._parts))
            joined._parts[digest] = parts;
        return joined;
    }

    /// <summary>In the order of their digests, so that two transactions with values in common cannot wait for each other.</summary>
    public void Queue(IDocumentSession session)
    {
        var parts = _parts
            .OrderBy(value => value.Key, StringComparer.Ordinal)
            .SelectMany(value => value.Value.Select((data, part) => (Digest: value.Key, Part: part, Data: data)));
        foreach (var some in parts.Chunk(PartsPerStatement))
        {
            session.QueueSqlCommand(
                $"INSERT INTO {table} (digest, part, data) SELECT * FROM unnest(?, ?, ?) ON CONFLICT DO NOTHING",
                Array.ConvertAll(some, part => part.Digest),
                Array.ConvertAll(some, part => part.Part),
                Array.ConvertAll(some, part => part.Data)
            );
        }
    }

    public static Range Extent(int part, int length) => (part * PartBytes)..(int)Math.Min(length, (part + 1L) * PartBytes);

    private static byte[] Compress(ReadOnlySpan<byte> part)
    {
        byte[] room = System.Buffers.ArrayPool<byte>.Shared.Rent(2 * BrotliEncoder.GetMaxCompressedLength(part.Length));
        byte[] compressed = BrotliEncoder.TryCompress(part, room, out int written, FastQuality, WindowBits)
            ? room[..written]
            : throw new InvalidOperationException("Brotli could not compress a part.");
        System.Buffers.ArrayPool<byte>.Shared.Return(room);
        return compressed;
    }
}
