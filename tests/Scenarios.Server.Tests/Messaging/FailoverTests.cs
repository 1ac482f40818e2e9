using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using Scenarios.Cluster;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Tests;

[Collection<SharedBroker>]
public sealed class FailoverTests(Site site, SharedBroker shared) : BrokerScene(site)
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task While_no_database_takes_writes_commands_wait_and_HTTP_says_503_and_then_the_new_primary_is_found(bool isListed)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test moves a link from one Unix socket to another.");
        using var scratch = new Scratch();
        PrivateCluster first = await PrivateCluster.StartAsync(scratch["a"], Token);
        string folder = new NpgsqlConnectionStringBuilder(first.ConnectionString).Host;

        // Either the connection string lists both hosts, or it has one name that comes to mean the other host.
        string otherFolder = folder.Replace(scratch["a"], scratch["b"]);
        Point(scratch["name"], first);
        string database = $"{first.ConnectionString};Host={(isListed ? $"{folder},{otherFolder}" : scratch["name"])}";
        await OpenAsync(await shared.GetAsync(), options => options with { ConnectionString = database });

        await first.DisposeAsync();
        await Programs.RunAsync(new ProcessStartInfo("cp", ["-pR", scratch["a"], scratch["b"]]));
        await File.AppendAllTextAsync(Path.Combine(otherFolder, "postgresql.auto.conf"), "default_transaction_read_only = on\n", Token);
        await using PrivateCluster primary = await PrivateCluster.StartAsync(scratch["a"], Token),
            standby = await PrivateCluster.StartAsync(scratch["b"], Token);
        await UntilAsync(async () => (await Api.SendAsync("GET", "/health/ready")).Status == 200 && await ConsumersAsync() == 1);

        await SetReadOnlyAsync(primary, true);
        await Client.SendAsync(Command("patient", Rhs("finishing", 21)));
        (await Api.SendAsync("POST", $"{Scenario}/revisions", new { changes = new[] { Rhs("wood", 1) } })).Refused(503, "not available");
        (await Api.SendAsync("GET", "/health/ready")).Refused(503, "database");
        await UntilAsync(async () => await ConsumersAsync() == 0);

        Directory.Delete(scratch["name"]);
        Point(scratch["name"], standby);
        await SetReadOnlyAsync(standby, false);
        Assert.Equal("2 290", (await AnswerToAsync("patient")).Show("revision", "solve.objective"));
        Assert.Equal(300, (await Api.ChangeAsync(Scenario, Rhs("finishing", 22))).Objective());
        Assert.Equal(3, await Sql.RunAsync(standby.ConnectionString, "SELECT latest FROM scenarios.catalog"));
        await Task.WhenAll(Nodes.Select(node => node.DisposeAsync().AsTask()));
    }

    [Fact]
    public async Task Once_a_connection_has_reached_the_new_primary_nothing_is_read_from_the_former_one()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test moves a link from one Unix socket to another.");
        using var scratch = new Scratch();
        PrivateCluster first = await PrivateCluster.StartAsync(scratch["a"], Token);
        Point(scratch["name"], first);
        await using Node node = await Node.StartAsync(
            new() { ConnectionString = $"{first.ConnectionString};Host={scratch["name"]}", SweepInterval = TimeSpan.FromHours(1) }
        );
        string scenario = await node.Api.ImportAsync();
        await first.DisposeAsync();
        await Programs.RunAsync(new ProcessStartInfo("cp", ["-pR", scratch["a"], scratch["b"]]));
        await using PrivateCluster former = await PrivateCluster.StartAsync(scratch["a"], Token),
            primary = await PrivateCluster.StartAsync(scratch["b"], Token);
        await SetReadOnlyAsync(former, true);

        // One connection is in use while the name moves, and then goes back to the pool beside newer ones.
        NpgsqlDataSource pool = node.Services.GetRequiredService<NpgsqlDataSource>();
        pool.Clear();
        await using (await pool.OpenConnectionAsync(Token))
        {
            Directory.Delete(scratch["name"]);
            Point(scratch["name"], primary);
            await ChangeAsync(2);
        }

        for (int revision = 3; revision < 10; revision++)
            await ChangeAsync(revision);

        async Task ChangeAsync(int revision)
        {
            (await node.Api.SendAsync("POST", $"{scenario}/revisions", new { changes = new[] { Rhs("finishing", revision) } })).Expect(201);
            Assert.Equal(revision, await node.Api.LatestAsync(scenario));
        }
    }

    [Fact]
    public async Task A_read_that_loses_its_connection_is_an_outage_and_spoils_no_other_connection()
    {
        await using Node node = await Site.StartAsync(options => options with { SweepInterval = TimeSpan.FromHours(1) });
        var key = new ScenarioKey(Api.ModelOf(await node.Api.ImportAsync()), "base");
        var (log, pool) = (node.Services.GetRequiredService<Storage.EventLog>(), node.Services.GetRequiredService<NpgsqlDataSource>());
        async Task ReadAsync() => Assert.Equal(1, (await log.FindAsync(key, 1, Token)).Solve.Revision);
        await ReadAsync();
        pool.Clear();
        await pool.RequireWritableAsync(Token);
        await node.SqlAsync(
            "SELECT count(pg_terminate_backend(pid, 5000)) FROM pg_stat_activity "
                + "WHERE datname = current_database() AND application_name = 'scenarios'"
        );

        // The first read was about to prepare its statement, and the second prepares it on the next connection.
        foreach (Task read in (Task[])[ReadAsync(), ReadAsync()])
        {
            if (await Record.ExceptionAsync(() => read) is { } error)
                Assert.True(Database.IsOutage(error), $"{error}");
        }
        for (int again = 0; again < 4; again++)
            await ReadAsync();
    }

    private static void Point(string name, PrivateCluster cluster) =>
        Directory.CreateSymbolicLink(name, new NpgsqlConnectionStringBuilder(cluster.ConnectionString).Host);

    private static async Task SetReadOnlyAsync(PrivateCluster cluster, bool isReadOnly)
    {
        await Sql.RunAsync(cluster.ConnectionString, $"ALTER SYSTEM SET default_transaction_read_only = {isReadOnly}");
        await Sql.RunAsync(cluster.ConnectionString, "SELECT pg_reload_conf()");
        await UntilAsync(async () =>
            (bool)await Sql.RunAsync(cluster.ConnectionString, "SELECT current_setting('transaction_read_only')::boolean") == isReadOnly
        );
    }
}
