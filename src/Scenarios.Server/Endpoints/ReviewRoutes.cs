using Microsoft.AspNetCore.Http.HttpResults;
using Scenarios.Server.Access;
using Scenarios.Server.Histories;
using Scenarios.Server.Http;

namespace Scenarios.Server.Endpoints;

internal static class ReviewRoutes
{
    public static void MapReviews(this RouteGroupBuilder api)
    {
        RouteGroupBuilder reviews = api.MapGroup("").WithTags("Reviews");
        reviews.MapGet("/reviews", ListAsync).Named("listReviews", "List the open reviews of all models");

        RouteGroupBuilder models = reviews.MapGroup("/models").Refuses(StatusCodes.Status404NotFound);
        models.MapGet("/{model}/policy", GetPolicyAsync).Named("getPolicy", "Read the model's rules for approval");
        models
            .MapPut("/{model}/policy", PutPolicyAsync)
            .Named("putPolicy", "Set the model's rules for approval")
            .WithBody<PolicyRequest>()
            .Needs(Role.Admin)
            .Refuses(StatusCodes.Status422UnprocessableEntity);
        models.MapGet(Routes.Scenario + "/review", GetAsync).Named("getReview", "Read the review of a scenario's last proposal");

        RouteGroupBuilder revision = models
            .MapGroup(Routes.Revisions + "/{revision}")
            .Refuses(StatusCodes.Status409Conflict, StatusCodes.Status422UnprocessableEntity);
        revision.MapPost("/proposals", ProposeAsync).Named("proposeRevision", "Put a revision up for review").WithBody<ProposalRequest>();
        revision
            .MapPost("/send-backs", SendBackAsync)
            .Named("sendBackRevision", "Ask for changes to a revision, and void its approvals")
            .WithBody<Remark>()
            .Needs(Role.Approve);
    }

    private static async Task<Page<ReviewView>> ListAsync(
        [FromQuery(Name = "mine"), Description("Keep those that wait for the caller's approval.")] bool? mine,
        ClaimsPrincipal caller,
        ReviewReader reviews,
        CancellationToken cancellation
    ) => new((await reviews.ListAsync(caller, cancellation)).FindAll(review => mine != true || review.WaitsForMe), null);

    private static Task<PolicyView> GetPolicyAsync(
        [FromRoute(Name = "model"), Description(Routes.ModelHelp)] string model,
        ClaimsPrincipal caller,
        Policies policies,
        CancellationToken cancellation
    ) => policies.ReadAsync(caller, model, cancellation);

    private static async Task<PolicyView> PutPolicyAsync(
        [FromRoute(Name = "model"), Description(Routes.ModelHelp)] string model,
        HttpRequest request,
        Policies policies,
        CancellationToken cancellation
    ) => await policies.PutAsync(request.HttpContext.User, model, await RequestBody.ReadAsync<PolicyRequest>(request), cancellation);

    private static async Task<ReviewView> GetAsync(
        [AsParameters] ScenarioAddress address,
        ReviewReader reviews,
        CancellationToken cancellation
    ) =>
        await reviews.FindAsync(address.Caller, address.ToKey(), cancellation)
        ?? throw RefusalException.NotFound($"'{address.ToKey()}' has not been proposed.");

    private static async Task<Results<Created<ReviewView>, Ok<ReviewView>>> ProposeAsync(
        [AsParameters] RevisionAddress address,
        ReviewWriter reviews,
        CancellationToken cancellation
    )
    {
        ProposalRequest request = await RequestBody.ReadAsync<ProposalRequest>(address.Request);
        return Answer(address, await reviews.ProposeAsync(address.Caller, await address.FindAsync(), request, cancellation));
    }

    private static async Task<Results<Created<ReviewRemark>, Ok<ReviewRemark>>> SendBackAsync(
        [AsParameters] RevisionAddress address,
        ReviewWriter reviews,
        CancellationToken cancellation
    )
    {
        Remark remark = await RequestBody.ReadAsync<Remark>(address.Request);
        return Answer(address, await reviews.SendBackAsync(address.Caller, await address.FindAsync(), remark.Comment, cancellation));
    }

    private static Results<Created<T>, Ok<T>> Answer<T>(RevisionAddress address, (T Value, bool IsNew) recorded) =>
        recorded.IsNew
            ? TypedResults.Created(
                address.Request.PathBase.Add($"{Routes.Models}/{address.Model}/scenarios/{address.Scenario}/review").ToUriComponent(),
                recorded.Value
            )
            : TypedResults.Ok(recorded.Value);
}
