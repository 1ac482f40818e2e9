using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Scenarios.Contracts;
using Scenarios.Formats;

namespace Scenarios.Server;

internal static class ImportRoutes
{
    public static void MapImport(this RouteGroupBuilder models) => models.MapPut("/{model}", ImportAsync)
        .WithTags("Models")
        .WithName("importModel")
        .WithSummary("Import a model")
        .WithDescription("Creates the scenario base at revision 1 from an MPS, LP or JSON file, plain or gzipped, and solves it.")
        .WithBody<ModelDocument>(orFile: true)
        .Refuses(StatusCodes.Status409Conflict, StatusCodes.Status413PayloadTooLarge, StatusCodes.Status422UnprocessableEntity);

    private static async Task<Results<Created<RevisionView>, Accepted<RevisionView>, Ok<RevisionView>>> ImportAsync(
        [FromRoute(Name = "model"), Description(Routes.ModelHelp)] string model,
        [AsParameters] ImportValues import,
        [AsParameters] SubmissionValues values,
        HttpRequest request,
        ServerOptions options,
        RevisionWriter writer,
        RevisionAnswers answers,
        CancellationToken cancellation)
    {
        ScenarioKey key = ScenarioKey.Parse(model);
        Submission submission = values.With(request, import.Reason, import.ExpectedRevision);
        var reading = new ReadOptions
        {
            Format = import.Format is null ? null : Enum.Parse<ModelFormat>(import.Format, ignoreCase: true),
            RelaxIntegers = import.RelaxIntegers ?? false,
            MostBytes = options.MostModelBytes,
        };

        ImportedModel file;
        await using (Stream body = await RequestBody.BufferAsync(request, options.MostModelBytes))
            file = await OwnThread.RunAsync(() => ModelFile.Read(body, reading), cancellation);
        return await answers.AnswerAsync(request, await writer.ImportAsync(key, file, submission, cancellation), values.Wait, cancellation);
    }

    internal sealed record ImportValues(
        [property: FromQuery(Name = "format"), AllowedValues("mps", "lp", "json"), Description("Told from the content if absent.")]
        string? Format,
        [property: FromQuery(Name = "relaxIntegers"), Description("Treat integer variables as continuous, with a notice, instead of refusing them.")]
        bool? RelaxIntegers,
        [property: FromQuery(Name = "reason"), Description("Why, for the record.")]
        string? Reason,
        [property: FromQuery(Name = "expectedRevision"), Range(0, int.MaxValue), Description("A model that does not exist yet is at revision 0.")]
        int? ExpectedRevision);
}
