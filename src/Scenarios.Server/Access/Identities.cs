using Scenarios.Formats.Canonical;

namespace Scenarios.Server.Access;

internal static class Identities
{
    private const string Unproven = "None";

    /// <summary>Whoever uses a server that has no credentials.</summary>
    public static ClaimsPrincipal Local => Unchecked("local");

    /// <summary>On a server that has no credentials, anyone may do anything.</summary>
    public static ClaimsPrincipal Unchecked(string name) => Of(name, Enum.GetNames<Role>(), proof: Unproven);

    public static bool IsLocal(this ClaimsPrincipal user) => user.Identity?.AuthenticationType == Unproven;

    /// <param name="roles">Words that name no role are ignored.</param>
    public static ClaimsPrincipal Of(string name, IEnumerable<string> roles, string? id = null, string proof = "Scenarios") =>
        new(
            new ClaimsIdentity(
                [
                    new(ClaimTypes.Name, StoredText.Storable(name)),
                    .. id is null ? [] : new Claim[] { new(ClaimTypes.NameIdentifier, StoredText.Storable(id)) },
                    .. roles.Select(role => new Claim(ClaimTypes.Role, role)),
                ],
                proof
            )
        );

    /// <summary>From the claims of a validated token.</summary>
    public static ClaimsPrincipal? Of(ClaimsPrincipal token, OidcOptions oidc) =>
        (token.FindFirstValue("preferred_username") ?? token.FindFirstValue("email") ?? token.FindFirstValue("sub")) is { } name
            ? Of(
                name,
                RoleClaims.Read(token, oidc.RolesClaim),
                token.FindFirst("sub") is { } subject ? $"oidc:{subject.Issuer}#{subject.Value}" : null
            )
            : null;

    public static string Author(this ClaimsPrincipal user) => user.Identity!.Name!;

    public static Person Person(this ClaimsPrincipal user) => new(user.Author(), user.FindFirstValue(ClaimTypes.NameIdentifier));
}
