using System.IO.Compression;
using System.Text.Json;
using Marten;
using Microsoft.Extensions.DependencyInjection;
using Scenarios.Audit;
using Scenarios.Server.Hosting;

namespace Scenarios.Server.Tests;

/// <summary>What each released version stored. A later version may add to an answer or an event, but lose nothing.</summary>
public class FixtureTests(Site site)
{
    private static readonly string Fixtures = Path.Combine(Repository.Root, "tests/fixtures");

    public static TheoryData<string> Versions => [.. Directory.GetDirectories(Fixtures).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Versions))]
    public void Every_event_reads_whole(string version)
    {
        IReadOnlyStoreOptions store = site.Shared.Services.GetRequiredService<IDocumentStore>().Options;
        Dictionary<string, Type> types = store
            .Events.AllKnownEventTypes()
            .ToDictionary(known => known.EventTypeName, known => known.EventType);
        JsonNode[] events = Lines(version, "events.jsonl");

        Assert.Equal(
            ["changes_recorded", "journal_entry_recorded", "model_imported", "solve_recorded"],
            events.Select(stored => (string)stored["type"]).Distinct().Order()
        );
        Assert.All(events, stored =>
        {
            object read = store
                .Serializer()
                .FromJson(types[(string)stored["type"]], new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(stored["data"])));
            AssertHolds(stored["data"], JsonNode.Parse(store.Serializer().ToJson(read)));
        });
    }

    [Theory]
    [InlineData("1", "bundle.zip", "plan")]
    [InlineData("2", "bundle.zip", "plan")]
    [InlineData("2", "book.zip", "book")]
    public async Task The_bundle_verifies_and_restores(string version, string file, string model)
    {
        await using Node node = await RestoreAsync(version, file);

        // A bundle holds a study's summary, but not its samples.
        await AssertAnswersAsync(node, version, path =>
            path.StartsWith(model, StringComparison.Ordinal) && !path.EndsWith("/samples", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_history_of_format_1_takes_every_kind_of_change_that_format_2_added_and_still_verifies(bool isRestored)
    {
        const string Base = "plan/scenarios/base";
        await using Node node = await (isRestored ? RestoreAsync("1", "bundle.zip") : OpenAsync("1"));
        Api admin = await node.MemberAsync("admin", [Access.Role.Admin, Access.Role.Plan]),
            approver = await node.MemberAsync("approver", [Access.Role.Approve]);
        string hash = (await admin.GetAsync($"{Base}/revisions/1")).Show("hash");
        var all = new { match = "*" };

        (
            await admin.SendAsync(
                "PUT",
                "plan/layout",
                new { tables = Array.Empty<object>(), measures = new[] { new { name = "Units", variables = all } } }
            )
        ).Expect(200);
        await admin.ChangeAsync(
            Base,
            new
            {
                type = "adjust",
                parameter = "cost",
                variables = all,
                percent = 10,
            }
        );
        JsonNode whole = await admin.ChangeAsync(
            Base,
            new
            {
                type = "setInteger",
                variable = "cargo",
                integer = true,
            },
            new { type = "setSearch", gap = 0 }
        );
        object sweep = new
        {
            kind = "sweep",
            factors = new[]
            {
                new
                {
                    parameter = "cost",
                    variables = all,
                    @as = "percent",
                    values = (int[])[-5, 5],
                },
            },
        };
        JsonNode study = (await admin.SendAsync("POST", $"{Base}/revisions/latest/studies?wait=600", sweep)).Expect(201);
        (await admin.SendAsync("PUT", "plan/policy", new { @protected = (string[])["base"], separateApprover = true })).Expect(200);
        string draft = await admin.BranchAsync(Base, "draft");
        (await admin.SendAsync("PUT", $"{draft}/model", Books.Furniture().ToBytes())).Expect(201);
        await admin.ChangeAsync(draft, Books.Input("B2", 7));
        (await admin.SendAsync("POST", $"{draft}/revisions/latest/proposals")).Expect(201);
        (await approver.SendAsync("POST", $"{draft}/revisions/latest/send-backs", new { comment = "Why?" })).Expect(201);
        (await approver.SendAsync("POST", $"{draft}/revisions/latest/approvals")).Expect(201);
        JsonNode merge = (await admin.SendAsync("POST", $"{Base}/merges", new { from = "draft" })).Expect(201);

        Assert.Equal(("optimal checked", "done 2"), (whole.Show("solve.status", "solve.proof"), study.Show("status", "done")));
        Assert.Equal(
            (await admin.GetAsync($"{draft}/revisions/latest")).Show("solve.objective", "workbook"),
            merge.Show("solve.objective", "workbook")
        );
        Assert.Equal(hash, (await admin.GetAsync($"{Base}/revisions/1")).Show("hash"));
        Assert.Equal(3, BundleVerifier.Verify(new MemoryStream(await admin.Http.GetByteArrayAsync("plan/audit", Token)), new()).Scenarios);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task The_database_opens_answers_as_it_did_and_goes_on_warm(string version)
    {
        await using Node node = await OpenAsync(version);
        Assert.Equal(1L, await node.SqlAsync("SELECT count(*) FROM scenarios.snapshots"));
        await AssertAnswersAsync(node, version, _ => true);
        JsonNode approval = (await node.Api.GetAsync("plan/scenarios/base/approvals"))["items"].AsArray()[^1];
        Assert.Equal(approval.Show("revision"), (await node.Api.GetAsync("plan/scenarios/base/revisions/approved")).Show("revision"));
        object repeat = new { changes = new[] { Rhs("welding", 458) }, reason = "Overtime" };
        Assert.Equal(
            2,
            (int)
                (await node.Api.SendAsync("POST", "plan/scenarios/base/revisions", repeat, ("Idempotency-Key", "first"))).Expect(200)[
                    "revision"
                ]
        );
        JsonNode solve = (await node.Api.ChangeAsync("long/scenarios/base", Rhs("welding", 440)))["solve"];
        Assert.Equal(("warm", 27_000), ((string)solve["start"], Math.Round((double)solve["objective"], 6)));
        Assert.Equal(
            132,
            BundleVerifier.Verify(new MemoryStream(await node.Api.Http.GetByteArrayAsync("long/audit", Token)), new()).Revisions
        );
    }

    [Fact]
    public async Task A_workbook_of_format_2_is_read_with_the_same_names_and_its_study_and_policy_still_hold()
    {
        await using Node node = await OpenAsync("2");
        JsonNode sample = await node.Api.GetAsync("book/studies/1/samples/3");

        (await node.Api.SendAsync("POST", "book/scenarios/base/revisions", new { changes = sample["changes"] })).Refused(403, "protected");
        string again = await node.Api.BranchAsync("book/scenarios/base", "again", 5);
        JsonNode revision = await node.Api.ChangeAsync(again, [.. sample["changes"].AsArray()]);
        Assert.Equal((double)sample["objective"], revision.Objective(), tolerance: 1e-4 * revision.Objective());
        Assert.Equal("again", (await node.Api.ChangeAsync(again, Books.Input("Available[Welding]", 440))).Show("scenario"));
    }

    private static string In(string version, string file) => Path.Combine(Fixtures, version, file);

    private static JsonNode[] Lines(string version, string file) =>
        [.. File.ReadLines(In(version, file)).Select(line => JsonNode.Parse(line))];

    private static async Task AssertAnswersAsync(Node node, string version, Func<string, bool> isAsked)
    {
        JsonNode[] answers = [.. Lines(version, "answers.jsonl").Where(line => isAsked((string)line["path"]))];
        Assert.NotEmpty(answers);
        foreach (JsonNode line in answers)
            AssertHolds(line["answer"], await node.Api.GetAsync((string)line["path"]));
    }

    private static void AssertHolds(JsonNode then, JsonNode now)
    {
        if (then is JsonObject fields && now is JsonObject)
        {
            foreach (var (name, value) in fields)
                AssertHolds(value, now[name]);
        }
        else if (then is JsonArray items && now is JsonArray later && items.Count == later.Count)
        {
            foreach (var (index, item) in items.Index())
                AssertHolds(item, later[index]);
        }
        else
        {
            bool areNumbers = then?.GetValueKind() == JsonValueKind.Number && now?.GetValueKind() == JsonValueKind.Number;
            Assert.True(
                areNumbers ? then.Deserialize<double>() == now.Deserialize<double>() : JsonNode.DeepEquals(then, now),
                $"{then?.GetPath()} was {then}, and is {now}"
            );
        }
    }

    private async Task<Node> OpenAsync(string version)
    {
        ServerOptions options = await site.NewDatabaseAsync();
        using (var dump = new StreamReader(new GZipStream(File.OpenRead(In(version, "database.sql.gz")), CompressionMode.Decompress)))
            await Sql.RunAsync(options.ConnectionString, await dump.ReadToEndAsync(Token));
        Node node = await Node.StartAsync(options);
        node.Api.Http.DefaultRequestHeaders.Add("X-Api-Key", File.ReadLines(In(version, "key.txt")).First());
        return node;
    }

    private async Task<Node> RestoreAsync(string version, string file)
    {
        ServerOptions options = await site.NewDatabaseAsync();
        await using (Maintenance database = await Maintenance.OpenAsync(options.ConnectionString, Token))
        {
            await using FileStream bundle = File.OpenRead(In(version, file));
            await database.RestoreAsync(bundle, new(await File.ReadAllTextAsync(In(version, "public-key.pem"), Token)), Token);
        }
        return await Node.StartAsync(options);
    }
}
