using System.Diagnostics;
using Npgsql;
using Scenarios.Cluster;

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
        Directory.CreateSymbolicLink(scratch["name"], folder);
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
        Directory.CreateSymbolicLink(scratch["name"], otherFolder);
        await SetReadOnlyAsync(standby, false);
        Assert.Equal("2 290", (await AnswerToAsync("patient")).Show("revision", "solve.objective"));
        Assert.Equal(300, (await Api.ChangeAsync(Scenario, Rhs("finishing", 22))).Objective());
        Assert.Equal(3, await Sql.RunAsync(standby.ConnectionString, "SELECT latest FROM scenarios.catalog"));
        await Task.WhenAll(Nodes.Select(node => node.DisposeAsync().AsTask()));
    }

    private static async Task SetReadOnlyAsync(PrivateCluster cluster, bool isReadOnly)
    {
        await Sql.RunAsync(cluster.ConnectionString, $"ALTER SYSTEM SET default_transaction_read_only = {isReadOnly}");
        await Sql.RunAsync(cluster.ConnectionString, "SELECT pg_reload_conf()");
        await UntilAsync(async () =>
            (bool)await Sql.RunAsync(cluster.ConnectionString, "SELECT current_setting('transaction_read_only')::boolean") == isReadOnly
        );
    }
}
