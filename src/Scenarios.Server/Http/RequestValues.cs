using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Scenarios.Server;

// Attributes go on the properties: the OpenAPI generator throws on a validation attribute that it finds on a constructor parameter.
internal sealed record ScenarioAddress(
    [property: FromRoute(Name = "model"), Description(Routes.ModelHelp)] string Model,
    [property: FromRoute(Name = "scenario"), Description(Routes.ScenarioHelp)] string Scenario)
{
    public ScenarioKey ToKey() => ScenarioKey.Parse(Model, Scenario);
}

internal sealed record RevisionAddress(
    [property: FromRoute(Name = "model"), Description(Routes.ModelHelp)]
    string Model,
    [property: FromRoute(Name = "scenario"), Description(Routes.ScenarioHelp)]
    string Scenario,
    [property: FromRoute(Name = "revision"), Description("A revision's number, or 'latest'.")]
    string Revision,
    [property: FromQuery(Name = "wait"), Range(0.0, SubmissionValues.LongestWait), Description("Seconds to wait for a pending solve; 0 by default.")]
    double? Wait,
    HttpRequest Request,
    RevisionReader Reader)
{
    public Task<FoundRevision> FindAsync() => Reader.FindAsync(ScenarioKey.Parse(Model, Scenario), Revision, Wait ?? 0, Request.HttpContext.RequestAborted);

    /// <summary>Gives the URL of the page of a part that starts at an offset.</summary>
    public Func<int, string> Pages(FoundRevision found, string part) => offset => Routes.Next(Request, "offset", offset, found, part);
}

/// <summary>What every call that makes a revision takes outside its body.</summary>
internal sealed record SubmissionValues(
    [property: FromQuery(Name = "wait"), Range(0.0, SubmissionValues.LongestWait), Description("Seconds to wait for the solve; 30 by default.")]
    double? Wait,
    [property: FromHeader(Name = SubmissionValues.KeyHeader), Description("Makes the call safe to repeat. A key is permanent and belongs to one scenario.")]
    string? Key)
{
    public const double LongestWait = 600;

    private const string KeyHeader = "Idempotency-Key";

    /// <summary>The author where nobody has signed in.</summary>
    private const string LocalAuthor = "local";

    public Submission With(HttpRequest request, string? reason, int? expectedRevision) => request.Headers[KeyHeader].Count > 1
        ? throw RefusalException.Unreadable($"The header {KeyHeader} is given more than once.")
        : new(request.HttpContext.User.Identity?.Name ?? LocalAuthor, reason, expectedRevision, Key);
}
