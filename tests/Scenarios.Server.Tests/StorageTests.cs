using System.Security.Cryptography;
using Marten;
using Microsoft.Extensions.DependencyInjection;

namespace Scenarios.Server.Tests;

public class StorageTests(Site site)
{
    [Fact]
    public async Task The_migrations_make_the_schema_that_Marten_expects_and_a_drift_is_seen()
    {
        await using Node node = await site.StartAsync();
        Marten.Storage.IMartenDatabase database = node.Services.GetRequiredService<IDocumentStore>().Storage.Database;

        await database.AssertDatabaseMatchesConfigurationAsync(Token);

        await node.SqlAsync("ALTER TABLE scenarios.mt_streams DROP COLUMN created");
        await Assert.ThrowsAnyAsync<Exception>(() => database.AssertDatabaseMatchesConfigurationAsync(Token));
    }

    [Fact]
    public async Task Servers_that_start_together_migrate_once()
    {
        ServerOptions options = await site.NewDatabaseAsync();

        Node[] nodes = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => Node.StartAsync(options))));

        Assert.Equal(
            Directory.GetFiles(Path.Combine(Repository.Root, "migrations")).LongLength,
            await nodes[0].SqlAsync("SELECT count(*) FROM scenarios.migrations")
        );
        foreach (Node node in nodes)
            await node.DisposeAsync();
    }

    [Fact]
    public async Task A_database_of_a_newer_version_is_refused()
    {
        await using Node node = await site.StartAsync();
        await node.SqlAsync("INSERT INTO scenarios.migrations (scriptname, applied) VALUES ('9999_future.sql', now())");

        Assert.Contains("9999_future.sql", (await Assert.ThrowsAsync<StartRefusedException>(node.RestartAsync)).Message);
    }

    [Fact]
    public async Task A_look_for_new_announcements_does_not_read_those_that_were_numbered_since_the_last_vacuum()
    {
        await using Node node = await site.StartAsync();
        await node.SqlAsync(
            """
            ALTER TABLE scenarios.announcements SET (autovacuum_enabled = false);
            CREATE TABLE public.entries_read AS SELECT 0::bigint AS count;
            CREATE FUNCTION count_entries() RETURNS trigger LANGUAGE plpgsql AS $$
            BEGIN
                UPDATE public.entries_read SET count = pg_stat_get_xact_tuples_returned('scenarios.announcements_position_key'::regclass)
                    - CASE TG_WHEN WHEN 'AFTER' THEN count ELSE 0 END;
                RETURN NULL;
            END $$;
            CREATE TRIGGER count_from BEFORE UPDATE ON scenarios.announcements EXECUTE FUNCTION count_entries();
            CREATE TRIGGER count_to AFTER UPDATE ON scenarios.announcements EXECUTE FUNCTION count_entries()
            """
        );
        async Task<long> LookAsync(int news)
        {
            await node.SqlAsync(
                $"INSERT INTO scenarios.announcements (type, message) SELECT 'changes-rejected', '{{}}' FROM generate_series(1, {news})"
            );
            await node.Api.GetAsync("/api/v1/events?after=1000000");
            return (long)await node.SqlAsync("SELECT count FROM public.entries_read");
        }

        Assert.InRange(await LookAsync(news: 2000), 2000, 2010);

        // An entry can be marked as dead only once the transactions of other tests have moved on.
        await UntilAsync(async () => await LookAsync(news: 1) < 1000);
    }

    /// <summary>The bytes are put together here from docs/storage.md, with none of the server's code.</summary>
    [Fact]
    public async Task A_revision_hash_follows_the_documented_form()
    {
        string scenario = await site.Api.ImportAsync();
        JsonNode parent = await site.Api.GetAsync($"{scenario}/revisions/1"),
            revision = await site.Api.ChangeAsync(scenario, Rhs("wood", 50));

        static byte[] Text(string text) => [(byte)text.Length, .. text.Select(letter => (byte)letter)];
        static string Digest(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
        byte[] page =
        [
            (byte)'C',
            1,
            2,
            .. Text("wood"),
            .. BitConverter.GetBytes(50.0),
            2,
            .. Text("wood"),
            .. BitConverter.GetBytes(48.0),
        ];
        string[] fields =
        [
            "parent",
            (string)parent["hash"],
            "model",
            Api.ModelOf(scenario),
            "scenario",
            "base",
            "revision",
            "2",
            "author",
            "local",
            "recordedAt",
            (string)revision["recordedAt"],
            "content",
            Digest(page),
        ];

        Assert.Equal(Digest([(byte)'R', .. fields.SelectMany(Text)]), (string)revision["hash"]);
    }
}
