using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Scenarios.Contracts;
using Scenarios.Formats;
using Scenarios.Formats.Canonical;
using Scenarios.Model;

namespace Scenarios.Server;

/// <summary>The routes that need the model of a revision.</summary>
internal static class ResultRoutes
{
    public static void MapResults(this RouteGroupBuilder models)
    {
        RouteGroupBuilder revision = models.MapGroup(Routes.Revisions + "/{revision}").WithTags("Results").Refuses(StatusCodes.Status404NotFound);
        revision.MapGet("/model", ModelAsync).WithName("getRevisionModel").WithSummary("Read the model at a revision").Produces<ModelDocument>();
        revision.MapGet("/solution", SolutionAsync)
            .WithName("getSolution")
            .WithSummary("Read values and prices")
            .WithDescription("Lists everything in model order, or only what the filters name. Without an optimum it gives the certificate instead.")
            .Refuses(StatusCodes.Status409Conflict, StatusCodes.Status422UnprocessableEntity);
        revision.MapGet("/tableau", TableauAsync)
            .WithName("getTableau")
            .WithSummary("Read the last simplex tableau")
            .WithDescription("A window holds 1,000,000 cells at most. Of a larger tableau, 100 rows and 100 columns are given by default.")
            .Refuses(StatusCodes.Status409Conflict, StatusCodes.Status413PayloadTooLarge);
    }

    private static async Task ModelAsync(
        [AsParameters] RevisionAddress address,
        [FromQuery(Name = "format"), AllowedValues("json"), Description("The format of the answer.")] string? _,
        HttpResponse response,
        RevisionReader revisions,
        StateReader states,
        CancellationToken cancellation)
    {
        // The pipe takes it all in memory, so a slow client does not hold the state.
        await states.ReadAsync(
            await revisions.FindAsync(address, cancellation),
            state =>
            {
                response.ContentType = "application/json; charset=utf-8";
                using var writer = new Utf8JsonWriter(response.BodyWriter);
                JsonModelWriter.Write(state.Program, writer);
                return Task.FromResult(response);
            },
            cancellation);
        await response.BodyWriter.FlushAsync(cancellation);
    }

    private static async Task<Ok<SolutionView>> SolutionAsync(
        [AsParameters] RevisionAddress address,
        [AsParameters] SolutionFilter filter,
        HttpRequest request,
        RevisionReader revisions,
        StateReader states,
        Payloads payloads,
        CancellationToken cancellation)
    {
        FoundRevision found = await revisions.FindAsync(address, cancellation);
        SolveRecorded solve = Solved(found);
        Certificate? certificate = solve.Certificate is { } stored ? CanonicalSolution.DecodeCertificate(await payloads.ReadAsync(stored, cancellation)) : null;
        return TypedResults.Ok(await states.ReadAsync(
            found,
            state => Task.FromResult(SolutionViews.Of(state, solve, certificate, filter, end => Routes.Next(request, "offset", end, found, "solution"))),
            cancellation));
    }

    private static async Task<Ok<TableauView>> TableauAsync(
        [AsParameters] RevisionAddress address,
        [AsParameters] WindowValues values,
        RevisionReader revisions,
        StateReader states,
        Payloads payloads,
        CancellationToken cancellation)
    {
        FoundRevision found = await revisions.FindAsync(address, cancellation);
        SolveRecorded solve = Solved(found);
        if (solve.Status == SolveStatus.Failed)
            throw RefusalException.Conflict($"The solve of revision {solve.Revision} of '{found.Head.Key}' failed, so it has no tableau.");
        TableauWindow window = values.Within(found.Entry.Revision.Size);
        Tableau? stored = solve.Tableau is { } payload ? CanonicalSimplex.DecodeTableau(await payloads.ReadAsync(payload, cancellation)) : null;
        return TypedResults.Ok(await states.ReadAsync(
            found, state => OwnThread.RunAsync(() => TableauViews.Of(state, solve, stored, window), cancellation), cancellation));
    }

    private static SolveRecorded Solved(FoundRevision found) => found.Entry.Solve ?? throw RefusalException.Conflict(
        $"The solve of revision {found.Entry.Revision.Revision} of '{found.Head.Key}' is still pending. Add 'wait' to the query to wait for it.");
}
