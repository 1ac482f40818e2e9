using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpOverrides;

namespace Scenarios.Server.Http;

/// <summary>Takes the host, the scheme and the caller's address from the <c>X-Forwarded</c> headers of the given proxies, and of no others.</summary>
internal sealed class TrustedProxies : IStartupFilter
{
    public static void Add(IServiceCollection services, IReadOnlyList<System.Net.IPNetwork> proxies)
    {
        if (proxies.Count == 0)
            return;
        services.AddSingleton<IStartupFilter, TrustedProxies>();
        services.PostConfigure<ForwardedHeadersOptions>(forwarded =>
        {
            forwarded.ForwardedHeaders =
                ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost;
            forwarded.KnownProxies.Clear();
            forwarded.KnownIPNetworks.Clear();
            foreach (System.Net.IPNetwork proxy in proxies)
                forwarded.KnownIPNetworks.Add(proxy);
        });
    }

    /// <summary>Ahead of all else, since the host puts authentication before an application's own middleware.</summary>
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.UseForwardedHeaders());
}
