using DbUp;
using DbUp.Engine;
using Npgsql;

namespace Scenarios.Server.Storage;

/// <summary>Applies the embedded SQL files that the database has not seen, before anything else starts.</summary>
internal sealed class Migrations(ServerOptions options) : IHostedLifecycleService
{
    /// <summary>"Scenario" in ASCII.</summary>
    private const long LockKey = 0x5363656E6172696F;

    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        // Without a pool, closing the connection ends the session and so gives up the lock, whatever happens.
        NpgsqlConnectionStringBuilder settings = Connections.Settings(options.ConnectionString);
        (settings.Pooling, settings.CommandTimeout) = (false, 0);
        string connectionString = settings.ConnectionString;
        await using var connection = new NpgsqlConnection(connectionString);
        await connection.OpenAsync(cancellationToken);
        if (connection.PostgresParameters["server_encoding"] is not "UTF8" and string encoding)
        {
            throw new StartRefusedException(
                $"The database '{connection.Database}' has the encoding {encoding}. Create one with ENCODING 'UTF8'."
            );
        }
        await ConnectionPoolers.RefuseSharedSessionsAsync(connection, connectionString, cancellationToken);
        await using var prepare = new NpgsqlCommand(
            $"""
            SELECT pg_advisory_lock({LockKey});
            DO $$ BEGIN IF to_regnamespace('{Database.Schema}') IS NULL THEN CREATE SCHEMA {Database.Schema}; END IF; END $$
            """,
            connection
        );
        await prepare.ExecuteNonQueryAsync(cancellationToken);

        UpgradeEngine upgrade = DeployChanges
            .To.PostgresqlDatabase(connectionString)
            .WithScriptsEmbeddedInAssembly(typeof(Migrations).Assembly)
            .JournalToPostgresqlTable(Database.Schema, "migrations")
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .LogToNowhere()
            .Build();
        if (upgrade.GetExecutedButNotDiscoveredScripts() is [string unknown, ..])
        {
            throw new StartRefusedException(
                $"The database '{connection.Database}' has the migration {unknown}, from a newer version of this program."
            );
        }
        if (upgrade.PerformUpgrade() is { Successful: false } failure)
            throw new StartRefusedException($"The migration {failure.ErrorScript?.Name} failed: {failure.Error.Message}", failure.Error);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
