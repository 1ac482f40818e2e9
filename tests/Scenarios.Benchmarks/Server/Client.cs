using System.Diagnostics;
using System.Text.Json;
using Scenarios.Contracts;

namespace Scenarios.Benchmarks;

/// <summary>Times requests from sending until the whole answer has arrived, in milliseconds.</summary>
internal sealed class Client(Uri address) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new(address, "/api/v1/models/"),
        Timeout = TimeSpan.FromMinutes(11),
    };

    public async Task<(double Time, byte[] Answer)> SendAsync(HttpMethod method, string path, object body = null)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Content = body is null ? null : new ByteArrayContent(body as byte[] ?? JsonSerializer.SerializeToUtf8Bytes(body));
        long started = Stopwatch.GetTimestamp();
        using HttpResponseMessage response = await _http.SendAsync(request);
        double time = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        return response.IsSuccessStatusCode
            ? (time, await response.Content.ReadAsByteArrayAsync())
            : throw new InvalidOperationException($"{method} {path}: {await response.Content.ReadAsStringAsync()}");
    }

    public async Task<double> GetAsync(string path) => (await SendAsync(HttpMethod.Get, path)).Time;

    public async Task<double> ImportAsync(string model, byte[] file, ReferenceStep step) =>
        Checked(await SendImportAsync(model, file), step);

    public async Task<double> ChangeAsync(string model, ReferenceStep step, string scenario = "base") =>
        Checked(await SendChangeAsync(model, step, scenario), step);

    /// <summary>Imports a model and replays its history.</summary>
    /// <returns>For each step, the whole request's time and the server's own account of the solve.</returns>
    public async Task<List<(double Request, SolveView Solve)>> RunAsync(string model, byte[] file, IEnumerable<ReferenceStep> steps)
    {
        List<(double, SolveView)> results = [];
        foreach (ReferenceStep step in steps)
        {
            var (time, answer) = await (results.Count == 0 ? SendImportAsync(model, file) : SendChangeAsync(model, step, "base"));
            results.Add((time, Check(answer, step)));
        }
        return results;
    }

    public async Task<List<double>> ReplayAsync(string model, IEnumerable<ReferenceStep> steps)
    {
        List<double> times = [];
        foreach (ReferenceStep step in steps)
            times.Add(await ChangeAsync(model, step));
        return times;
    }

    public void Dispose() => _http.Dispose();

    public static SolveView Check(byte[] answer, ReferenceStep step)
    {
        RevisionView revision = JsonSerializer.Deserialize<RevisionView>(answer, ContractJson.Options);
        if (!step.Answer.Agrees(Enum.Parse<SolveStatus>($"{revision.Solve.Status}"), revision.Solve.Objective))
            throw new InvalidOperationException($"A wrong answer at revision {revision.Revision} of {revision.Model}.");
        return revision.Solve;
    }

    private Task<(double Time, byte[] Answer)> SendImportAsync(string model, byte[] file) =>
        SendAsync(HttpMethod.Put, $"{model}?wait=600", file);

    private Task<(double Time, byte[] Answer)> SendChangeAsync(string model, ReferenceStep step, string scenario) =>
        SendAsync(HttpMethod.Post, $"{model}/scenarios/{scenario}/revisions?wait=600", new { changes = ModelJson.Spelled(step.Changes) });

    private static double Checked((double Time, byte[] Answer) reply, ReferenceStep step)
    {
        Check(reply.Answer, step);
        return reply.Time;
    }
}
