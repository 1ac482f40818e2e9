using System.Security.Claims;

namespace Scenarios.Server;

internal static class Identities
{
    /// <summary>The author where nobody has to sign in.</summary>
    public const string Local = "local";

    public static string Author(this ClaimsPrincipal user) => user.Identity?.Name ?? Local;
}
