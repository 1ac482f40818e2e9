using Scenarios.Server.Access;
using Scenarios.Server.Hosting;
using Scenarios.Server.Tests;

namespace Scenarios.Web.Tests;

public sealed class SignInTests(Bench bench)
{
    [Fact]
    public async Task A_key_or_the_provider_signs_in_with_the_roles_of_the_API_until_it_is_revoked()
    {
        string database = await bench.NewDatabaseAsync();
        await using Provider provider = await Provider.StartAsync();
        await using Maintenance maintenance = await Maintenance.OpenAsync(database, Token);
        string key = await maintenance.Credentials.AddAsync("reader", [Role.Read], false, Token);
        await using ServerProcess server = bench.Serve(
            database,
            "--oidc-authority",
            provider.Options.Authority.OriginalString,
            "--oidc-audience",
            Provider.Audience
        );
        await using Visit visit = await bench.OpenAsync("/", await server.AddressAsync());

        await visit.PressAsync("Sign in at 127.0.0.1");
        await visit.DropAsync("closed.lp", Bench.Furniture);
        await visit.PressAsync("Import");
        await Expect(visit.Page.Locator(".heading")).ToContainTextAsync("pat, ");
        await visit.FollowAsync("Audit");
        await Expect(visit.Card("Approvals")).ToContainTextAsync("This needs the role approve.");
        await visit.PressAsync("Sign out");
        await Expect(visit["Key"]).ToBeVisibleAsync();

        await visit.Page.GotoAsync("/models/closed");
        await visit["Key"].FillAsync($"{key}x");
        await visit.PressAsync("Sign in with a key");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("refused");
        await visit["Key"].FillAsync(key);
        await visit.PressAsync("Sign in with a key");
        await visit.TypeAsync("finishing at most", "21");
        await Expect(visit.Page.Locator("#preview")).ToHaveTextAsync("290 +10");
        await Expect(visit.Button("Record")).ToBeDisabledAsync();

        await maintenance.Credentials.RevokeAsync("reader", Token);
        await Expect(visit.Page.GetByRole(AriaRole.Alert).First).ToContainTextAsync("no longer signed in");
        Assert.Equal("", server.Log.Trim());
    }

    [Fact]
    public async Task Behind_a_trusted_nginx_that_rewrites_the_host_both_ways_to_sign_in_work()
    {
        string database = await bench.NewDatabaseAsync();
        await using Provider provider = await Provider.StartAsync();
        await using Maintenance maintenance = await Maintenance.OpenAsync(database, Token);
        string key = await maintenance.Credentials.AddAsync("planner", [Role.Plan], false, Token);
        await using ServerProcess server = bench.Serve(
            database,
            "--trusted-proxies",
            "127.0.0.1",
            "--oidc-authority",
            provider.Options.Authority.OriginalString,
            "--oidc-audience",
            Provider.Audience
        );
        await using Daemon nginx = await Daemon.NginxAsync(await server.AddressAsync());
        await using Visit visit = await bench.OpenAsync("/", new($"http://127.0.0.1:{nginx.Port}"));

        await visit.PressAsync("Sign in at 127.0.0.1");
        await visit.DropAsync("proxied.lp", Bench.Furniture);
        await visit.PressAsync("Import");
        await Expect(visit.Page.Locator(".heading")).ToContainTextAsync("pat, ");
        Assert.Equal(nginx.Port, new Uri(visit.Page.Url).Port);

        await visit.PressAsync("Sign out");
        await Expect(visit["Key"]).ToBeVisibleAsync();
        await visit.Page.GotoAsync("/models/proxied");
        await visit["Key"].FillAsync(key);
        await visit.PressAsync("Sign in with a key");
        await visit.TypeAsync("finishing at most", "21");
        await Expect(visit.Page.Locator("#preview")).ToHaveTextAsync("290 +10");
        Assert.Equal("", server.Log.Trim());
    }
}
