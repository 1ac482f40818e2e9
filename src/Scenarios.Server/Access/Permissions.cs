using System.IO.Enumeration;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Access;

/// <summary>What an identity may do. Each of the others includes reading.</summary>
internal enum Role
{
    Read,
    Plan,
    Approve,

    /// <summary>Sets a model's policy.</summary>
    Admin,
}

/// <summary>
/// Decides who may do what. Routes, messages and pages only find out who is calling. Every use case starts with <see cref="Require"/>,
/// or takes a revision that another use case gave out. A role such as <c>plan</c> holds for all models, and one such as
/// <c>plan:emea-*</c> for those whose names fit.
/// </summary>
internal static class Permissions
{
    private static readonly string[] RoleWords = [.. Enum.GetNames<Role>().Select(name => name.ToLowerInvariant())];

    public static string Word(this Role role) => RoleWords[(int)role];

    /// <param name="model">Null asks about what belongs to no model, which only a role for all models covers.</param>
    public static bool May(this ClaimsPrincipal caller, Role role, string? model) =>
        caller.Patterns(role).Any(pattern => pattern == "*" || (model is not null && Fits(pattern, model)));

    public static bool MaySomewhere(this ClaimsPrincipal caller, Role role) => caller.Patterns(role).Any();

    /// <summary>To a caller who may not read a model, it does not exist.</summary>
    /// <exception cref="RefusalException">There is no identity, or it lacks the role for this model.</exception>
    public static void Require(this ClaimsPrincipal caller, Role role, string model)
    {
        caller.RequireSomewhere(Role.Read, named: role);
        if (!caller.May(Role.Read, model))
            throw Catalog.NoModel(model);
        if (!caller.May(role, model))
            throw Lacks(caller, role, caller.MaySomewhere(role) ? $" for '{model}'" : "");
    }

    /// <summary>For what is not about one model. A list must still leave out those that the caller may not read.</summary>
    /// <param name="named">The role that a refusal names, if it is another.</param>
    /// <exception cref="RefusalException">There is no identity, or it has the role for no model.</exception>
    public static void RequireSomewhere(this ClaimsPrincipal caller, Role role, Role? named = null)
    {
        if (caller.Identity?.IsAuthenticated != true)
            throw RefusalException.Unauthenticated("This needs a valid key or token.");
        if (!caller.MaySomewhere(role))
            throw Lacks(caller, named ?? role, "");
    }

    /// <summary>The refusal is the same whether or not the name is taken, and says which names are open to the caller.</summary>
    public static void RequireImport(this ClaimsPrincipal caller, string model)
    {
        if (caller.MaySomewhere(Role.Plan) && !caller.May(Role.Read, model))
        {
            throw RefusalException.NotFound(
                $"{Catalog.NoModel(model).Message} This identity may import only {Words.Quoted([.. caller.Patterns(Role.Plan)])}."
            );
        }
        caller.Require(Role.Plan, model);
    }

    /// <summary>Only the star is special. Letters are compared composed, so that <c>mu*</c> does not fit <c>münchen</c>.</summary>
    private static bool Fits(string pattern, string model) =>
        !pattern.AsSpan().ContainsAny('?', '\\')
        && FileSystemName.MatchesSimpleExpression(Spellings.Compose(pattern), Spellings.Compose(model), ignoreCase: false);

    private static RefusalException Lacks(ClaimsPrincipal caller, Role role, string where) =>
        RefusalException.Forbidden($"This needs the role '{role.Word()}', which '{caller.Author()}' does not have{where}.");

    private static IEnumerable<string> Patterns(this ClaimsPrincipal caller, Role role)
    {
        foreach (Claim claim in caller.FindAll(ClaimTypes.Role))
        {
            var (word, pattern) = claim.Value.IndexOf(':') is >= 0 and int colon
                ? (claim.Value[..colon], claim.Value[(colon + 1)..])
                : (claim.Value, "*");
            bool grants =
                role == Role.Read
                    ? RoleWords.Contains(word, StringComparer.OrdinalIgnoreCase)
                    : role.Word().Equals(word, StringComparison.OrdinalIgnoreCase);
            if (grants && pattern != "")
                yield return pattern;
        }
    }
}
