using Microsoft.Extensions.DependencyInjection;
using Scenarios.Model;
using Scenarios.Server.State;

namespace Scenarios.Server.Tests;

public class PreviewTests(Site site)
{
    private readonly Api _api = site.Api;

    /// <summary>
    /// The preview's solver follows the history, and looks only at what a change touches. A comparison looks at everything.
    /// </summary>
    [Fact]
    public async Task Along_a_history_each_preview_shows_what_recording_it_then_does()
    {
        LinearProgram plan = ProductionPlans.Make(products: 3, seed: 4);
        string root = await _api.ImportAsync(ModelJson.FileOf(plan));
        static string[] Moves(JsonNode answer) =>
            [.. answer["variables"].AsArray().Select(move => $"{move["name"]} {(double?)move["to"]:F5}").Order()];

        foreach (var (index, step) in ProductionPlans.WhatIfs(plan, 60, seed: 9).Index())
        {
            var request = new { changes = ModelJson.Spelled(step) };
            JsonNode preview =
                index % 7 > 4 ? null : (await _api.SendAsync("POST", $"{root}/revisions/latest/previews", request)).Expect(200);
            JsonNode made = (await _api.SendAsync("POST", $"{root}/revisions", request)).Expect(201);
            if (preview is null)
                continue;

            Assert.Equal(made.Objective(), preview.Objective(), 1e-6);
            Assert.Equal(made["changes"].ToJsonString(), preview["changes"].ToJsonString());
            Assert.Equal(Moves(await _api.GetAsync($"{Api.ModelOf(root)}/comparison?from=base@{index + 1}&to=base")), Moves(preview));
        }
    }

    [Fact]
    public async Task A_preview_of_an_edit_gives_the_measures_and_the_moves_by_table()
    {
        string root = await Bakery.ImportAsync(_api);

        JsonNode preview = (
            await _api.SendAsync("POST", $"{root}/revisions/1/previews?by=table", new { changes = new[] { Bakery.MoreDemand("p2", 50) } })
        ).Expect(200);

        Assert.Equal("60 2", preview.Show("objectiveDelta", "changeCount"));
        Assert.Equal(["Cakes 30 45"], preview["measures"].ShowEach("name", "from", "to"));
        Assert.Equal(["bake 3 15 -5"], preview["tables"].ShowEach("table", "count", "up", "down"));
    }

    [Fact]
    public async Task A_merge_a_revert_an_upload_and_a_sheet_can_be_seen_without_recording_them()
    {
        string root = await Bakery.ImportAsync(_api);
        await _api.ChangeAsync(await _api.BranchAsync(root, "side"), Rhs("demand_p2_w10", 30));
        await _api.ChangeAsync(root, Rhs("oven_w2", 110));
        async Task<string> PreviewAsync(string kind, object body) =>
            (await _api.SendAsync("POST", $"{root}/revisions/2/previews{kind}", body)).Expect(200).Show("objectiveDelta", "changeCount");

        Assert.Equal("50 1", await PreviewAsync("/merge", new { from = "side" }));
        Assert.Equal("0 0", await PreviewAsync("/merge", new { from = "side@1" }));
        Assert.Equal("-30 1", await PreviewAsync("/revert", new { revision = 2 }));
        Assert.Equal("-29 2", await PreviewAsync("/model", Bakery.Model.Replace("spare <= 2", "spare <= 3", StringComparison.Ordinal)));
        Assert.Equal("33 1", await PreviewAsync("", "type,constraint,value\nsetRhs,oven_w2,+10%"));
        Assert.Equal(2, await _api.LatestAsync(root));
    }

    [Fact]
    public async Task A_preview_never_takes_the_room_of_the_workers_solver()
    {
        await using Node node = await site.StartAsync(options => options with { CacheBytes = 900 });
        var (cache, key) = (node.Services.GetRequiredService<ResidentCache>(), new ScenarioKey("any", "base"));

        cache.Put(key, Use.Solving, new Block(400));
        cache.Put(key, Use.ReadingPast, new Block(300));
        cache.Put(key, Use.Previewing, new Block(500));
        Assert.Null(cache.Peek<Block>(key, Use.Previewing));
        cache.Put(key, Use.Previewing, new Block(300));

        Assert.Equal([Use.Solving, Use.Previewing], Enum.GetValues<Use>().Where(use => cache.Peek<Block>(key, use) is not null));
    }

    [Fact]
    public async Task A_copy_for_a_snapshot_makes_room_for_the_solver_that_it_was_made_from()
    {
        await using Node node = await site.StartAsync(options => options with { CacheBytes = 900 });
        var (cache, key) = (node.Services.GetRequiredService<ResidentCache>(), new ScenarioKey("any", "base"));

        foreach (Use use in (Use[])[Use.Deciding, Use.Snapshot, Use.Solving])
            cache.Put(key, use, new Block(300));

        Assert.Equal([Use.Deciding, Use.Solving], Enum.GetValues<Use>().Where(use => cache.Peek<Block>(key, use) is not null));
    }

    private sealed record Block(long EstimatedBytes) : IResident;
}
