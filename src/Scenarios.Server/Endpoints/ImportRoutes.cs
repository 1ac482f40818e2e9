using Scenarios.Formats;
using Scenarios.Server.Access;
using Scenarios.Server.Histories;
using Scenarios.Server.Http;
using Scenarios.Server.Revisions;

namespace Scenarios.Server.Endpoints;

internal static class ImportRoutes
{
    public static void MapImport(this RouteGroupBuilder models)
    {
        RouteGroupBuilder files = models
            .MapGroup("")
            .WithTags("Models")
            .Refuses(StatusCodes.Status409Conflict, StatusCodes.Status413PayloadTooLarge, StatusCodes.Status422UnprocessableEntity);
        files
            .MapPut("/{model}", ImportAsync)
            .Named("importModel", "Import a model")
            .WithMetadata(new RequiredRole(Role.Plan, IsImport: true))
            .WithBody<ModelDocument>(orFile: true)
            .WithDescription("Creates the scenario base at revision 1 from a model file, plain or gzipped, and solves it.");
        files
            .MapPut(Routes.Scenario + "/model", UploadAsync)
            .Named("uploadModel", "Change a scenario to a whole model file")
            .WithBody<ModelDocument>(orFile: true)
            .WithDescription("Records only what differs from the latest revision, by name. If nothing does, the answer is that revision.")
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<RevisionResult> ImportAsync(
        [FromRoute(Name = "model"), Description(Routes.ModelHelp)] string model,
        [AsParameters] FileValues file,
        [AsParameters] SubmissionValues values,
        RevisionWriter writer,
        CancellationToken cancellation
    )
    {
        var (key, submission) = (ScenarioKey.Parse(model), values.With(file.Reason, file.ExpectedRevision));
        return await values.AnswerAsync(await writer.ImportAsync(key, await file.ReadAsync(), submission, cancellation));
    }

    private static async Task<RevisionResult> UploadAsync(
        [AsParameters] ScenarioAddress address,
        [AsParameters] FileValues file,
        [AsParameters] SubmissionValues values,
        Rewrites rewrites,
        Proposals proposals,
        CancellationToken cancellation
    )
    {
        var (key, submission) = (address.ToKey(), values.With(file.Reason, file.ExpectedRevision));
        ImportedModel model = await file.ReadAsync(await proposals.SheetAsync(address.Caller, key, cancellation));
        return await values.AnswerAsync(await rewrites.UploadAsync(key, model, submission, cancellation));
    }
}
