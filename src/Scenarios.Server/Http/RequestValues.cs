using Scenarios.Server.Revisions;
using Scenarios.Server.State;

namespace Scenarios.Server.Http;

// Attributes go on the properties: the OpenAPI generator throws on a validation attribute that it finds on a constructor parameter.
internal sealed record ScenarioAddress(
    [property: FromRoute(Name = "model"), Description(Routes.ModelHelp)] string Model,
    [property: FromRoute(Name = "scenario"), Description(Routes.ScenarioHelp)] string Scenario,
    ClaimsPrincipal Caller
)
{
    public ScenarioKey ToKey() => ScenarioKey.Parse(Model, Scenario);
}

internal sealed record RevisionAddress(
    [property: FromRoute(Name = "model"), Description(Routes.ModelHelp)] string Model,
    [property: FromRoute(Name = "scenario"), Description(Routes.ScenarioHelp)] string Scenario,
    [property: FromRoute(Name = "revision"), Description(Routes.RevisionHelp)] string Revision,
    [property:
        FromQuery(Name = "wait"),
        Range(0.0, SubmissionValues.MaxWaitSeconds),
        Description("Seconds to wait for a pending solve; 0 by default.")
    ]
        double? Wait,
    [property: FromQuery(Name = "asOf"), Description("With 'latest': the latest at this time, such as 2027-01-05T09:30:00Z.")] string? AsOf,
    ClaimsPrincipal Caller,
    HttpRequest Request,
    RevisionReader Reader
)
{
    public async Task<FoundRevision> FindAsync(double defaultWait = 0)
    {
        var (key, cancellation) = (ScenarioKey.Parse(Model, Scenario), Request.HttpContext.RequestAborted);
        if (AsOf is not null && Revision != "latest")
            throw RefusalException.Unreadable("The query's 'asOf' goes only with the revision 'latest'.");
        return await Reader.FindAsync(
            Caller,
            key,
            AsOf is null ? Revision : $"{await Reader.NumberAsOfAsync(Caller, key, AsOf, cancellation)}",
            Wait ?? defaultWait,
            cancellation
        );
    }

    /// <summary>Gives the URL of the page of a part that starts at an offset.</summary>
    public Func<int, string> Pages(FoundRevision found, string part) => offset => Routes.Next(Request, "offset", offset, found, part);
}

/// <summary>What every call that makes a revision takes outside its body.</summary>
internal sealed record SubmissionValues(
    [property:
        FromQuery(Name = "wait"),
        Range(0.0, SubmissionValues.MaxWaitSeconds),
        Description("Seconds to wait for the solve; 30 by default.")
    ]
        double? Wait,
    [property:
        FromHeader(Name = SubmissionValues.KeyHeader),
        Description("Makes the call safe to repeat. A key is permanent and belongs to one scenario.")
    ]
        string? Key,
    HttpRequest Request,
    RevisionReader Reader
)
{
    public const double MaxWaitSeconds = 600;
    private const string KeyHeader = "Idempotency-Key";

    public Submission With(string? reason, int? expectedRevision) =>
        Request.Headers[KeyHeader].Count > 1
            ? throw RefusalException.Unreadable($"The header {KeyHeader} is given more than once.")
            : new(Request.HttpContext.User, reason, expectedRevision, Key) { MaySolveFirst = Wait != 0 };

    public async Task<RevisionResult> AnswerAsync(DurableRevision accepted)
    {
        RevisionView view = await Reader.AnswerAsync(accepted, Wait, Request.HttpContext.RequestAborted);
        string location = Routes.Of(Request, accepted.Key, view.Revision);
        return !accepted.IsNew ? TypedResults.Ok(view)
            : view.Solve.Status == SolveState.Pending ? TypedResults.Accepted(location, view)
            : TypedResults.Created(location, view);
    }
}
