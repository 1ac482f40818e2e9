using System.Collections.Concurrent;
using System.Diagnostics;

namespace Scenarios.Testing;

/// <summary><c>scenarios serve</c> as a process of its own.</summary>
public sealed class ServerProcess : IAsyncDisposable
{
    private const string Announcement = "Listening on ";

    private readonly Process _process;
    private bool _isKilled;
    private readonly ConcurrentQueue<string> _log = [];
    private readonly TaskCompletionSource<Uri> _address = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>It listens on a free loopback port unless the environment gives <c>SCENARIOS_URLS</c>.</summary>
    public ServerProcess(string[] arguments, params (string Name, string Value)[] environment)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Path.Combine(BuildFolder, "scenarios.dll"), "serve", .. arguments]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["SCENARIOS_URLS"] = "http://127.0.0.1:0";
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        _process = Process.Start(start);
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data);
        _process.OutputDataReceived += (_, line) =>
        {
            if (line.Data is null)
                _address.TrySetResult(null);
            else if (line.Data.StartsWith(Announcement, StringComparison.Ordinal))
                _address.TrySetResult(new(line.Data[Announcement.Length..].Split(' ')[0]));
        };
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>By default, the copy beside the caller.</summary>
    public static string BuildFolder { get; set; } = AppContext.BaseDirectory;

    public string Log => string.Join('\n', _log);

    public bool HasExited => _process.HasExited;

    public long PeakBytes
    {
        get
        {
            _process.Refresh();
            return _process.PeakWorkingSet64;
        }
    }

    public async Task<Uri> AddressAsync() =>
        await _address.Task.WaitAsync(TimeSpan.FromMinutes(2)) ?? throw new InvalidOperationException($"The server ended: {Log}");

    /// <summary>The ids of the processes that it has started. Only on Linux.</summary>
    public IEnumerable<int> Children() =>
        from process in Process.GetProcesses()
        where ParentOf(process.Id) == $"{_process.Id}"
        select process.Id;

    /// <summary>As <c>kill -9</c>.</summary>
    public async ValueTask DisposeAsync()
    {
        if (_isKilled)
            return;
        _isKilled = true;
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
    }

    private static string ParentOf(int id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ')[1];
        }
        catch (IOException)
        {
            return null;
        }
    }
}
