using System.Text.Json.Nodes;

namespace Scenarios.Web.Tests;

/// <summary>Every view of a large plan, at three widths. The pictures are left in artifacts/screenshots, to be looked at.</summary>
public sealed class ScreenTests(Bench bench)
{
    private const string Faults = """
        () => {
            const faults = document.documentElement.scrollWidth > innerWidth ? ['The page scrolls sideways.'] : [];
            const texts = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT), range = new Range();
            for (let text; text = texts.nextNode();) {
                if (text.parentElement.closest('.hash, svg')) continue;
                for (const word of text.data.matchAll(/\S+/g)) {
                    range.setStart(text, word.index);
                    range.setEnd(text, word.index + word[0].length);
                    if (new Set([...range.getClientRects()].map(box => box.top)).size > 1) faults.push(`'${word[0]}' is broken.`);
                }
            }
            for (const card of document.querySelectorAll('.card'))
                if (card.scrollWidth > card.clientWidth + 1) faults.push(`The card '${card.ariaLabel}' is too narrow.`);
            for (const frame of document.querySelectorAll('.scroll:not(:has(.tableau))'))
                if (frame.scrollWidth > frame.clientWidth + 1) faults.push(`A table in '${frame.closest('.card').ariaLabel}' is cut off.`);
            return faults;
        }
        """;

    [Fact]
    public async Task No_view_scrolls_sideways_or_breaks_a_word_and_only_pivots_and_tableaux_are_wider_than_the_page()
    {
        string plan = await bench.LargePlanAsync("screens", Changes.MoreDemand, Changes.ShutPlant),
            stuck = await bench.LargePlanAsync("stuck", Changes.LargeOrder);
        await bench.ImportAsync("production-2027");
        int risk = await StudyAsync(
            """
            {"kind": "risk", "samples": 300, "factors": [
              {"parameter": "rhs", "constraints": {"table": "demand", "where": {"p": ["p1", "p2", "p3"]}}, "as": "percent", "per": ["p", "r"],
               "distribution": {"type": "normal", "mean": 0, "deviation": 10}},
              {"parameter": "lower", "variables": {"match": "make_p3_f0_w2"}, "distribution": {"type": "discrete", "values": [0, 50000], "weights": [9, 1]}}]}
            """
        );
        int sweep = await StudyAsync(
            """
            {"kind": "sweep", "factors": [
              {"parameter": "lower", "variables": {"match": "make_p3_f0_w2"}, "values": [0, 500, 1000, 1500, 2000, 50000]},
              {"parameter": "rhs", "constraints": {"match": "demand_p3_*"}, "as": "percent", "values": [-20, -10, 0, 10, 20]}]}
            """
        );
        int curve = await StudyAsync(
            """
            {"kind": "sweep", "factors": [{"parameter": "lower", "variables": {"match": "make_p3_f0_w2"}, "values": [0, 1000, 2000, 3000, 4000, 5000]}]}
            """
        );
        string reviewed = await ProposeAndApproveAsync();
        (string Name, string Address, string Mark)[] views =
        [
            ("models", "/", "tbody"),
            ("summary", plan, "text=1% more is worth"),
            ("pivot", $"{plan}/tables?table=demand", "#cell-3-3"),
            ("heat", $"{plan}/tables?table=hours&of=activity&heat=use&chart=w", "#cell-3-3"),
            ("against", $"{plan}/tables?table=make&as.p=summed&against=base&heat=figure&chart=w", "#cell-1-3"),
            ("names", $"{plan}/plan", ".range"),
            ("history", $"{plan}/history", ".chart"),
            ("compare", $"{plan}/compare?from=base&open=1", ".details"),
            ("side-by-side", $"{plan}/side-by-side?with=base,screens", ".total"),
            ("nearest", $"{plan}/nearest?to=screens@2&loss=0.0001", ".total"),
            ("studies", $"{plan}/studies?factors=2&of.1=demand", ".factor"),
            ("risk", $"{plan}/studies?study={risk}&sample=7", "#preview"),
            ("sweep", $"{plan}/studies?study={sweep}", ".heat"),
            ("curve", $"{plan}/studies?study={curve}", ".chart"),
            ("explore", $"{plan}/explore?constraint=material_m10_w7", ".chart"),
            ("proposal", $"{plan}/proposal", ".action"),
            ("review", $"{reviewed}/review", "#merged"),
            ("decision", "/api/v1/models/plan/scenarios/reviewed/revisions/3/decision", "code.hash"),
            ("audit", $"{plan}/audit", ".tableau"),
            ("diagnosis", $"{stuck}/diagnosis", "#possible"),
        ];
        await using Visit visit = await bench.OpenAsync("/");
        List<string> faults = [];

        foreach (var (name, address, mark) in views)
        {
            await visit.Page.SetViewportSizeAsync(390, 800);
            await visit.Page.GotoAsync(address);
            await Expect(visit.Page.Locator(mark).First).ToBeVisibleAsync();
            foreach (int width in (int[])[390, 900, 1280])
            {
                await visit.Page.SetViewportSizeAsync(width, 800);
                await Expect(visit.Page.Locator("[aria-busy=true]")).ToHaveCountAsync(0);
                await visit.Page.ScreenshotAsync(
                    new() { Path = Path.Combine(Repository.Root, $"artifacts/screenshots/{name}-{width}.png"), FullPage = true }
                );
                faults.AddRange((await visit.Page.EvaluateAsync<string[]>(Faults)).Select(fault => $"{name} at {width}: {fault}"));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    /// <returns>The address of a scenario that is proposed for one which has moved on.</returns>
    private async Task<string> ProposeAndApproveAsync()
    {
        await bench.LargePlanAsync(
            "moved-on",
            new
            {
                type = "setRhs",
                constraint = "material_m10_w7",
                value = 100,
            }
        );
        string address = await bench.LargePlanAsync("reviewed", Changes.MoreDemand);
        await bench.ChangeAsync("plan", "reviewed", "The plant is shut for its overhaul", Changes.ShutPlant);
        foreach (
            var (step, body) in new[]
            {
                ("proposals", """{"target": "moved-on", "comment": "The new forecast"}"""),
                ("approvals", """{"comment": "Agreed at the planning meeting"}"""),
            }
        )
        {
            using var content = new StringContent(body);
            (await bench.Api.PostAsync($"plan/scenarios/reviewed/revisions/3/{step}", content, Token)).EnsureSuccessStatusCode();
        }

        return address;
    }

    private async Task<int> StudyAsync(string definition)
    {
        using var body = new StringContent(definition);
        using HttpResponseMessage answer = await bench.Api.PostAsync("plan/scenarios/screens/revisions/latest/studies?wait=0", body, Token);
        JsonNode study = JsonNode.Parse(await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync(Token));

        // A study gives way to all other work, so on a busy machine no single request can be sure to outlast it.
        while ((string)study["status"] == "running")
            study = JsonNode.Parse(await bench.Api.GetStringAsync($"plan/studies/{study["id"]}?wait=30", Token));
        return (int)study["id"];
    }
}
