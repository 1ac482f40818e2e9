using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Scenarios.Cli.Serve;

namespace Scenarios.Cli.Tests;

/// <summary>An ordinary mistake with <c>serve</c> is one line.</summary>
public sealed class MistakeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_port_in_use_leaves_no_cluster_running()
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();

        Outcome outcome = await RunningProgram.RunAsync("serve", "--data", _scratch.Root, "--urls", $"http://{holder.LocalEndpoint}");

        Assert.Equal($"Cannot listen on http://{holder.LocalEndpoint}: the port is in use; choose another with --urls.", outcome.Refusal());
        Assert.False(File.Exists(_scratch["postgres/postmaster.pid"]));
    }

    [Fact]
    public async Task An_unreachable_database_is_named_without_its_password()
    {
        // Bound but not listening, so the port is ours and refuses.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        Outcome outcome = await RunningProgram.RunAsync("serve", "--database", $"Host={closed.LocalEndPoint};Database=plans;Password=hush");

        Assert.StartsWith($"Cannot connect to the database 'plans' at {closed.LocalEndPoint}: ", outcome.Refusal());
        Assert.DoesNotContain("hush", outcome.Errors);
    }

    [Fact]
    public async Task A_database_user_who_may_not_create_the_schema_is_told_so()
    {
        await using TestDatabase server = await TestDatabase.StartAsync();
        string database = await server.CreateDatabaseAsync();
        await Sql.RunAsync(database, "CREATE ROLE guest LOGIN PASSWORD 'guest'; REVOKE CREATE ON SCHEMA public FROM PUBLIC");

        await using RunningProgram program = RunningProgram.Serve("--database", database + ";Username=guest;Password=guest");

        Assert.Matches("^Cannot set up the schema in .*permission denied", (await program.EndAsync()).Refusal());
    }

    [Theory]
    [InlineData("postgres://planner:hush@localhost/plans", "is not a connection string like")]
    [InlineData("Password=hush", "is not a connection string like")]
    [InlineData("", "The value of --database is empty.")]
    public async Task An_unreadable_database_setting_is_not_repeated(string setting, string expected)
    {
        Outcome outcome = await RunningProgram.RunAsync("serve", "--data", _scratch.Root, "--database", setting);

        Assert.Contains(expected, outcome.Refusal());
        Assert.DoesNotContain("hush", outcome.Errors);
    }

    [Fact]
    public async Task The_help_names_each_variable_but_not_its_value()
    {
        ProcessStartInfo start = RunningProgram.Describe("serve", "--help");
        start.Environment["SCENARIOS_DATABASE"] = "Password=hush";

        string help = (await RunningProgram.RunAsync(start)).Output;

        Assert.All(["SCENARIOS_URLS", "SCENARIOS_DATA]", "SCENARIOS_DATABASE", "SCENARIOS_EXAMPLE"], name => Assert.Contains(name, help));
        Assert.DoesNotContain("hush", help);
    }

    [Theory]
    [InlineData("5080")]
    [InlineData(";")]
    [InlineData("localhost:5080")]
    [InlineData("http://locahost:5080")]
    [InlineData("http://127.0.0.1:50x0")]
    [InlineData("http://127.0.0.1:70000")]
    [InlineData("http://127.0.0.1:5080/plans")]
    public void A_mistyped_address_is_not_taken_for_every_interface(string address) =>
        Assert.Contains($"'{address}'", Assert.Throws<CommandException>(() => ListenAddresses.Parse(address)).Message);

    [Theory]
    [InlineData("http://localhost:80/; http://[::1]:81", "http://localhost:80 http://[::1]:81")]
    [InlineData("http://localhost:0", "http://127.0.0.1:0")]
    [InlineData("http://+:5080", "http://*:5080")]
    [InlineData("https://0.0.0.0", "https://0.0.0.0:443")]
    public void An_address_is_spelled_out_for_Kestrel(string setting, string expected) =>
        Assert.Equal(expected, string.Join(' ', ListenAddresses.Parse(setting)));

    [Fact]
    public void The_default_address_is_on_loopback() => Assert.True(ListenAddresses.IsLoopback(ListenAddresses.Default));
}
