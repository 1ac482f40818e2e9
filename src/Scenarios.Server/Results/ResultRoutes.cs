using System.Text.Json;
using Scenarios.Formats;
using Scenarios.Formats.Canonical;

namespace Scenarios.Server;

/// <summary>The model and the plan of a revision.</summary>
internal static class ResultRoutes
{
    public static void MapResults(this RouteGroupBuilder revision)
    {
        RouteGroupBuilder results = revision.MapGroup("").WithTags("Results");
        results.MapGet("/model", ModelAsync).Named("getRevisionModel", "Read the model at a revision, or its dual").Produces<ModelDocument>();
        results.MapGet("/solution", SolutionAsync).Named("getSolution", "Read values and prices")
            .WithDescription("Lists everything in model order, or only what the filters name. Without an optimum it gives the certificate instead.");
    }

    private static async Task<IResult> ModelAsync(
        [AsParameters] RevisionAddress address,
        [FromQuery(Name = "format"), AllowedValues("json"), Description("The format of the answer.")] string? _,
        [FromQuery(Name = "dual"), Description("Give the dual model.")] bool? dual,
        StateReader states,
        CancellationToken cancellation) => await states.ReadAsync(
            await address.FindAsync(),
            (state, _) => Download.Of(Download.Json, null, stream =>
            {
                using var writer = new Utf8JsonWriter(stream);
                JsonModelWriter.Write(dual == true ? Duality.DualOf(state.Program) : state.Program, writer);
            }),
            cancellation);

    private static async Task<SolutionView> SolutionAsync(
        [AsParameters] RevisionAddress address, [AsParameters] Selection selection, StateReader states, Payloads payloads, CancellationToken cancellation)
    {
        FoundRevision found = await address.FindAsync();
        Certificate? certificate = await payloads.DecodeAsync(found.Solved().Certificate, CanonicalSolution.DecodeCertificate, cancellation);
        return await states.ReadAsync(
            found, (state, _) => SolutionViews.Of(state, found.Solved(), certificate, selection, address.Pages(found, "solution")), cancellation);
    }
}
