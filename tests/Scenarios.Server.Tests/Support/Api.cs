using System.Net.Http.Json;
using System.Text;

namespace Scenarios.Server.Tests;

public sealed record Reply(int Status, byte[] Bytes, HttpResponseMessage Response)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => JsonNode.Parse(Bytes);

    public JsonNode Expect(int status)
    {
        Assert.True(Status == status, $"Wanted {status}, got {Status} {Text}{(Status == 500 ? FaultLog.CauseOf(Text) : "")}");
        return Bytes.Length == 0 ? null : Json;
    }

    /// <summary>Asserts problem details of that status whose detail holds each of the phrases.</summary>
    public void Refused(int status, params string[] phrases)
    {
        string detail = (string)Expect(status)["detail"];
        Assert.Equal("application/problem+json", Response.Content.Headers.ContentType.MediaType);
        Assert.All(phrases, phrase => Assert.Contains(phrase, detail));
    }
}

/// <summary>A client that knows only the contract. A path that does not start with a slash lies under the models.</summary>
public sealed class Api(Uri address) : IDisposable
{
    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = new(address, "/api/v1/models/"),
            Timeout = TimeSpan.FromMinutes(11),
        };

    public static string NewName() => $"m{Guid.NewGuid():N}";

    public static string ModelOf(string scenario) => scenario.Split('/')[0];

    /// <param name="body">Text and bytes go as they are, anything else as JSON.</param>
    public async Task<Reply> SendAsync(string method, string path, object body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new(method), path);
        request.Content = body switch
        {
            null => null,
            HttpContent content => content,
            string text => new ByteArrayContent(Encoding.UTF8.GetBytes(text)),
            byte[] bytes => new ByteArrayContent(bytes),
            _ => JsonContent.Create(body, options: Contracts.ContractJson.Options),
        };
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        HttpResponseMessage response = await Http.SendAsync(request);
        return new((int)response.StatusCode, await response.Content.ReadAsByteArrayAsync(), response);
    }

    public async Task<JsonNode> GetAsync(string path) => (await SendAsync("GET", path)).Expect(200);

    /// <returns>The path of the new model's base scenario.</returns>
    public async Task<string> ImportAsync(object file = null)
    {
        string name = NewName();
        (await SendAsync("PUT", $"{name}?wait=600", file ?? Textbook("furniture"))).Expect(201);
        return $"{name}/scenarios/base";
    }

    /// <returns>The new revision.</returns>
    public async Task<JsonNode> ChangeAsync(string scenario, params object[] changes) =>
        (await SendAsync("POST", $"{scenario}/revisions?wait=600", new { changes })).Expect(201);

    /// <returns>The path of the new scenario.</returns>
    public async Task<string> BranchAsync(string scenario, string name, int? revision = null)
    {
        string branch = $"{ModelOf(scenario)}/scenarios/{name}";
        (await SendAsync("PUT", branch, new { from = scenario.Split('/')[^1], revision })).Expect(201);
        return branch;
    }

    public async Task<int> LatestAsync(string scenario) => (int)(await GetAsync($"{scenario}/revisions/latest"))["revision"];

    /// <summary>Follows <c>next</c> to the end.</summary>
    public async Task<List<JsonNode>> ListAsync(string path, string part = "items")
    {
        List<JsonNode> items = [];
        for (JsonNode page; path is not null; path = (string)page["next"])
            items.AddRange((page = await GetAsync(path))[part].AsArray());
        return items;
    }

    public void Dispose() => Http.Dispose();
}
