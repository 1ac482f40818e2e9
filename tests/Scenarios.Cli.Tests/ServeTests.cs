using System.Diagnostics;
using System.Net;

namespace Scenarios.Cli.Tests;

public sealed class ServeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("INT", null)]
    [InlineData("TERM", "nobody")]
    public async Task It_serves_from_a_closed_home_folder_and_a_signal_stops_everything(string signal, string? user)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Elsewhere the default folder does not follow HOME.");
        string home = Directory.CreateDirectory(_scratch.Open()["home"]).FullName;
        await RunToolAsync("chmod", "700", home);
        ProcessStartInfo start =
            user is not null && Environment.IsPrivilegedProcess ? await AsUserAsync(user, home) : RunningProgram.Describe("serve");
        start.Environment["HOME"] = home;
        start.Environment["SCENARIOS_URLS"] = RunningProgram.AnyPort;
        start.Environment["PGDATA"] = _scratch["another cluster"];
        start.Environment.Remove("XDG_DATA_HOME");
        string data = Path.Combine(home, ".local/share/scenarios");

        await using var server = new RunningProgram(start);
        using HttpClient client = await server.ConnectAsync();
        await UntilAsync(async () => (await client.GetAsync("/health/ready", Token)).StatusCode == HttpStatusCode.OK);
        int postgres = PostmasterOf(data);
        Outcome second = await RunningProgram.RunAsync(start);
        Outcome outcome = await server.StopAsync(signal);

        Assert.StartsWith($"Another server is using the data folder '{data}'", second.Refusal());
        string address = client.BaseAddress.OriginalString;
        Assert.Equal(
            new Outcome(
                0,
                $"Data: {data}\nWorkbench: {address}/\nAPI reference: {address}/reference\nListening on {address} (Ctrl+C stops)",
                ""
            ),
            outcome with
            {
                Errors = "",
            }
        );
        Assert.Matches(start.UserName is null or "" ? "^$" : "^(The workbench's files are out of reach.*)?$", outcome.Errors);
        Assert.False(File.Exists(Path.Combine(data, "postgres/postmaster.pid")));
        await UntilAsync(() => Task.FromResult(!IsRunning(postgres)));
        Assert.Equal("700", await RunToolAsync("stat", "-c", "%a", home));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_first_start_killed_during_initdb_leaves_nothing_in_the_way(bool withInitdb)
    {
        await using RunningProgram first = RunningProgram.Serve("--data", _scratch.Root);
        await UntilAsync(() =>
            Task.FromResult(Directory.GetDirectories(_scratch.Root).Any(attempt => File.Exists($"{attempt}/cluster/PG_VERSION")))
        );
        await KillAsync(first.Id, withInitdb);
        Assert.False(Directory.Exists(_scratch["postgres"]));

        await using Cluster.PrivateCluster cluster = await Cluster.PrivateCluster.StartAsync(_scratch.Root, Token);

        Assert.Equal(1, await Sql.RunAsync(cluster.ConnectionString, "SELECT 1"));
        Assert.Equal([_scratch["postgres"]], Directory.GetDirectories(_scratch.Root));
    }

    [Fact]
    public async Task A_signal_during_start_up_is_an_ordinary_end()
    {
        await using RunningProgram server = RunningProgram.Serve("--data", _scratch.Root);
        await UntilAsync(() => Task.FromResult(File.Exists(_scratch["postgres/postmaster.pid"])));

        Outcome outcome = await server.StopAsync("INT");

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Errors));
        Assert.False(File.Exists(_scratch["postgres/postmaster.pid"]));
    }

    /// <summary>Runs a copy of the program, since the build may lie where only root can go.</summary>
    private async Task<ProcessStartInfo> AsUserAsync(string user, string home)
    {
        await RunToolAsync("cp", "-R", AppContext.BaseDirectory, _scratch["program"]);
        await RunToolAsync("chown", "-R", user, home, _scratch["program"]);
        ProcessStartInfo start = RunningProgram.Describe(_scratch["program"], ["serve"]);
        (start.UserName, start.WorkingDirectory) = (user, home);
        return start;
    }

    private static async Task<string> RunToolAsync(string program, params string[] arguments)
    {
        Outcome outcome = await RunningProgram.RunAsync(new ProcessStartInfo(program, arguments));
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return outcome.Output;
    }
}
