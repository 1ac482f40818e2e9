namespace Scenarios.Server.Access;

/// <summary>What routes, messages and pages have in common in finding out who is calling.</summary>
internal sealed class Authenticator(Credentials credentials, ServerOptions options)
{
    /// <summary>Whether callers must prove who they are.</summary>
    public async ValueTask<bool> IsClosedAsync(CancellationToken cancellation) =>
        options.Oidc is not null || await credentials.ExistAsync(cancellation);

    /// <summary>Someone who signed in with a key is signed out by its revocation.</summary>
    public async ValueTask<ClaimsPrincipal?> CurrentAsync(ClaimsPrincipal user, CancellationToken cancellation) =>
        user.Identity?.IsAuthenticated != true ? null
        : user.FindFirstValue(ClaimTypes.Thumbprint) is { } digest && await credentials.OfDigestAsync(digest, cancellation) is null ? null
        : user;

    /// <param name="brokerUser">The message's user_id, which RabbitMQ has validated.</param>
    /// <returns>Null if neither proves who sent the message.</returns>
    public async ValueTask<ClaimsPrincipal?> OfMessageAsync(string? keyDigest, string? brokerUser, CancellationToken cancellation)
    {
        if (!await IsClosedAsync(cancellation))
            return brokerUser is null ? Identities.Local : Identities.Unchecked(brokerUser);
        if (keyDigest is not null)
            return await credentials.OfDigestAsync(keyDigest, cancellation);
        return brokerUser is null ? null : await credentials.OfBrokerUserAsync(brokerUser, cancellation);
    }
}
