using Npgsql;

namespace Scenarios.Cluster.Tests;

internal static class Sql
{
    /// <summary>Runs on a connection of its own, since a pooled one may belong to a server that a test has killed.</summary>
    public static async Task<object?> RunAsync(string connectionString, string text)
    {
        await using var connection = new NpgsqlConnection(connectionString + ";Pooling=false");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(text, connection);
        return await command.ExecuteScalarAsync();
    }
}
