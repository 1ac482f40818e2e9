namespace Scenarios.Server.Tests;

public class RevisionTests(Site site)
{
    private readonly Api _api = site.Api;

    [Fact]
    public async Task A_change_is_recorded_with_what_it_replaced_and_solved_warm()
    {
        string scenario = await _api.ImportAsync();

        JsonNode revision = (
            await PostAsync(
                scenario,
                new
                {
                    changes = new[] { Rhs("finishing", 21) },
                    reason = "<b>Overtime</b>",
                    expectedRevision = 1,
                }
            )
        ).Expect(201);

        Assert.Equal(
            "2 <b>Overtime</b> 290 warm none 0",
            revision.Show("revision", "reason", "solve.objective", "solve.start", "solve.method", "solve.pivots")
        );
        Assert.Equal("""[{"type":"setRhs","constraint":"finishing","value":21,"previous":20}]""", revision.Show("changes"));
        Assert.Matches(@"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z$", (string)revision["recordedAt"]);
        Assert.Equal(revision.ToJsonString(), (await _api.GetAsync($"{scenario}/revisions/2")).ToJsonString());
    }

    [Fact]
    public async Task A_removal_records_all_that_is_needed_to_add_it_again()
    {
        JsonNode revision = await _api.ChangeAsync(
            await _api.ImportAsync(),
            new
            {
                type = "removeVariable",
                variable = "desks",
                value = (double?)null,
            }
        );

        Assert.Equal(
            """{"cost":60,"lower":0,"upper":"Infinity","coefficients":{"wood":8,"finishing":4,"carpentry":2}}""",
            revision["changes"][0].Show("previous")
        );
    }

    [Theory]
    [InlineData(
        """{"changes": [{"type": "setRhs", "constraint": "wood", "value": 1}, {"type": "setRhs", "constraint": "finshing", "value": 1}]}""",
        422,
        "Change 2",
        "'finishing'"
    )]
    [InlineData("""{"changes": [{"type": "setCost", "variable": "wood", "value": 1}]}""", 422, "'wood' is a constraint")]
    [InlineData("""{"changes": [{"type": "addVariable", "variable": "desks"}]}""", 422, "already", "desks")]
    [InlineData("""{"changes": [{"type": "setCost", "variable": "desks", "value": "Infinity"}]}""", 422, "finite")]
    [InlineData("""{"changes": [{"type": "setVariableBounds", "variable": "desks", "uper": 1}]}""", 400, "Change 1", "uper")]
    [InlineData("""{"changes": [{"type": "setCost", "variable": "desks"}]}""", 400, "value")]
    [InlineData("""{"changes": [{"type": "setCost", "variable": "desks", "value": "NaN"}]}""", 400, "NaN")]
    [InlineData("""{"changes": [], "expectedRevision": 7}""", 409, "7", "1")]
    [InlineData("""{"changes": [], "author": "the boss"}""", 400, "author")]
    [InlineData("""{"changes": [], "reason": "a\u0000"}""", 400, "NUL")]
    [InlineData("""{"changes": [], "reason": "\ud800"}""", 400, "Unicode")]
    [InlineData("""{"changes": [""", 400, "not valid JSON")]
    [InlineData("{}", 400, "changes")]
    public async Task A_refusal_names_the_cause_and_leaves_the_model_as_it_was(string body, int status, params string[] phrases)
    {
        string scenario = await _api.ImportAsync();

        (await PostAsync(scenario, body)).Refused(status, phrases);

        Assert.Equal("2 280", (await _api.ChangeAsync(scenario)).Show("revision", "solve.objective"));
    }

    [Fact]
    public async Task What_does_not_exist_is_404_by_name()
    {
        string scenario = await _api.ImportAsync();

        (await PostAsync("nowhere/scenarios/base", """{"changes": []}""")).Refused(404, "'nowhere'");
        (await PostAsync($"{scenario}2", """{"changes": []}""")).Refused(404, "'base2'");
        (await _api.SendAsync("GET", $"{scenario}/revisions/2")).Refused(404, "revision 2");
        (await _api.SendAsync("GET", "/api/v2")).Refused(404, "/reference");
    }

    [Fact]
    public async Task A_key_gives_the_same_revision_again_and_refuses_another_request()
    {
        string scenario = await _api.ImportAsync();
        var body = new { changes = new[] { Rhs("finishing", 21) }, expectedRevision = 1 };

        JsonNode first = (await PostAsync(scenario, body, "one")).Expect(201);
        await _api.ChangeAsync(scenario, Rhs("finishing", 22));

        Assert.Equal(first.ToJsonString(), (await PostAsync(scenario, body, "one")).Expect(200).ToJsonString());
        (await PostAsync(scenario, new { changes = new[] { Rhs("finishing", 23) } }, "one")).Refused(409, "'one'", "revision 2");
        (await PostAsync(await _api.ImportAsync(), body, "one")).Expect(201);
    }

