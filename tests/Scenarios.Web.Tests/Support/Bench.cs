using System.Net.Http.Json;
using Scenarios.Cluster;
using Scenarios.Web.Tests;

[assembly: AssemblyFixture(typeof(Bench))]

namespace Scenarios.Web.Tests;

/// <summary>One Chromium, one PostgreSQL and one <c>scenarios serve</c> for the whole run.</summary>
public sealed class Bench : IAsyncLifetime
{
    private const float PatienceMilliseconds = 300_000;

    private readonly Scratch _scratch = new();
    private PrivateCluster _postgres;
    private ServerProcess _server;
    private IPlaywright _playwright;
    private IBrowser _browser;
    private Task _largePlan;
    private object _gate;

    public static string Furniture => File.ReadAllText(Path.Combine(Repository.Root, "tests/textbook/furniture.lp"));

    public HttpClient Api { get; } = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(11) };

    public async ValueTask InitializeAsync()
    {
        _postgres = await PrivateCluster.StartAsync(_scratch.Root, default);

        // A debug build takes long over the large plan, the more so beside other tests. No test here is about a time limit.
        _server = Serve(_postgres.ConnectionString, "--analysis-seconds", "600");
        SetDefaultExpectTimeout(PatienceMilliseconds);
        Api.BaseAddress = new(await _server.AddressAsync(), "/api/v1/models/");
        _playwright = await Playwright.CreateAsync();
        if (Chromium.Find() is { } chromium)
        {
            _browser = await _playwright.Chromium.LaunchAsync(
                new() { ExecutablePath = chromium, Args = ["--disable-gpu", "--disable-quic"] }
            );
        }
    }

    public async Task<Visit> OpenAsync(string path, Uri server = null, string locale = "en-GB")
    {
        Requirement.Need(_browser is not null, "Chromium on the PATH: install Debian's chromium");
        var visit = new Visit(
            await _browser.NewPageAsync(new() { BaseURL = new Uri(server ?? Api.BaseAddress, "/").AbsoluteUri, Locale = locale }),
            _server
        );
        visit.Page.SetDefaultTimeout(PatienceMilliseconds);
        await visit.Page.GotoAsync(path);
        return visit;
    }

    public async Task ImportAsync(string model, string file = null)
    {
        using var content = new StringContent(file ?? Furniture);
        (await Api.PutAsync(model, content, Token)).EnsureSuccessStatusCode();
    }

    /// <summary>A new scenario of the plan of 10,000 rows, from its approved import.</summary>
    /// <returns>The address of its first page.</returns>
    public async Task<string> LargePlanAsync(string scenario, params object[] changes)
    {
        await LazyInitializer.EnsureInitialized(ref _largePlan, ref _gate, ImportLargePlanAsync);
        await BranchAsync("plan", scenario);
        foreach (object change in changes)
            await ChangeAsync("plan", scenario, null, change);
        return $"/models/plan/{scenario}";
    }

    public async Task ChangeAsync(string model, string scenario, string reason, params object[] changes) =>
        (
            await Api.PostAsJsonAsync($"{model}/scenarios/{scenario}/revisions?wait=600", new { changes, reason }, Token)
        ).EnsureSuccessStatusCode();

    public async Task BranchAsync(string model, string scenario) =>
        (await Api.PutAsJsonAsync($"{model}/scenarios/{scenario}", new { from = "base" }, Token)).EnsureSuccessStatusCode();

    public ServerProcess Serve(string database, params string[] arguments) =>
        new(["--data", _scratch["keys"], .. arguments], ("SCENARIOS_DATABASE", database));

    public async Task<string> NewDatabaseAsync()
    {
        string name = $"test_{Guid.NewGuid():N}";
        await Sql.RunAsync(_postgres.ConnectionString, $"CREATE DATABASE {name} TEMPLATE template0");
        return $"{_postgres.ConnectionString};Database={name}";
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? default);
        _playwright.Dispose();
        Api.Dispose();
        await _server.DisposeAsync();
        await _postgres.DisposeAsync();
        _scratch.Dispose();
    }

    private async Task ImportLargePlanAsync()
    {
        using var file = new StreamContent(File.OpenRead(Path.Combine(Repository.Root, "examples/plan-10k.mps.gz")));
        (await Api.PutAsync("plan?wait=600", file)).EnsureSuccessStatusCode();
        (await Api.PostAsync("plan/scenarios/base/revisions/1/approvals", null)).EnsureSuccessStatusCode();
    }
}
