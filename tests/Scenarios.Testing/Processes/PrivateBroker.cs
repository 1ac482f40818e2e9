using System.Collections.Concurrent;
using System.Diagnostics;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Scenarios.Testing;

/// <summary>A RabbitMQ node of its own on loopback, in a temporary folder: conda-forge's build in <c>SCENARIOS_RABBITMQ</c>, or else Debian's.</summary>
public sealed class PrivateBroker : IAsyncDisposable
{
    private const string DebianPackages = "/usr/lib/rabbitmq/lib";

    private static readonly string Conda = Environment.GetEnvironmentVariable("SCENARIOS_RABBITMQ") is { Length: > 0 } folder
        ? folder
        : null;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("scenarios-broker-");
    private readonly int _port = Ports.Free(),
        _mapperPort = Ports.Free(),
        _distributionPort = Ports.Free();
    private Process _mapper;
    private Process _node;

    public Uri Address => new($"amqp://guest:guest@127.0.0.1:{_port}");

    /// <param name="settings">Lines for <c>rabbitmq.conf</c>.</param>
    public static async Task<PrivateBroker> StartAsync(params string[] settings)
    {
        Requirement.Need(Conda is not null || Directory.Exists(DebianPackages), "RabbitMQ: see docs/running.md");
        var broker = new PrivateBroker();
        await File.WriteAllLinesAsync(
            broker.In("rabbitmq.conf"),
            [$"listeners.tcp.1 = 127.0.0.1:{broker._port}", "distribution.listener.interface = 127.0.0.1", .. settings]
        );
        await File.WriteAllTextAsync(broker.In("plugins"), "[].");
        broker._mapper = Process.Start(
            Conda is null ? "epmd" : Path.Combine(Conda, "bin", "epmd"),
            ["-address", "127.0.0.1", "-port", $"{broker._mapperPort}"]
        );
        await broker.ResumeAsync();
        return broker;
    }

    public static void NeedVersion4() => Requirement.Need(Conda is not null, "RabbitMQ 4 in SCENARIOS_RABBITMQ: see docs/running.md");

    public Task<IConnection> ConnectAsync() =>
        new ConnectionFactory
        {
            Uri = Address,
            AutomaticRecoveryEnabled = false,
            MaxInboundMessageBodySize = 1 << 29,
        }.CreateConnectionAsync();

    /// <summary>As <c>kill -9</c>.</summary>
    public async Task KillAsync()
    {
        _node.Kill(entireProcessTree: true);
        await _node.WaitForExitAsync();
    }

    /// <summary>Starts the node on the data that it has, and waits until it takes connections.</summary>
    public async Task ResumeAsync()
    {
        string home = Conda is null ? Directory.GetDirectories(DebianPackages).Max() : Path.Combine(Conda, "lib", "rabbitmq");
        var start = new ProcessStartInfo(Path.Combine(home, "sbin", "rabbitmq-server"))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (Conda is not null)
            start.Environment["PATH"] = $"{Path.Combine(Conda, "bin")}{Path.PathSeparator}{start.Environment["PATH"]}";
        start.Environment["HOME"] = start.Environment["RABBITMQ_LOG_BASE"] = start.WorkingDirectory = _folder.FullName;
        start.Environment["RABBITMQ_NODENAME"] = $"scenarios{_port}@localhost";
        start.Environment["RABBITMQ_CONFIG_FILE"] = In("rabbitmq.conf");
        start.Environment["RABBITMQ_MNESIA_BASE"] = In("data");
        start.Environment["RABBITMQ_ENABLED_PLUGINS_FILE"] = In("plugins");
        start.Environment["RABBITMQ_DIST_PORT"] = $"{_distributionPort}";
        start.Environment["ERL_EPMD_PORT"] = $"{_mapperPort}";
        start.Environment["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = "-start_epmd false +sbwt none +sbwtdcpu none +sbwtdio none";

        // The script then becomes the node instead of its parent, so the process that is awaited is the one that holds the ports.
        start.Environment["RUNNING_UNDER_SYSTEMD"] = "true";
        _node = Process.Start(start);
        ConcurrentQueue<string> output = [];
        _node.OutputDataReceived += (_, line) => output.Enqueue(line.Data);
        _node.ErrorDataReceived += (_, line) => output.Enqueue(line.Data);
        _node.BeginOutputReadLine();
        _node.BeginErrorReadLine();
        for (long began = Stopwatch.GetTimestamp(); ; await Task.Delay(200))
        {
            try
            {
                await using IConnection connection = await ConnectAsync();
                return;
            }
            catch (BrokerUnreachableException) when (!_node.HasExited && Stopwatch.GetElapsedTime(began) < TimeSpan.FromMinutes(3))
            {
                // It is still starting.
            }
            catch (BrokerUnreachableException exception)
            {
                throw new InvalidOperationException($"RabbitMQ did not start:\n{string.Join('\n', output)}", exception);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        _mapper.Kill();
        _folder.Delete(recursive: true);
    }

    private string In(string name) => Path.Combine(_folder.FullName, name);
}
