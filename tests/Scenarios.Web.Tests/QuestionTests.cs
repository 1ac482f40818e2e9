using System.Net.Http.Json;
using Scenarios.Contracts;

namespace Scenarios.Web.Tests;

/// <summary>
/// Six questions of a plan of 10,000 rows. Each takes at most five actions from its first page; the optima are those of HiGHS.
/// </summary>
public sealed class QuestionTests(Bench bench)
{
    [Fact]
    public async Task What_if_demand_in_one_region_is_a_tenth_higher()
    {
        await using Visit visit = await bench.OpenAsync(await bench.LargePlanAsync("demand"));

        await visit.FollowAsync("demand");
        await visit.EnterAsync("Filter r", "r1");
        await visit.EnterAsync("Change each figure shown", "+10%");
        await Expect(visit.Preview).ToHaveTextAsync("26,319,486 +372,131");
        await Expect(visit.Cell(0, 0)).ToHaveTextAsync("155.1");
        await visit.ExpectEditsAsync("demand in r1 +10%");
        await visit.PressAsync("Record");

        await Expect(visit.Objective).ToHaveTextAsync("26,319,486");
        await Expect(visit["Filter r"]).ToHaveValueAsync("r1");
    }

    [Fact]
    public async Task What_if_a_plant_is_shut_for_two_weeks()
    {
        await using Visit visit = await bench.OpenAsync(await bench.LargePlanAsync("shut", Changes.MoreDemand));

        await visit.FollowAsync("make");
        await visit["Figure"].SelectOptionAsync("At most");
        await visit.EnterAsync("Filter f", "f0");
        await visit.EnterAsync("Filter w", "w5, w6");
        await Expect(visit.Page.GetByText("Change each of the 288 figures shown")).ToBeVisibleAsync();
        await visit.EnterAsync("Change each figure shown", "0");

        await Expect(visit.Preview).ToHaveTextAsync("25,610,566 -708,920");
        await Expect(visit.Card("What if").Locator("tbody th").First).ToContainTextAsync("make");
    }

    [Fact]
    public async Task How_much_do_we_make_by_plant_and_week()
    {
        await using Visit visit = await bench.OpenAsync(await bench.LargePlanAsync("totals"));
        var plan = await bench.Api.GetFromJsonAsync<SolutionView>(
            "plan/scenarios/totals/revisions/1/solution?select=make_*_f1_w12",
            ContractJson.Options,
            Token
        );

        await visit.FollowAsync("make");
        await visit["Place of p"].SelectOptionAsync("summed");

        await Expect(visit.Grid.Locator("tbody th")).ToHaveTextAsync(["f0", "f1"]);
        await Expect(visit.Cell(1, 12)).ToHaveTextAsync($"{plan.Variables.Sum(variable => variable.Value):#,0.#}");
        await Expect(visit.Cell(2, 13)).ToHaveTextAsync("536,517");
    }

    [Fact]
    public async Task Which_limits_hold_us_back_most()
    {
        await using Visit visit = await bench.OpenAsync(await bench.LargePlanAsync("limits"));
        var ranges = await bench.Api.GetFromJsonAsync<SensitivityView>(
            "plan/scenarios/limits/revisions/1/sensitivity",
            ContractJson.Options,
            Token
        );
        ConstraintSensitivity top = ranges.Constraints.MaxBy(limit => limit.ShadowPrice * limit.Rhs);

        await Expect(visit.Card("What holds the plan back most").Locator("tbody tr").First)
            .ToContainTextAsync($"{top.Name} {top.Rhs:N0} {top.ShadowPrice:G6}", new() { UseInnerText = true });
    }

    [Fact]
    public async Task Why_is_the_profit_not_that_of_the_approved_plan()
    {
        await using Visit visit = await bench.OpenAsync(await bench.LargePlanAsync("why", Changes.MoreDemand, Changes.ShutPlant));
        await visit.ExpectRowsAsync("Against the approved plan", "Objective 25,947,355 25,610,566 -336,789");

        await visit.FollowAsync("Compare with approved");
        await visit.ExpectRowsAsync(
            "Why the objective moved",
            "why, revision 1 25,947,355",
            "upper bound of make 288 inputs -708,920",
            "limit of demand 1,872 inputs +372,131",
            "why, revision 3 25,610,566"
        );
        await visit.PressAsync("limit of demand");

        await Expect(visit.Page.Locator(".details")).ToContainTextAsync("1 to 10 of 1,872");
    }

    [Fact]
    public async Task Why_is_there_no_plan_and_how_much_is_possible()
    {
        await using Visit visit = await bench.OpenAsync(await bench.LargePlanAsync("order"));

        await visit.EnterAsync("Find a name", "make_p3_f0_w5");
        await visit.TypeAsync("make_p3_f0_w5 at least", "50,000");
        await Expect(visit.Preview).ToHaveTextAsync("No plan");
        await visit.PressAsync("Record");
        await Expect(visit.Card("These cannot all hold")).ToContainTextAsync("make in p3, f0, w5: at least 50,000");
        await Expect(visit.Card("How much is possible"))
            .ToContainTextAsync(
                "4.77% of the change since revision 1: lower bound of make_p3_f0_w5 to 2,387.05",
                new() { UseInnerText = true }
            );
        await visit.PressAsync("Take that much");

        await Expect(visit.Page.Locator(".heading .status")).ToHaveTextAsync("Best plan");
    }
}