    [Fact]
    public async Task Writers_on_two_servers_lose_nothing_and_repeat_nothing()
    {
        string scenario = await _api.ImportAsync();
        await using Node other = await Node.StartAsync(site.Shared.Options);

        Reply[] replies = await Task.WhenAll(
            Enumerable
                .Range(0, 60)
                .Select(index =>
                    (index % 2 == 0 ? _api : other.Api).SendAsync(
                        "POST",
                        $"{scenario}/revisions",
                        new { changes = new[] { Rhs("finishing", 16 + (index / 2 * 0.25)) } },
                        ("Idempotency-Key", $"{index / 2}")
                    )
                )
        );

        Assert.All(replies, (reply, index) => Assert.Equal(240 + (index / 2 * 2.5), reply.Json.Objective(), 1e-9));
        List<JsonNode> history = await _api.ListAsync($"{scenario}/revisions?limit=7");
        Assert.Equal(Enumerable.Range(1, 31), history.Select(revision => (int)revision["revision"]));
        string[] times = [.. history.Select(revision => (string)revision["recordedAt"])];
        Assert.Equal(times.Distinct().Order(StringComparer.Ordinal), times);
    }

    [Fact]
    public async Task A_long_list_of_changes_is_paged()
    {
        string scenario = await _api.ImportAsync();

        JsonNode revision = await _api.ChangeAsync(scenario, [.. Enumerable.Range(1, 2500).Select(value => Rhs("wood", value))]);

        Assert.Equal((2500, 1000), ((int)revision["changeCount"], revision["changes"].AsArray().Count));
        List<JsonNode> changes = await _api.ListAsync($"{scenario}/revisions/latest/changes?limit=700");
        Assert.Equal(Enumerable.Range(1, 2500), changes.Select(change => (int)change["value"]));
    }

    [Fact]
    public async Task The_solution_and_the_tableau_are_those_of_the_textbook()
    {
        string revision = $"{await _api.ImportAsync()}/revisions/1";

        JsonNode solution = await _api.GetAsync($"{revision}/solution?variable=tables&constraint=finishing&constraint=wood");
        JsonNode tableau = await _api.GetAsync($"{revision}/tableau?firstColumn=3");

        Assert.Equal(["tables 0 -5 atLower"], solution["variables"].ShowEach("name", "value", "reducedCost", "status"));
        Assert.Equal(["24 24 0 basic", "20 0 10 atUpper"], solution["constraints"].ShowEach("activity", "slack", "shadowPrice", "status"));
        Assert.Equal(
            ["desks 2 [0,-0.5,1.5]", "chairs 8 [0,2,-4]", "wood 24 [1,2,-8]"],
            tableau["rows"].ShowEach("basic.name", "value", "entries")
        );
        (await _api.SendAsync("GET", $"{revision}/solution?variable=table")).Refused(422, "'tables'");
    }

    [Fact]
    public async Task With_no_optimum_the_solution_is_a_certificate_and_the_next_change_is_still_warm()
    {
        string scenario = await _api.ImportAsync();

        Assert.Equal("infeasible null", (await _api.ChangeAsync(scenario, Rhs("wood", -1))).Show("solve.status", "solve.objective"));
        JsonNode solution = await _api.GetAsync($"{scenario}/revisions/2/solution");

        Assert.Empty(solution["variables"].AsArray());
        Assert.True((double)solution["certificate"]["weights"]["wood"] < 0);
        Assert.Equal("280 warm", (await _api.ChangeAsync(scenario, Rhs("wood", 48))).Show("solve.objective", "solve.start"));
    }

    [Fact]
    public async Task The_reference_and_the_health_routes_answer()
    {
        Assert.NotNull((await _api.GetAsync("/openapi/v1.json"))["paths"]["/api/v1/models/{model}"]["put"]["requestBody"]);
        Assert.Contains("openapi/v1.json", (await _api.SendAsync("GET", "/reference/")).Text);
        await _api.GetAsync("/health/live");
        await UntilAsync(async () => (await _api.SendAsync("GET", "/health/ready")).Status == 200);
    }

    private Task<Reply> PostAsync(string scenario, object body, string key = null) =>
        _api.SendAsync("POST", $"{scenario}/revisions", body, key is null ? [] : [("Idempotency-Key", key)]);
}
