using System.Net;

namespace Scenarios.Server.Tests;

public sealed class ProxyTests(Site site)
{
    [Theory]
    [InlineData("127.0.0.0/8", "https://plans.example/")]
    [InlineData("192.0.2.0/24", "http://127.0.0.1:")]
    public async Task Forwarded_headers_count_only_from_a_trusted_proxy(string trusted, string link)
    {
        await using Provider provider = await Provider.StartAsync();
        await using Node node = await site.StartAsync(options =>
            options with
            {
                Oidc = provider.Options,
                TrustedProxies = [IPNetwork.Parse(trusted)],
            }
        );

        Reply reply = await node.Api.SendAsync(
            "GET",
            "/api/v1/events",
            null,
            ("Authorization", $"Bearer {provider.Token("read")}"),
            ("X-Forwarded-Host", "plans.example"),
            ("X-Forwarded-Proto", "https")
        );

        Assert.StartsWith(link, reply.Expect(200).Show("next"));
    }

    [Fact]
    public async Task A_server_with_no_credentials_trusts_no_proxy() =>
        Assert.Contains(
            "trusts no proxy",
            (
                await Assert.ThrowsAsync<StartRefusedException>(() =>
                    site.StartAsync(options => options with { TrustedProxies = [IPNetwork.Parse("127.0.0.1/32")] })
                )
            ).Message
        );
}
