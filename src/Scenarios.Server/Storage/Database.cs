using System.Text.Json;
using System.Text.Json.Serialization;
using JasperFx;
using JasperFx.Events;
using Marten;
using Npgsql;
using Weasel.Core;

namespace Scenarios.Server.Storage;

/// <summary>How the server talks to PostgreSQL.</summary>
internal static class Database
{
    public const string Schema = "scenarios";

    /// <summary>True on a standby, and on a primary that has been fenced off.</summary>
    public const string ReadOnlyTest = "current_setting('transaction_read_only')::boolean";

    public static JsonSerializerOptions Json { get; } =
        ContractJson.Configure(new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull });

    public static IDocumentStore OpenStore(NpgsqlDataSource source) =>
        DocumentStore.For(store =>
        {
            store.Connection(source);
            store.CommandTimeout = new NpgsqlConnectionStringBuilder(source.ConnectionString).CommandTimeout;
            store.Advanced.MultiHostSettings.ReadSessionPreference = TargetSessionAttributes.ReadWrite;
            store.Advanced.MultiHostSettings.WriteSessionPreference = TargetSessionAttributes.ReadWrite;

            // Marten would send a failed batch again on another connection. Npgsql 10 then prepares a statement there that it has
            // prepared already, and that connection fails from then on. Our own retries make a new batch.
            store.ConfigurePolly(_ => { });
            store.ConfigureWritePolly(_ => { });
            store.DatabaseSchemaName = Schema;
            store.AutoCreateSchemaObjects = AutoCreate.None;
            store.UseSystemTextJsonForSerialization(new JsonSerializerOptions(Json), EnumStorage.AsString, Casing.CamelCase);
            store.Events.StreamIdentity = StreamIdentity.AsString;
            store.Events.AppendMode = EventAppendMode.Quick;
            store.Events.MapEventType<ModelImported>("model_imported");
            store.Events.MapEventType<ChangesRecorded>("changes_recorded");
            store.Events.MapEventType<SolveRecorded>("solve_recorded");
            store.Events.MapEventType<JournalEntryRecorded>("journal_entry_recorded");
        });

    /// <summary>The database is out of reach, out of something, or in a failover: the same call may work later.</summary>
    public static bool IsOutage(Exception error) =>
        IsReadOnly(error)
        || Causes(error)
            .Any(cause =>
                cause is NpgsqlException { IsTransient: true } or PostgresException { InvariantSeverity: "FATAL" or "PANIC" }
                || HasNoConnection(cause)
            );

    public static bool IsReadOnly(Exception error) =>
        Causes(error).Any(cause => cause is PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction });

    /// <summary>If the database has become read-only, this drops the connections to it, so that the next ones find the new primary.</summary>
    /// <exception cref="NpgsqlException">It is read-only, or does not answer.</exception>
    public static async Task RequireWritableAsync(this NpgsqlDataSource source, CancellationToken cancellation)
    {
        if ((await source.Command($"SELECT {ReadOnlyTest}").ListAsync(row => row.GetBoolean(0), cancellation))[0])
        {
            source.Clear();
            throw ReadOnlyError();
        }
    }

    public static PostgresException ReadOnlyError() =>
        new("The database is read-only.", "ERROR", "ERROR", PostgresErrorCodes.ReadOnlySqlTransaction);

    /// <summary>
    /// Another append took the version first. The unique index decides when both passed the check of the expected version.
    /// </summary>
    public static bool IsConflict(Exception error) =>
        Causes(error)
            .Any(cause =>
                cause
                    is ConcurrencyException
                        or EventStreamUnexpectedMaxEventIdException
                        or Marten.Exceptions.ExistingStreamIdCollisionException
                        or DocumentAlreadyExistsException
                        or PostgresException { SqlState: PostgresErrorCodes.UniqueViolation }
            );

    public static bool IsArchived(Exception error) =>
        Causes(error).Any(cause => cause is PostgresException { ConstraintName: "not_archived" });

    public static bool IsProtected(Exception error) =>
        Causes(error).Any(cause => cause is PostgresException { ConstraintName: "not_protected" });

    /// <summary>A statement whose values are $1, $2 and so on.</summary>
    public static NpgsqlCommand Command(this NpgsqlDataSource source, string sql, params ReadOnlySpan<object> values)
    {
        NpgsqlCommand command = source.CreateCommand(sql);
        foreach (object value in values)
            command.Parameters.Add(new NpgsqlParameter { Value = value });
        return command;
    }

    public static async Task ExecuteAsync(this NpgsqlDataSource source, string sql, object[] values, CancellationToken cancellation)
    {
        await using NpgsqlCommand command = source.Command(sql, values);
        await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <summary>For a write whose loss in a crash only has something done twice. It does not wait for the disk.</summary>
    public static Task ExecuteUnflushedAsync(this NpgsqlDataSource source, string sql, object[] values, CancellationToken cancellation) =>
        source.ExecuteAsync($"WITH written AS ({sql}) SELECT set_config('synchronous_commit', 'off', true)", values, cancellation);

    /// <summary>Runs the command and disposes of it.</summary>
    public static async Task<List<T>> ListAsync<T>(
        this NpgsqlCommand command,
        Func<NpgsqlDataReader, T> read,
        CancellationToken cancellation
    )
    {
        await using (command)
        {
            await using NpgsqlDataReader reader = await command.ExecuteReaderAsync(cancellation);
            List<T> rows = [];
            while (await reader.ReadAsync(cancellation))
                rows.Add(read(reader));
            return rows;
        }
    }

    /// <summary>
    /// Npgsql says these in its message alone: that none of several hosts will do, and that a connection had broken before it was used
    /// again, as when Marten rolls back after a failure.
    /// </summary>
    private static bool HasNoConnection(Exception error) =>
        error switch
        {
            NpgsqlException => error.Message.Contains("suitable host"),
            ObjectDisposedException => error.Source == nameof(Npgsql),
            InvalidOperationException => error.Message
                is "Connection is not open"
                    or "This NpgsqlTransaction has completed; it is no longer usable.",
            _ => false,
        };

    private static IEnumerable<Exception> Causes(Exception? error) =>
        error switch
        {
            null => [],
            AggregateException several => several.InnerExceptions.SelectMany(Causes),
            _ => Causes(error.InnerException).Prepend(error),
        };
}
