using Npgsql;
using Scenarios.Cluster;

namespace Scenarios.Server.Tests;

public sealed class PoolerTests
{
    [Fact]
    public async Task PgBouncer_is_refused_in_transaction_mode_with_the_setting_to_change_and_works_in_session_mode()
    {
        using var scratch = new Scratch();
        await using PrivateCluster cluster = await PrivateCluster.StartAsync(
            scratch.Root,
            new ClusterOptions { UsesLoopback = true },
            Token
        );
        var direct = new NpgsqlConnectionStringBuilder(cluster.ConnectionString);
        string database = $"host=127.0.0.1 port={direct.Port} dbname={direct.Database} user={direct.Username} password={direct.Password}";
        ServerOptions Through(Daemon pooler) => new() { ConnectionString = $"{direct};Port={pooler.Port};Database=pooled" };

        foreach (
            string lending in (string[])["server_round_robin = 0", "server_round_robin = 1\nmin_pool_size = 4", "default_pool_size = 1"]
        )
        {
            await using Daemon sharing = await Daemon.PgBouncerAsync(database, "pool_mode = transaction", lending);
            Assert.Contains(
                "--database",
                (await Assert.ThrowsAsync<StartRefusedException>(() => Node.StartAsync(Through(sharing)))).Message
            );
        }

        await using Daemon pooler = await Daemon.PgBouncerAsync(database, "pool_mode = session");
        await using Node node = await Node.StartAsync(Through(pooler));
        Assert.Equal(290, (await node.Api.ChangeAsync(await node.Api.ImportAsync(), Rhs("finishing", 21))).Objective());
    }
}
