using Microsoft.AspNetCore.Http.HttpResults;
using Scenarios.Server.Access;
using Scenarios.Server.Auditing;
using Scenarios.Server.Histories;
using Scenarios.Server.Http;
using Scenarios.Server.Revisions;

namespace Scenarios.Server.Endpoints;

internal static class AuditRoutes
{
    public static void MapAudit(this RouteGroupBuilder models)
    {
        RouteGroupBuilder audit = models.MapGroup("").WithTags("Audit").Refuses(StatusCodes.Status404NotFound);
        audit
            .MapPost(Routes.Revisions + "/{revision}/approvals", ApproveAsync)
            .Named("approveRevision", "Approve a revision and its result")
            .WithBody<Remark>()
            .Needs(Role.Approve)
            .Refuses(StatusCodes.Status409Conflict, StatusCodes.Status422UnprocessableEntity);
        audit
            .MapGet(Routes.Revisions + "/{revision}/approvals", OfRevisionAsync)
            .Named("listRevisionApprovals", "List a revision's approvals");
        audit.MapGet(Routes.Scenario + "/approvals", OfScenarioAsync).Named("listApprovals", "List a scenario's approvals, oldest first");
        audit
            .MapGet(Routes.Revisions + "/{revision}/decision", DecisionAsync)
            .Named("getDecisionRecord", "Read an approved revision's decision record, as a page to print")
            .Produces<string>(contentType: "text/html")
            .Refuses(StatusCodes.Status409Conflict);
        audit
            .MapGet("/{model}/audit", BundleAsync)
            .Named("getAuditBundle", "Download the model's whole history, signed")
            .Produces<byte[]>(contentType: "application/zip");
    }

    public static void MapSigningKey(this RouteGroupBuilder api) =>
        api.MapGet("/signing-key", PublicKey)
            .WithTags("Audit")
            .Named("getSigningKey", "Read the public key that audit bundles are signed with");

    private static ContentHttpResult PublicKey(
        [FromQuery(Name = "all"), Description("Add the earlier keys, with which older bundles were signed.")] bool? all,
        ClaimsPrincipal caller,
        BundleExport export
    ) =>
        TypedResults.Text(
            string.Concat(export.PublicKeys(caller).Take(all == true ? int.MaxValue : 1).Select(key => key + "\n")),
            Download.Text
        );

    private static async Task<Results<Created<ApprovalView>, Ok<ApprovalView>>> ApproveAsync(
        [AsParameters] RevisionAddress address,
        Journal journal,
        CancellationToken cancellation
    )
    {
        Remark remark = await RequestBody.ReadAsync<Remark>(address.Request);
        FoundRevision found = await address.FindAsync();
        var (approval, isNew) = await journal.ApproveAsync(address.Caller, found, remark.Comment, cancellation);
        return isNew
            ? TypedResults.Created($"{Routes.Of(address.Request, found.Head.Key, found.Number)}/approvals", approval)
            : TypedResults.Ok(approval);
    }

    private static async Task<Page<ApprovalView>> OfRevisionAsync(
        [AsParameters] RevisionAddress address,
        Journal journal,
        CancellationToken cancellation
    )
    {
        FoundRevision found = await address.FindAsync();
        return new(
            [
                .. (await journal.ApprovalsAsync(address.Caller, found.Head.Key, cancellation)).Where(approval =>
                    approval.Revision == found.Number
                ),
            ],
            null
        );
    }

    private static async Task<Page<ApprovalView>> OfScenarioAsync(
        [AsParameters] ScenarioAddress address,
        Journal journal,
        CancellationToken cancellation
    ) => new(await journal.ApprovalsAsync(address.Caller, address.ToKey(), cancellation), null);

    private static async Task<IResult> DecisionAsync(
        [AsParameters] RevisionAddress address,
        DecisionRecords records,
        CancellationToken cancellation
    )
    {
        string page = DecisionPage.Write(await records.ReadAsync(await address.FindAsync(), cancellation));
        address.Request.HttpContext.Response.Headers.ContentSecurityPolicy = $"{DecisionPage.ContentPolicy}; frame-ancestors 'none'";
        return TypedResults.Text(page, "text/html; charset=utf-8");
    }

    private static Task<IResult> BundleAsync(
        [FromRoute(Name = "model"), Description(Routes.ModelHelp)] string model,
        ClaimsPrincipal caller,
        BundleExport export,
        CancellationToken cancellation
    ) => Download.OfAsync("application/zip", $"{model}-audit.zip", stream => export.WriteAsync(caller, model, stream, cancellation));
}
