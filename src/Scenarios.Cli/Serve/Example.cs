using System.Text.Json.Nodes;

namespace Scenarios.Cli.Serve;

/// <summary>
/// Takes the bundled plan through its what-ifs as any client would. Each has a fixed idempotency key, so a later run, or the run
/// after one that was cut short, adds only what is missing.
/// </summary>
internal static class Example
{
    private const string Name = "bicycles";
    private const string Model = $"/api/v1/models/{Name}";
    private const string Revisions = $"{Model}/scenarios/base/revisions";

    public static async Task RunAsync(Uri server, CancellationToken cancellationToken)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server };
        try
        {
            await RecordAsync(client, cancellationToken);
            using var request = new HttpRequestMessage(HttpMethod.Get, Revisions);
            Print((await SendAsync(client, request, cancellationToken))["items"]!.AsArray(), server);
        }
        catch (HttpRequestException error) when (!cancellationToken.IsCancellationRequested)
        {
            // Most likely someone's own model has the name. The server is still of use.
            Terminal.Tell($"The example was not loaded: {error.Message}");
        }
    }

    private static async Task RecordAsync(HttpClient client, CancellationToken cancellationToken)
    {
        using var import = new HttpRequestMessage(HttpMethod.Put, $"{Model}?reason={Uri.EscapeDataString("The plan for the week")}");
        import.Content = new StreamContent(Resource($"{Name}.lp"));
        await SendAsync(client, import, cancellationToken);

        await using Stream file = Resource($"{Name}.what-ifs.json");
        JsonArray whatIfs = (await JsonNode.ParseAsync(file, cancellationToken: cancellationToken))!.AsArray();
        foreach ((int index, JsonNode? whatIf) in whatIfs.Index())
        {
            using var post = new HttpRequestMessage(HttpMethod.Post, Revisions) { Content = JsonContent.Create(whatIf) };
            post.Headers.Add("Idempotency-Key", $"example-{index + 1}");
            await SendAsync(client, post, cancellationToken);
        }
    }

    private static async Task<JsonNode> SendAsync(HttpClient client, HttpRequestMessage request, CancellationToken cancellationToken)
    {
        using HttpResponseMessage response = await client.SendAsync(request, cancellationToken);
        JsonNode? body = response.Content.Headers.ContentType?.MediaType?.EndsWith("json", StringComparison.Ordinal) == true
            ? await response.Content.ReadFromJsonAsync<JsonNode>(cancellationToken)
            : null;
        return response.IsSuccessStatusCode && body is not null
            ? body
            : throw new HttpRequestException((string?)body?["detail"] ?? $"The server answered {(int)response.StatusCode}.");
    }

    private static void Print(JsonArray history, Uri server)
    {
        Console.WriteLine($"The history of '{Name}', a workshop's weekly production plan:");
        Console.WriteLine();
        Terminal.WriteTable(
            Console.Out,
            [new("Revision", true), new("Reason"), new("Status"), new("Margin", true), new("Start"), new("Method"), new("Pivots", true)],
            history.Select(revision => Row(revision!, revision!["solve"]!)));
        Console.WriteLine();
        Console.WriteLine($"History: {new Uri(server, Revisions)}");
        Console.WriteLine($"Latest plan: {new Uri(server, $"{Revisions}/latest/solution")}");
    }

    private static string[] Row(JsonNode revision, JsonNode solve) =>
    [
        Text(revision["revision"]), Text(revision["reason"]), Text(solve["status"]), Terminal.Number((double?)solve["objective"]),
        Text(solve["start"]), Text(solve["method"]), Text(solve["pivots"]),
    ];

    private static string Text(JsonNode? value) => value?.ToString() ?? "-";

    private static Stream Resource(string name) => typeof(Example).Assembly.GetManifestResourceStream(name)!;
}
