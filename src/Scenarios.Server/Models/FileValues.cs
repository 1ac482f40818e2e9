using Scenarios.Formats;

namespace Scenarios.Server;

/// <summary>What a call takes in its query when its body is a model file.</summary>
internal sealed record FileValues(
    [property: FromQuery(Name = "format"), AllowedValues("mps", "lp", "json"), Description("Told from the content if absent.")]
    string? Format,
    [property: FromQuery(Name = "relaxIntegers"), Description("Treat integer variables as continuous, with a notice, instead of refusing them.")]
    bool? RelaxIntegers,
    [property: FromQuery(Name = "reason"), Description("Why, for the record.")]
    string? Reason,
    [property: FromQuery(Name = "expectedRevision"), Range(0, int.MaxValue), Description("A model that does not exist yet is at revision 0.")]
    int? ExpectedRevision,
    HttpRequest Request,
    ServerOptions Options)
{
    public async Task<ImportedModel> ReadAsync()
    {
        var reading = new ReadOptions
        {
            Format = Format is null ? null : Enum.Parse<ModelFormat>(Format, ignoreCase: true),
            RelaxIntegers = RelaxIntegers ?? false,
            MostBytes = Options.MostModelBytes,
            MostNonzeros = Options.MostNonzeros,
        };
        await using Stream body = await RequestBody.BufferAsync(Request, Options.MostModelBytes);
        return await OwnThread.RunAsync(() => ModelFile.Read(body, reading), Request.HttpContext.RequestAborted);
    }
}
