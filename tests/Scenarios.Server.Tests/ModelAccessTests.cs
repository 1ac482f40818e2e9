using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Scenarios.Server.Access;

namespace Scenarios.Server.Tests;

public sealed class ModelAccessTests(Site site)
{
    /// <summary>A digest of our events and of what follows from them. Marten's notes of failed appends are left out.</summary>
    internal const string Everything = """
        SELECT md5(string_agg(query_to_xml(format('SELECT t::text FROM scenarios.%I t WHERE t::text !~ %L ORDER BY 1', tablename, 'mt_tombstone'), false, false, '')::text, '' ORDER BY tablename))
        FROM pg_tables WHERE schemaname = 'scenarios' AND tablename IN ('mt_events', 'mt_streams', 'catalog', 'studies', 'chunks')
        """;

    private static readonly Role[] AllRoles = Enum.GetValues<Role>();

    [Fact]
    public async Task On_every_route_a_model_that_the_caller_may_not_read_answers_like_one_that_does_not_exist_and_nothing_changes()
    {
        await using Node node = await site.StartAsync();
        Api owner = await node.MemberAsync("secret-owner", AllRoles),
            outsider = await node.MemberAsync("outsider", AllRoles, "emea-*");
        const string Secret = "secret-plan/scenarios/secret-idea";
        (await owner.SendAsync("PUT", "secret-plan", Textbook("furniture"))).Expect(201);
        await owner.BranchAsync("secret-plan/scenarios/base", "secret-idea");
        await owner.ChangeAsync(Secret, Rhs("finishing", 21));
        (await owner.SendAsync("POST", $"{Secret}/revisions/2/approvals")).Expect(201);
        (await outsider.SendAsync("PUT", "emea-north", Textbook("three-plants"))).Expect(201);
        object before = await node.SqlAsync(Everything);

        var routes = await owner.RoutesAsync();
        Assert.True(routes.Count > 50);
        foreach (var (method, route) in routes)
        {
            Task<Reply> AskAsync(string model) =>
                outsider.SendAsync(
                    method,
                    Regex.Replace(route.Replace("{model}", model).Replace("{scenario}", "secret-idea"), "{\\w+}", "1"),
                    method == "GET" ? null : """{"changes": []}"""
                );
            static string Shown(Reply reply) => $"{reply.Status} {reply.Json["title"]} {reply.Json["detail"]}";

            Reply reply = await AskAsync("secret-plan");
            if (route.Contains("{model}"))
            {
                reply.Refused(404, "There is no model 'secret-plan'.");
                Assert.Equal(Shown(await AskAsync("absent")).Replace("absent", "secret-plan"), Shown(reply));
            }
            else
            {
                Assert.True(reply.Status == 200 && !reply.Text.Contains("secret"), $"{method} {route}: {reply.Text}");
            }
        }

        Assert.Equal(before, await node.SqlAsync(Everything));
    }

    [Fact]
    public async Task Lists_and_the_feed_page_through_just_the_callers_models()
    {
        await using Node node = await site.StartAsync();
        Api owner = await node.MemberAsync("owner", [Role.Plan]),
            reader = await node.MemberAsync("reader", [Role.Read], "emea-*", "z");
        foreach (string model in (string[])["a", "b", "emea-1", "c", "EMEA-2", "emea-3", "y", "z", "zz"])
            (await owner.SendAsync("PUT", model, Textbook("furniture"))).Expect(201);

        Assert.Equal(["emea-1", "emea-3", "z"], (await reader.ListAsync("/api/v1/models?limit=1")).Select(model => model.Show("name")));
        List<string> heard = [];
        for (
            JsonNode page = await reader.GetAsync("/api/v1/events?limit=1");
            page["items"].AsArray().Count > 0;
            page = await reader.GetAsync(page.Show("next"))
        )
        {
            heard.Add(page["items"].AsArray().Single().Show("revision.model"));
        }
        Assert.Equal(["emea-1", "emea-3", "z"], heard);
    }

    [Theory]
    [InlineData("emea-*", "emea-north", true)]
    [InlineData("*-2027", "emea-2027", true)]
    [InlineData("emea", "emea-north", false)]
    [InlineData("emea.*", "emeax", false)]
    [InlineData("eme?", "emea", false)]
    [InlineData("mu*", "mu\u0308nchen", false)]
    [InlineData("m\u00FC*", "mu\u0308nchen", true)]
    public void A_pattern_fits_whole_letters_and_only_its_star_is_special(string pattern, string model, bool fits) =>
        Assert.Equal(fits, Identities.Of("pat", [$"plan:{pattern}"]).May(Role.Plan, model));

    [Fact]
    public async Task A_token_has_each_role_for_its_own_models()
    {
        await using Provider provider = await Provider.StartAsync();
        await using Node node = await site.StartAsync(options => options with { Oidc = provider.Options });
        Api owner = node.As(provider.Token("plan")),
            pat = node.As(provider.TokenWith(""" "roles": ["Plan:emea-*", "read:apac", "approve:"] """));
        foreach (string model in (string[])["apac", "americas"])
            (await owner.SendAsync("PUT", model, Textbook("furniture"))).Expect(201);

        (await pat.SendAsync("PUT", "emea-north", Textbook("furniture"))).Expect(201);
        (await pat.SendAsync("PUT", "north", Textbook("furniture"))).Refused(404, "may import only 'emea-*'");
        await pat.GetAsync("apac");
        (await pat.SendAsync("POST", "apac/scenarios/base/revisions", """{"changes": []}""")).Refused(403, "'plan'", "for 'apac'");
        (await pat.SendAsync("POST", "emea-north/scenarios/base/revisions/1/approvals")).Refused(403, "'approve'");
        (await pat.SendAsync("GET", "americas")).Refused(404);
    }

    [Fact]
    public async Task History_records_the_keys_id_or_the_tokens_issuer_and_subject_beside_the_name()
    {
        await using Provider provider = await Provider.StartAsync();
        await using Node node = await site.StartAsync(options => options with { Oidc = provider.Options });
        var credentials = node.Services.GetRequiredService<Credentials>();
        string scenario = await node.As(provider.Token("plan")).ImportAsync();
        await (await node.MemberAsync("pat", [Role.Plan])).ChangeAsync(scenario);
        await credentials.RevokeAsync("pat", Token);
        Api successor = await node.MemberAsync("pat", AllRoles);
        await successor.ChangeAsync(scenario);

        string[] keys = [.. (await credentials.ListAsync(Token)).Select(key => key.Id)];
        Assert.NotEqual(keys[0], keys[1]);
        Assert.Equal(
            [$"pat oidc:{provider.Options.Authority.OriginalString}#17", $"pat {keys[0]}", $"pat {keys[1]}"],
            (await successor.ListAsync($"{scenario}/revisions")).Select(revision => revision.Show("author", "authorId"))
        );
        Assert.Equal(keys[1], (await successor.SendAsync("POST", $"{scenario}/revisions/3/approvals")).Expect(201).Show("authorId"));
    }
}
