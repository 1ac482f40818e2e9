using System.Reflection;
using Microsoft.AspNetCore.Components;
using Scenarios.Server.Access;
using Scenarios.Server.Hosting;

namespace Scenarios.Web.Tests;

public sealed class ReviewTests(Bench bench)
{
    [Fact]
    public async Task Two_identities_take_a_scenario_through_propose_send_back_approve_and_merge()
    {
        string database = await bench.NewDatabaseAsync();
        string plannerKey = await KeyAsync(database, "planner", [Role.Plan, Role.Approve]),
            reviewerKey = await KeyAsync(database, "reviewer", [Role.Approve, Role.Admin]);
        await using ServerProcess server = bench.Serve(database);
        using HttpClient api = await ClientAsync(server, plannerKey);
        await SendAsync(api, "PUT", "plan", Bench.Furniture);
        await SendAsync(api, "PUT", "plan/scenarios/rush", """{"from": "base"}""");
        await SetAsync(api, "rush", "finishing", 21);
        await SetAsync(api, "base", "carpentry", 9);
        await using Visit planner = await SignInAsync(server, plannerKey, "/models/plan/rush/review"),
            reviewer = await SignInAsync(server, reviewerKey, "/models/plan/base/review");
        await reviewer.Page.GetByText("Change the policy").ClickAsync();
        await reviewer.Page.GetByLabel("Protect base").CheckAsync();
        await reviewer.PressAsync("Set the policy");
        await Expect(planner.Page.Locator("#policy")).ToContainTextAsync("'base' takes only merges of a revision with 1 approval.");

        await planner["What the reviewers should know"].FillAsync("<b>Overtime</b>");
        await planner.PressAsync("Propose revision 2");
        await planner.PressAsync("Approve revision 2");
        await Expect(planner.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("separateApprover");

        await reviewer.FollowAsync("Models");
        await Expect(reviewer.Card("Waiting for you")).ToContainTextAsync("<b>Overtime</b>");
        await reviewer.FollowAsync("plan / rush");
        await Expect(reviewer.Card("What revision 2 changes")).ToContainTextAsync("from 20 to 21");
        await Expect(reviewer.Page.Locator("#merged")).ToHaveTextAsync("300 +10");
        await reviewer["Comment"].FillAsync("Make it two hours");
        await reviewer.PressAsync("Send back");

        await Expect(planner.Card("Review").First).ToContainTextAsync("Make it two hours");
        await SetAsync(api, "rush", "finishing", 22);
        await planner.PressAsync("Propose revision 3");
        await reviewer.PressAsync("Approve revision 3");
        await planner.PressAsync("Merge into base");

        await Expect(planner.Page.Locator("#revision")).ToHaveTextAsync("Revision 3 of 3");
        await Expect(planner.Objective).ToHaveTextAsync("310");
        await Expect(reviewer.Page.Locator("#review")).ToContainTextAsync("merged");
        await planner.FollowAsync("Audit");
        IPage record = await planner.Page.RunAndWaitForPopupAsync(() => planner.FollowAsync("Decision record"));
        await Expect(record.Locator("body")).ToContainTextAsync("It merges revision 3 of rush, which was approved.");
    }

    [Fact]
    public async Task No_page_shows_anything_of_a_model_that_the_visitor_may_not_read()
    {
        string database = await bench.NewDatabaseAsync();
        string ownerKey = await KeyAsync(database, "secret-owner", [Role.Plan]),
            key = await KeyAsync(database, "outsider", Enum.GetValues<Role>(), "emea-*");
        await using ServerProcess server = bench.Serve(database);
        using HttpClient owner = await ClientAsync(server, ownerKey);
        await SendAsync(owner, "PUT", "emea-north", Bench.Furniture);
        await SendAsync(owner, "PUT", "plan", Bench.Furniture);
        await SendAsync(owner, "PUT", "plan/scenarios/secret-idea", """{"from": "base"}""");
        await SetAsync(owner, "secret-idea", "finishing", 21);
        await SendAsync(owner, "POST", "plan/scenarios/secret-idea/revisions/2/proposals", "{}");
        await using Visit visit = await SignInAsync(server, key, "/");
        await Expect(visit.Card("Your models").Locator("tbody th")).ToHaveTextAsync(["emea-north"]);

        string[] routes =
        [
            .. typeof(ScenarioPage)
                .Assembly.GetTypes()
                .SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
                .Select(route => route.Template),
        ];
        string[] pages =
        [
            .. from route in routes
            from view in ScenarioPage.ViewNames
            select System.Text.RegularExpressions.Regex.Replace(route, @"{\*?(\w+)[^}]*}", part => part.Groups[1].Value switch
                {
                    "Scenario" => "base",
                    "View" => view,
                    _ => "plan",
                }),
        ];
        Assert.True(pages.Distinct().Count() > 12);
        foreach (string page in pages.Distinct())
        {
            await visit.Page.EvaluateAsync("page => Blazor.navigateTo(page)", "/?after=zzz");
            await Expect(visit.Card("Your models")).ToContainTextAsync("There is no model yet.");
            await visit.Page.EvaluateAsync("page => Blazor.navigateTo(page)", page);
            await Expect(visit.Page.Locator("main"))
                .ToContainTextAsync(
                    page.StartsWith("/models/plan", StringComparison.Ordinal) ? "There is no model 'plan'."
                    : page == "/" ? "emea-north"
                    : "no such page"
                );
            Assert.DoesNotMatch("secret-idea|finishing|290", await visit.Page.Locator("body").InnerTextAsync());
        }
    }

    private static async Task<string> KeyAsync(string database, string name, Role[] roles, params string[] models)
    {
        await using Maintenance maintenance = await Maintenance.OpenAsync(database, Token);
        return await maintenance.Credentials.AddAsync(name, roles, false, Token, models);
    }

    private static async Task<HttpClient> ClientAsync(ServerProcess server, string key) =>
        new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(await server.AddressAsync(), "/api/v1/models/"),
            DefaultRequestHeaders = { Authorization = new("Bearer", key) },
        };

    private static async Task SendAsync(HttpClient api, string method, string path, string body)
    {
        using var request = new HttpRequestMessage(new(method), path) { Content = new StringContent(body) };
        (await api.SendAsync(request, Token)).EnsureSuccessStatusCode();
    }

    private static Task SetAsync(HttpClient api, string scenario, string constraint, int value) =>
        SendAsync(
            api,
            "POST",
            $"plan/scenarios/{scenario}/revisions",
            $$"""{"changes": [{"type": "setRhs", "constraint": "{{constraint}}", "value": {{value}}}]}"""
        );

    private async Task<Visit> SignInAsync(ServerProcess server, string key, string path)
    {
        Visit visit = await bench.OpenAsync(path, await server.AddressAsync());
        await visit["Key"].FillAsync(key);
        await visit.PressAsync("Sign in with a key");
        return visit;
    }
}
