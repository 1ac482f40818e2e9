using Scenarios.Server.Access;

namespace Scenarios.Server.Http;

/// <summary>
/// The role that a route's use case will ask for. OpenAPI shows it, and a caller without it is refused before the body is received.
/// Where a route has several marks, the last holds.
/// </summary>
internal sealed record RequiredRole(Role Role, bool IsImport = false)
{
    /// <param name="model">The one in the route's path, if it has one.</param>
    public void Check(ClaimsPrincipal caller, string? model)
    {
        if (model is null)
            caller.RequireSomewhere(Role);
        else if (IsImport)
            caller.RequireImport(model);
        else
            caller.Require(Role, model);
    }
}
