using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Scenarios.Web.Tests;

public sealed class StudyTests(Bench bench)
{
    [Fact]
    public async Task A_risk_study_starts_from_a_table_and_its_worst_sample_opens_and_becomes_a_scenario()
    {
        await using Visit visit = await bench.OpenAsync($"{await bench.LargePlanAsync("risk")}/tables?table=demand&in.p=p3");

        await visit.FollowAsync("Study these figures");
        await Expect(visit["Table or name"]).ToHaveValueAsync("demand:p=p3");
        await FillAsync(visit, ("Low", "-30"), ("Likeliest", "0"), ("High", "10%"), ("A draw for each", "r"), ("Samples", "200"));
        await Expect(visit.Page).ToHaveURLAsync(new System.Text.RegularExpressions.Regex("samples=200"));
        await visit.Page.ReloadAsync();
        await visit.PressAsync("Run the study");

        // A study gives way to all other work, so on a busy machine it has no deadline.
        await Expect(visit.Page.Locator("#study-status")).ToBeVisibleAsync();
        await Expect(visit.Page.Locator("#study-status")).Not.ToContainTextAsync("Running", new() { Timeout = 0 });
        await Expect(visit.Page.Locator("#study-status")).ToHaveTextAsync("Done. 200 of 200 samples: 200 optimal.");
        await Expect(visit.Card("What drives the objective").Locator("tbody tr").First).ToContainTextAsync("demand in p3: r");
        Assert.InRange(await visit.Page.Locator(".histogram rect").CountAsync(), 5, 40);
        string least = await visit.Card("Percentiles").Locator("tr", new() { HasText = "Least" }).Locator("data").First.InnerTextAsync();
        await visit.Card("Samples").Locator("tbody button").First.ClickAsync();
        await Expect(visit.Preview).ToContainTextAsync(least);
        await visit["Name of the scenario"].FillAsync("bad-year");
        await visit.PressAsync("Make it a scenario");

        await Expect(visit["Scenario"]).ToHaveValueAsync("bad-year");
        await Expect(visit.Objective).ToHaveTextAsync(least);
    }

    [Fact]
    public async Task The_histogram_fills_while_a_study_runs_and_it_can_be_cancelled_and_a_sample_with_no_plan_opened()
    {
        await using ServerProcess server = bench.Serve(await bench.NewDatabaseAsync(), "--example");
        await using Visit visit = await bench.OpenAsync("/models/bicycles/base/studies", await server.AddressAsync());

        await FillAsync(visit, ("Table or name", "weldin"), ("Low", "-120"), ("Likeliest", "0"), ("High", "20"), ("Samples", "1,000,000"));
        await visit.PressAsync("Run the study");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Factor 1:");
        await FillAsync(visit, ("Table or name", "welding"));
        await visit.PressAsync("Run the study");
        await Expect(visit.Page.Locator(".histogram rect").First).ToBeVisibleAsync();
        await visit.PressAsync("Cancel the study");
        await Expect(visit.Page.Locator("#study-status")).ToContainTextAsync("Cancelled.");

        await visit["Show"].SelectOptionAsync("infeasible");
        await Expect(visit.Card("Samples").Locator("tbody .status.infeasible")).ToHaveCountAsync(10);
        await visit.Card("Samples").Locator("tbody button").First.ClickAsync();
        await Expect(visit.Preview).ToHaveTextAsync("No plan");
    }

    [Fact]
    public async Task A_sweep_of_two_factors_is_a_heat_map_and_a_goal_is_a_sentence()
    {
        await bench.ImportAsync("sweeps");
        await using Visit visit = await bench.OpenAsync(
            "/models/sweeps/base/studies?kind=sweep&factors=2&of.1=finishing&as.1=set&From.1=-4&To.1=22&Step.1=13&what.2=cost&of.2=*&From.2=0&To.2=10&Step.2=10"
        );

        await visit.PressAsync("Run the study");
        await visit.ExpectRowsAsync("The objective at each value", "-4 No plan No plan", "9 135 148.5", "22 300 330");
        await visit.PressAsync("330");
        await Expect(visit.Preview).ToHaveTextAsync("330 +50", new() { UseInnerText = true });

        await visit.FollowAsync("All studies");
        await visit["Question"].SelectOptionAsync("goal");
        await FillAsync(visit, ("Target", "295"));
        await visit.PressAsync("Run the study");
        await Expect(visit.Page.Locator("#study-status")).ToHaveTextAsync("Done. The objective reaches 295 with finishing at 21.5.");
    }

    [Fact]
    public async Task The_nearest_plan_moves_less_for_a_small_loss_and_can_be_recorded()
    {
        await bench.ImportAsync("near");
        await bench.ChangeAsync("near", "base", null, JsonNode.Parse("""{"type": "setRhs", "constraint": "finishing", "value": 22}"""));
        await using Visit visit = await bench.OpenAsync("/models/near/base/nearest");

        await visit["Give up at most"].SelectOptionAsync("0.05");
        await visit.ExpectRowsAsync("The nearest plan", "The recorded plan 300 5", "The nearest plan 285 1.25");
        await visit.PressAsync("Make it a scenario");

        await Expect(visit.Objective).ToHaveTextAsync("285");
        Assert.Contains(
            "base@1",
            (string)(await bench.Api.GetFromJsonAsync<JsonNode>("near/scenarios/nearest-2/revisions/3", Token))["reason"]
        );
    }

    private static async Task FillAsync(Visit visit, params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
            await visit[label].FillAsync(text);
    }
}
