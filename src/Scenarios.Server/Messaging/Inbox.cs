using Marten;
using Npgsql;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Messaging;

/// <param name="Newest">The id of its last command.</param>
/// <param name="Seconds">How long its first command has waited.</param>
internal sealed record WaitingLane(string Name, long Newest, long Count, double Seconds);

/// <summary>The commands that have left the broker and have no answer yet.</summary>
internal sealed class Inbox
{
    private const int PageBytes = 1 << 20;

    private readonly NpgsqlDataSource _source;
    private readonly IDocumentStore _store;
    private readonly Batcher<List<long>, bool> _removals;

    public Inbox(NpgsqlDataSource source, IDocumentStore store) => (_source, _store, _removals) = (source, store, new(RemoveAllAsync));

    /// <returns>The same commands with their ids, once they are durable.</returns>
    public async Task<Command[]> AddAsync(IReadOnlyList<Command> commands, CancellationToken cancellation)
    {
        T[] Column<T>(Func<Command, T> field) => [.. commands.Select(field)];
        List<long> ids = await _source
            .Command(
                """
                INSERT INTO scenarios.commands (lane, body, fault, key_digest, broker_user, trace, is_redelivered)
                SELECT lane, body, fault, key_digest, broker_user, trace, is_redelivered
                FROM unnest($1, $2, $3, $4, $5, $6, $7) WITH ORDINALITY
                    AS given (lane, body, fault, key_digest, broker_user, trace, is_redelivered, place)
                ORDER BY place RETURNING id
                """,
                Column(command => command.Lane),
                Column(command => command.Body),
                Column(command => command.Fault),
                Column(command => command.KeyDigest),
                Column(command => command.BrokerUser),
                Column(command => command.Trace),
                Column(command => command.IsRedelivered)
            )
            .ListAsync(row => row.GetInt64(0), cancellation);
        return [.. commands.Zip(ids.Order(), (command, id) => command with { Id = id })];
    }

    /// <summary>Throws unless a command could be stored now.</summary>
    public Task ProbeAsync(CancellationToken cancellation) =>
        _source.ExecuteAsync(
            "INSERT INTO scenarios.commands (lane, body, is_redelivered) VALUES ('probe', '', false); "
                + "DELETE FROM scenarios.commands WHERE lane = 'probe'",
            [],
            cancellation
        );

    /// <summary>The next commands of a lane: at least one if there is any, and otherwise about a megabyte at most.</summary>
    public Task<List<Command>> ReadAsync(string lane, long after, long last, int limit, CancellationToken cancellation) =>
        _source
            .Command(
                $"""
                SELECT id, body, fault, key_digest, broker_user, trace, is_redelivered FROM (
                    SELECT *, sum(octet_length(body)) OVER (ORDER BY id) - octet_length(body) AS bytes_before
                    FROM scenarios.commands WHERE lane = $1 AND id > $2 AND id <= $3 ORDER BY id LIMIT $4
                ) page WHERE bytes_before < {PageBytes} ORDER BY id
                """,
                lane,
                after,
                last,
                limit
            )
            .ListAsync(
                row =>
                {
                    string? Text(int column) => row.IsDBNull(column) ? null : row.GetString(column);
                    return new Command(lane, row.GetFieldValue<byte[]>(1))
                    {
                        Id = row.GetInt64(0),
                        Fault = Text(2),
                        KeyDigest = Text(3),
                        BrokerUser = Text(4),
                        Trace = Text(5),
                        IsRedelivered = row.GetBoolean(6),
                    };
                },
                cancellation
            );

    public Task<List<WaitingLane>> LanesAsync(CancellationToken cancellation) =>
        _source
            .Command(
                "SELECT lane, max(id), count(*), extract(epoch FROM now() - min(received_at))::float8 FROM scenarios.commands GROUP BY lane"
            )
            .ListAsync(row => new WaitingLane(row.GetString(0), row.GetInt64(1), row.GetInt64(2), row.GetDouble(3)), cancellation);

    /// <summary>For commands that made a revision. Until then a crash has them handled again, which only repeats their answers.</summary>
    public Task RemoveAsync(List<long> ids) => _removals.RunAsync(ids);

    /// <summary>The command goes in the transaction that announces its rejection, so no later gateway finds it.</summary>
    /// <param name="audience">The model whose readers hear of it; null for only those who may read all.</param>
    public async Task RejectAsync(Command command, ChangesRejected rejection, string? audience, CancellationToken cancellation)
    {
        await using IDocumentSession session = _store.LightweightSession();
        Outbox.Queue(session, Outbox.Rejected, rejection, audience);
        session.QueueSqlCommand("DELETE FROM scenarios.commands WHERE id = ?", command.Id);
        session.QueueSqlCommand(
            "INSERT INTO scenarios.rejected_commands VALUES (?, ?) "
                + "ON CONFLICT (digest) DO UPDATE SET detail = excluded.detail, rejected_at = now()",
            command.Digest(),
            rejection.Detail
        );
        await session.SaveChangesAsync(cancellation);
    }

    /// <returns>The cause for which the same command was rejected lately, if it was.</returns>
    public async Task<string?> FindRejectionAsync(Command command, CancellationToken cancellation) =>
        (
            await _source
                .Command("SELECT detail FROM scenarios.rejected_commands WHERE digest = $1", command.Digest())
                .ListAsync(row => row.GetString(0), cancellation)
        ).SingleOrDefault();

    public Task ForgetOldRejectionsAsync(CancellationToken cancellation) =>
        _source.ExecuteAsync("DELETE FROM scenarios.rejected_commands WHERE rejected_at < now() - interval '7 days'", [], cancellation);

    private async Task<bool[]> RemoveAllAsync(List<long>[] lists)
    {
        await _source.ExecuteUnflushedAsync(
            "DELETE FROM scenarios.commands WHERE id = ANY($1)",
            [lists.SelectMany(ids => ids).ToArray()],
            default
        );
        return new bool[lists.Length];
    }
}
