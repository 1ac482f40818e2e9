namespace Scenarios.Cluster.Tests;

public sealed class TestDatabaseTests
{
    [Fact]
    public async Task Each_database_is_new_and_empty()
    {
        await using TestDatabase server = await TestDatabase.StartAsync();
        string[] databases = await Task.WhenAll(server.CreateDatabaseAsync(), server.CreateDatabaseAsync());

        await Sql.RunAsync(databases[0], "CREATE TABLE kept ()");

        const string Count = "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'";
        Assert.Equal(1L, await Sql.RunAsync(databases[0], Count));
        Assert.Equal(0L, await Sql.RunAsync(databases[1], Count));
    }
}
