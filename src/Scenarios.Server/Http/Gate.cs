using System.Net;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Scenarios.Server.Access;

namespace Scenarios.Server.Http;

/// <summary>Finds out who is making a request, and holds each caller to the rate limit.</summary>
internal sealed class Gate(Authenticator authenticator, Credentials credentials, ServerOptions options) : IHostedService, IDisposable
{
    private readonly PartitionedRateLimiter<string> _rates = PartitionedRateLimiter.Create<string, string>(caller =>
        RateLimitPartition.GetFixedWindowLimiter(caller, _ =>
            new() { PermitLimit = options.MaxRequestsPerSecond, Window = TimeSpan.FromSeconds(1) }
        )
    );

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if ((options.IsExposed || options.TrustedProxies.Count > 0) && !await authenticator.IsClosedAsync(cancellationToken))
        {
            throw new StartRefusedException(
                $"With no credentials the server {(options.IsExposed ? "listens on loopback only" : "trusts no proxy")}. "
                    + "Make a key with 'scenarios keys add', or give --oidc-authority."
            );
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task PassAsync(HttpContext context, RequestDelegate next)
    {
        // A probe has no key, and may call by any name.
        if (!context.Request.Path.StartsWithSegments("/health"))
        {
            context.User = (await authenticator.IsClosedAsync(context.RequestAborted) ? await IdentifyAsync(context) : LocalUser(context))
                ?? new();
            using RateLimitLease lease = _rates.AttemptAcquire(
                context.User.Identity?.Name is { } name ? $"user {name}" : $"address {context.Connection.RemoteIpAddress}"
            );
            if (!lease.IsAcquired)
                throw RefusalException.Busy($"This caller has passed the limit of {options.MaxRequestsPerSecond:N0} requests a second.");
            if (context.GetEndpoint()?.Metadata.GetMetadata<RequiredRole>() is { } required)
                required.Check(context.User, context.Request.RouteValues["model"] as string);
        }

        await next(context);
    }

    public void Dispose() => _rates.Dispose();

    /// <summary>
    /// A page from elsewhere can make a browser call loopback, under its own origin or under a name that it has pointed here.
    /// </summary>
    private static ClaimsPrincipal LocalUser(HttpContext context)
    {
        HttpRequest request = context.Request;
        bool isOwnHost =
            request.Host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(request.Host.Host, out IPAddress? named) && IPAddress.IsLoopback(named));
        if (!isOwnHost || (context.Connection.RemoteIpAddress is { } caller && !IPAddress.IsLoopback(caller)))
        {
            throw RefusalException.Forbidden(
                $"With no credentials the server answers on loopback only, and not as the host '{request.Host}'."
            );
        }
        return IsForeign(request)
            ? throw RefusalException.Forbidden(
                $"With no credentials the server takes no request from the origin '{request.Headers.Origin}'."
            )
            : Identities.Local;
    }

    private static bool IsForeign(HttpRequest request) =>
        request.Headers.Origin.Count > 0 && !$"{request.Headers.Origin}".EndsWith($"://{request.Host}", StringComparison.OrdinalIgnoreCase);

    private async Task<ClaimsPrincipal?> IdentifyAsync(HttpContext context)
    {
        IHeaderDictionary headers = context.Request.Headers;
        string? bearer =
            $"{headers.Authorization}".Split(' ', 2) is [var scheme, var token]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
                ? token.Trim()
                : null;
        if (
            (
                (string?)headers["X-Api-Key"]
                ?? (bearer?.StartsWith(Credentials.KeyPrefix, StringComparison.Ordinal) == true ? bearer : null)
            ) is
            { } key
        )
        {
            return await credentials.OfDigestAsync(Credentials.Digest(key), context.RequestAborted);
        }
        if (bearer is not null)
        {
            return
                options.Oidc is { } oidc
                && (await context.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme)).Principal is { } claims
                ? Identities.Of(claims, oidc)
                : null;
        }

        // A browser sends its cookie wherever a page tells it to, so on the API the cookie is good for reading only.
        bool mayUseCookie =
            !IsForeign(context.Request)
            && (HttpMethods.IsGet(context.Request.Method) || !context.Request.Path.StartsWithSegments(Routes.Api));
        return mayUseCookie ? await authenticator.CurrentAsync(context.User, context.RequestAborted) : null;
    }
}
