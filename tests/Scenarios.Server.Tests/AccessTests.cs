using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Scenarios.Server.Access;

namespace Scenarios.Server.Tests;

public class AccessTests(Site site)
{
    [Fact]
    public async Task Every_route_of_the_OpenAPI_document_is_refused_without_its_role()
    {
        await using Node node = await site.StartAsync();
        var credentials = node.Services.GetRequiredService<Credentials>();
        Dictionary<string, string> keys = new() { ["nothing"] = await credentials.AddAsync("nobody", [], false, Token) };
        foreach (Role role in Enum.GetValues<Role>())
            keys[role.Word()] = await credentials.AddAsync($"{role}", [role], false, Token);
        var routes = (await node.Api.RoutesAsync()).ConvertAll(route => (route.Method, Regex.Replace(route.Path, "{\\w+}", "1")));
        Assert.True(routes.Count > 30);
        foreach (var (method, path) in routes)
        {
            string needed =
                method == "GET" || path.Split('/').Intersect(["pricing", "parametric", "previews", "totals", "nearest"]).Any() ? "read"
                : path.Split('/')[^1] is "approvals" or "send-backs" ? "approve"
                : path.EndsWith("policy", StringComparison.Ordinal) ? "admin"
                : "plan";
            (await node.Api.SendAsync(method, path)).Refused(401);
            (await node.Api.SendAsync(method, path, null, ("Authorization", "Bearer scn_guessed"))).Refused(401);
            foreach (var (role, key) in keys)
            {
                int status = (await node.Api.SendAsync(method, path, null, ("Authorization", $"Bearer {key}"))).Status;
                Assert.True(
                    role == needed || (needed == "read" && role != "nothing") ? status is not (401 or 403 or 500) : status == 403,
                    $"{method} {path} as {role}: {status}"
                );
            }
        }
    }

    [Fact]
    public async Task A_key_is_the_author_is_stored_hashed_and_its_revocation_does_not_open_the_server()
    {
        await using Node node = await site.StartAsync();
        var credentials = node.Services.GetRequiredService<Credentials>();
        string key = await credentials.AddAsync("erp", [Role.Plan], false, Token);

        Assert.Equal(
            "erp",
            (await node.Api.SendAsync("PUT", "plan", Textbook("furniture"), ("X-Api-Key", key))).Expect(201).Show("author")
        );
        Assert.DoesNotContain(key[4..], (string)await node.SqlAsync("SELECT credentials::text FROM scenarios.credentials"));
        Assert.True(await credentials.RevokeAsync("erp", Token));
        (await node.Api.SendAsync("GET", "plan", null, ("X-Api-Key", key))).Refused(401);
        (await node.Api.SendAsync("GET", "plan")).Refused(401);
    }

    [Fact]
    public async Task A_bearer_token_must_be_signed_current_and_made_out_to_us()
    {
        await using Provider provider = await Provider.StartAsync();
        await using Node node = await site.StartAsync(options => options with { Oidc = provider.Options, IsExposed = true });
        Task<Reply> ImportAsync(string token) =>
            node.Api.SendAsync("PUT", "plan", Textbook("furniture"), ("Authorization", $"Bearer {token}"));

        (await ImportAsync(provider.Token("plan", isForged: true))).Refused(401);
        (await ImportAsync(provider.Token("plan", audience: "another"))).Refused(401);
        (await ImportAsync(provider.Token("plan", minutes: -10))).Refused(401);
        (await ImportAsync(provider.Token("read"))).Refused(403, "'plan'", "'pat'");
        Assert.Equal("pat", (await ImportAsync(provider.Token("plan"))).Expect(201).Show("author"));
    }

    [Theory]
    [InlineData("groups", """ "groups": ["Cannot Approve", "read"] """, false)]
    [InlineData("groups", """ "groups": "Cannot Approve" """, false)]
    [InlineData("groups", """ "groups": ["Sales team", "Approve"] """, true)]
    [InlineData("scope", """ "scope": "openid read approve" """, true)]
    [InlineData("scp", """ "scp": "read approve" """, true)]
    [InlineData("realm_access.roles", """ "realm_access": {"roles": ["offline_access", "approve"]} """, true)]
    [InlineData("realm_access.roles", """ "realm_access": {"roles": ["Cannot Approve"], "other": ["approve"]} """, false)]
    [InlineData("realm_access.roles", """ "realm_access": "{\"roles\": [\"approve\"]}" """, false)]
    [InlineData("resource_access.plans.eu.roles", """ "resource_access": {"plans.eu": {"roles": ["approve"]}} """, true)]
    [InlineData("resource_access.plans.roles", """ "resource_access": {"billing": {"roles": ["approve"]}} """, false)]
    [InlineData("https://plans.example/roles", """ "https://plans.example/roles": ["approve"] """, true)]
    public async Task A_role_is_a_whole_value_of_the_named_claim(string rolesClaim, string claims, bool mayApprove)
    {
        await using Provider provider = await Provider.StartAsync();
        await using Node node = await site.StartAsync(options => options with { Oidc = provider.Options with { RolesClaim = rolesClaim } });

        Reply reply = await node.Api.SendAsync(
            "POST",
            "absent/scenarios/base/revisions/1/approvals",
            null,
            ("Authorization", $"Bearer {provider.TokenWith(claims)}")
        );

        reply.Refused(mayApprove ? 404 : 403);
    }

    [Fact]
    public async Task With_no_credentials_only_loopback_is_served()
    {
        (await site.Api.SendAsync("GET", "/api/v1/models", null, ("Host", "plans.example"))).Refused(403, "plans.example");
        (await site.Api.SendAsync("PUT", "plan", Textbook("furniture"), ("Origin", "https://plans.example"))).Refused(403, "plans.example");
        (await site.Api.SendAsync("GET", "/api/v1/models", null, ("Origin", "http://127.0.0.1:1"))).Refused(403);
        (
            await site.Api.SendAsync(
                "GET",
                "/api/v1/models?limit=1",
                null,
                ("Origin", site.Api.Http.BaseAddress.GetLeftPart(UriPartial.Authority))
            )
        ).Expect(200);
        await Assert.ThrowsAsync<StartRefusedException>(() => site.StartAsync(options => options with { IsExposed = true }));
    }
}
