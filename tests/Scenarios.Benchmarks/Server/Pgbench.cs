using System.Diagnostics;
using System.Globalization;
using Npgsql;

namespace Scenarios.Benchmarks;

/// <summary>The peer for throughput: PostgreSQL's own client, with nothing to do but insert.</summary>
internal static class Pgbench
{
    private const string Rate = "tps = ";

    /// <returns>Durable single-row inserts a second, from 32 connections.</returns>
    public static async Task<double> InsertRateAsync(Rig rig)
    {
        await rig.SqlAsync("CREATE TABLE IF NOT EXISTS bare (id bigserial PRIMARY KEY, data text)");
        string script = Path.Combine(rig.Folder, "insert.sql");
        await File.WriteAllTextAsync(script, "INSERT INTO bare (data) VALUES (repeat('x', 500));");
        var database = new NpgsqlConnectionStringBuilder(rig.ConnectionString);
        string[] arguments = ["--no-vacuum", "--protocol=prepared", "--client=32", "--jobs=2", "--time=5", $"--file={script}"];
        string report = await Programs.RunAsync(
            new ProcessStartInfo(Programs.Need("pgbench", "postgresql"), arguments)
            {
                Environment =
                {
                    ["PGHOST"] = database.Host,
                    ["PGPORT"] = $"{database.Port}",
                    ["PGUSER"] = database.Username,
                    ["PGPASSWORD"] = database.Password,
                    ["PGDATABASE"] = database.Database,
                },
            }
        );
        return double.Parse(report.Split(Rate)[1].Split(' ')[0], CultureInfo.InvariantCulture);
    }
}
