using Npgsql;

namespace Scenarios.Server.Storage;

/// <summary>
/// The server's locks, settings and prepared statements belong to a session. A pooler in transaction mode lends each session to many
/// clients in turn, which would break them all without a word.
/// </summary>
internal static class ConnectionPoolers
{
    private const int Rounds = 3;

    /// <exception cref="StartRefusedException">A connection does not keep one session to itself.</exception>
    public static async Task RefuseSharedSessionsAsync(NpgsqlConnection connection, string connectionString, CancellationToken cancellation)
    {
        // A pooler makes up the process id that it gives at sign-in.
        int session = await SessionAsync(connection, cancellation);
        if (session == connection.ProcessID)
            return;

        // Whether it lends the session that it got back last or first, one of these comes out otherwise than in session mode.
        await using var other = new NpgsqlConnection(connectionString);
        await other.OpenAsync(cancellation);
        for (int round = 0; round < Rounds; round++)
        {
            if (await SessionAsync(connection, cancellation) != session || await SessionAsync(other, cancellation) == session)
            {
                throw new StartRefusedException(
                    "The database is behind a pooler that shares sessions, such as PgBouncer with pool_mode = transaction. "
                        + "Let --database (SCENARIOS_DATABASE) name PostgreSQL itself, or a pool with pool_mode = session."
                );
            }
        }
    }

    private static async Task<int> SessionAsync(NpgsqlConnection connection, CancellationToken cancellation) =>
        (await new NpgsqlCommand("SELECT pg_backend_pid()", connection).ListAsync(row => row.GetInt32(0), cancellation))[0];
}
