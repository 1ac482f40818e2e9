using Npgsql;

namespace Scenarios.Server.Storage;

/// <summary>How connections to PostgreSQL are set up and pooled.</summary>
internal static class Connections
{
    /// <summary>Long enough to write the largest model in one transaction.</summary>
    private const int CommandSeconds = 300;

    /// <summary>
    /// Every statement has an index for it. A plan made while a table was small, or a queue empty, would read the whole table, and be
    /// kept while it grows. A bitmap scan does not mark the index entries of dead rows, so each look into a queue would read all that
    /// has left it since the last vacuum.
    /// </summary>
    private const string Planning =
        "SET enable_seqscan = off; SET enable_bitmapscan = off; SET plan_cache_mode = force_generic_plan; SET jit = off";

    /// <summary>The time of its start, in microseconds, tells one server from another that has taken over its name.</summary>
    private const string Greeting = $"{Planning}; SELECT (extract(epoch FROM pg_postmaster_start_time()) * 1e6)::bigint";

    /// <summary>Of several hosts, the one that takes writes is used, unless the connection string says otherwise.</summary>
    public static NpgsqlConnectionStringBuilder Settings(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        if (settings.Host?.Contains(',') == true && !settings.ShouldSerialize("Target Session Attributes"))
            settings.TargetSessionAttributes = "read-write";
        return settings;
    }

    /// <summary>
    /// Adds the settings that suit many short transactions, unless the connection string has its own. The pool keeps to one server:
    /// after a failover, a connection to the former primary would not find what another has just written to the new one.
    /// </summary>
    public static NpgsqlDataSource OpenPool(string connectionString)
    {
        var settings = Settings(connectionString);
        Suggest("Application Name", "scenarios");
        Suggest("Max Auto Prepare", 64);
        Suggest("Auto Prepare Min Usages", 2);
        Suggest("No Reset On Close", true);
        Suggest("Maximum Pool Size", 32);
        Suggest("Command Timeout", CommandSeconds);

        NpgsqlDataSource? pool = null;
        long lastServer = 0;
        return pool = new NpgsqlDataSourceBuilder(settings.ConnectionString)
            .UsePhysicalConnectionInitializer(
                connection =>
                {
                    using var command = new NpgsqlCommand(Greeting, connection);
                    KeepTo((long)command.ExecuteScalar()!);
                },
                async connection =>
                {
                    await using var command = new NpgsqlCommand(Greeting, connection);
                    KeepTo((long)(await command.ExecuteScalarAsync())!);
                }
            )
            .Build();

        void Suggest(string keyword, object value)
        {
            if (!settings.ShouldSerialize(keyword))
                settings[keyword] = value;
        }

        void KeepTo(long server)
        {
            long before = Interlocked.Exchange(ref lastServer, server);
            if (before != 0 && before != server)
                pool!.Clear();
        }
    }
}
