using System.Collections.Concurrent;
using Npgsql;

namespace Scenarios.Server.Storage;

/// <summary>
/// PostgreSQL's session locks, by name, on one connection. The database frees them when this process dies or falls silent. They only
/// spare duplicate work: what must happen once is guarded by expected versions and by the broker.
/// </summary>
internal sealed class AdvisoryLocks(ServerOptions options) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1);
    private readonly ConcurrentDictionary<string, bool> _held = [];
    private NpgsqlConnection? _connection;

    public bool Holds(string name) => _held.ContainsKey(name);

    public async Task<bool> TryTakeAsync(string name, CancellationToken cancellation)
    {
        await RunAsync("SELECT pg_try_advisory_lock(hashtextextended($1, 0))", name, wanted: true, cancellation);
        return Holds(name);
    }

    public Task ReleaseAsync(string name, CancellationToken cancellation) =>
        RunAsync("SELECT pg_advisory_unlock(hashtextextended($1, 0))", name, wanted: false, cancellation);

    /// <summary>To be called every few seconds. If the session has ended, this is how its locks are found to be gone.</summary>
    public Task KeepAliveAsync(CancellationToken cancellation) => RunAsync("SELECT $1 IS NULL", "", wanted: true, cancellation);

    public void Dispose()
    {
        _connection?.Dispose();
        _turn.Dispose();
    }

    private async Task RunAsync(string sql, string name, bool wanted, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            // A session that takes a lock twice would have to release it twice.
            if (Holds(name) == wanted)
                return;
            var command = new NpgsqlCommand($"{sql}, {Database.ReadOnlyTest}", _connection ?? await OpenAsync(cancellation))
            {
                Parameters = { new() { Value = name } },
            };
            var (isDone, isReadOnly) = (await command.ListAsync(row => (row.GetBoolean(0), row.GetBoolean(1)), cancellation))[0];

            // A standby grants locks too, but they mean nothing to the processes that have found the new primary.
            if (isReadOnly)
                throw Database.ReadOnlyError();
            if (isDone && wanted)
                _held[name] = true;
            else
                _held.TryRemove(name, out _);
        }
        catch
        {
            _held.Clear();
            _connection?.Dispose();
            _connection = null;
            throw;
        }
        finally
        {
            _turn.Release();
        }
    }

    private async Task<NpgsqlConnection> OpenAsync(CancellationToken cancellation)
    {
        NpgsqlConnectionStringBuilder settings = Connections.Settings(options.ConnectionString);
        (settings.Pooling, settings.CommandTimeout) = (false, 10);
        _connection = new(settings.ConnectionString);
        await _connection.OpenAsync(cancellation);
        await using var limit = new NpgsqlCommand("SET idle_session_timeout = '30s'", _connection);
        await limit.ExecuteNonQueryAsync(cancellation);
        return _connection;
    }
}
