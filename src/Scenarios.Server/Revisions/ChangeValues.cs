using System.Text.Json;
using Scenarios.Formats;

namespace Scenarios.Server;

/// <summary>What a call takes in its query when its changes may come as a CSV file or a workbook.</summary>
internal sealed record ChangeValues(
    [property: FromQuery(Name = "decimal"), AllowedValues("point", "comma"), Description(FileValues.DecimalHelp)]
    string? Decimal,
    [property: FromQuery(Name = "reason"), Description("Why, where the body does not say.")]
    string? Reason,
    HttpRequest Request,
    ServerOptions Options)
{
    /// <returns>The JSON, or else the rows of the sheet.</returns>
    public async Task<(JsonDocument? Json, IReadOnlyList<SheetChange> Rows)> ReadAsync()
    {
        var guard = new JsonGuard(Options);
        await using Stream body = await RequestBody.BufferAsync(Request, Options.MostRequestBytes, guard);
        return guard.IsJson != false
            ? (JsonBody.Parse(body), [])
            : (null, await OwnThread.RunAsync(() => ChangeSheet.Read(body, Options.Reading(Decimal) with { MostBytes = Options.MostRequestBytes }), Request.HttpContext.RequestAborted));
    }

    public static Alternative[] Alternatives(IEnumerable<SheetChange> rows) =>
    [
        .. rows.GroupBy(row => row.Scenario ?? throw RefusalException.Unreadable("A sheet for a batch needs the column scenario."))
            .Select(scenario => new Alternative(scenario.Key, [.. scenario.Select(row => row.Change)], null, [.. scenario.Select(row => row.Place)])),
    ];
}
