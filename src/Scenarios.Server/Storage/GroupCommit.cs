using Marten;
using Npgsql;
using SessionOptions = Marten.Services.SessionOptions;

namespace Scenarios.Server.Storage;

/// <summary>Events for one stream, with all that is written beside them.</summary>
/// <param name="Version">That of the last of them.</param>
internal sealed record Append(string Stream, int Version, object[] Events, PayloadBatch Payloads, Action<IDocumentSession> Accompany)
{
    /// <summary>What accompanies it appends to a second stream, so it shares no transaction.</summary>
    public bool HasSecondStream { get; init; }

    /// <summary>The append of a revision's solve, which stands or falls with that of the revision.</summary>
    public Append? Companion { get; init; }

    public Append[] Parts => Companion is null ? [this] : [this, Companion];
}

/// <summary>Commits the appends of many scenarios in one transaction, which costs little more than one of them alone.</summary>
internal sealed class GroupCommit
{
    /// <summary>A larger append would keep the others waiting.</summary>
    private const int MaxSharedBytes = 256 << 10;

    private readonly Func<Append[], Task> _write;

    /// <summary>With two in turn, PostgreSQL can work on one batch while the other waits for the disk.</summary>
    private readonly Batcher<Append, bool> _solves,
        _others;

    public GroupCommit(IDocumentStore store)
        : this(parts => WriteAsync(store, parts)) { }

    /// <param name="write">Writes the parts of some appends in one transaction.</param>
    private GroupCommit(Func<Append[], Task> write) => (_write, _solves, _others) = (write, new(TryCommitAsync), new(TryCommitAsync));

    /// <summary>For a rehearsal: it runs the same statements, and rolls each transaction back. So it is safe to cancel.</summary>
    public static GroupCommit ThatRollsBack(IDocumentStore store, NpgsqlDataSource source, CancellationToken cancellation) =>
        new(async parts =>
        {
            await using NpgsqlConnection connection = await source.OpenConnectionAsync(cancellation);
            await using NpgsqlTransaction transaction = await connection.BeginTransactionAsync(cancellation);
            await using IDocumentSession session = store.LightweightSession(
                SessionOptions.ForTransaction(transaction, shouldAutoCommit: false)
            );

            // Nothing stays, so every append finds its stream empty.
            Queue(session, parts.Select(part => part with { Version = part.Events.Length }));
            await session.SaveChangesAsync(cancellation);
        });

    /// <summary>Returns when the append is durable. If its group fails it is tried alone, so any exception is its own.</summary>
    public async Task CommitAsync(Append append)
    {
        if (
            append.HasSecondStream
            || append.Parts.Sum(part => part.Payloads.Bytes) > MaxSharedBytes
            || !await (append.Events[0] is SolveRecorded ? _solves : _others).RunAsync(append)
        )
        {
            await _write(append.Parts);
        }
    }

    private async Task<bool[]> TryCommitAsync(Append[] appends)
    {
        // Marten would join two appends to one stream, though each expects a version of its own.
        Append[] group = [.. appends.DistinctBy(append => append.Stream)];
        Task writing = _write([.. group.SelectMany(append => append.Parts)]);
        await (appends.Length == 1 ? writing.ConfigureAwait(false) : writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing));
        var written = new HashSet<Append>(writing.IsCompletedSuccessfully ? group : [], ReferenceEqualityComparer.Instance);
        return Array.ConvertAll(appends, written.Contains);
    }

    /// <summary>Every transaction takes its streams in the order of their names and then its values, so none waits for another in a ring.</summary>
    private static void Queue(IDocumentSession session, IEnumerable<Append> parts)
    {
        Append[] appends = [.. parts.OrderBy(append => append.Stream, StringComparer.Ordinal)];
        foreach (Append append in appends)
            session.Events.Append(append.Stream, append.Version, append.Events);
        PayloadBatch.Join(appends.Select(append => append.Payloads)).Queue(session);
        foreach (Append append in appends)
            append.Accompany(session);
    }

    private static async Task WriteAsync(IDocumentStore store, Append[] parts)
    {
        await using IDocumentSession session = store.LightweightSession();
        Queue(session, parts);
        await session.SaveChangesAsync(CancellationToken.None);
    }
}
