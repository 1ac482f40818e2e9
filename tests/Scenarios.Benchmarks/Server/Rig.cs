using Npgsql;
using Scenarios.Cluster;

namespace Scenarios.Benchmarks;

/// <summary>A durable private PostgreSQL in a temporary folder, and a server process on it.</summary>
internal sealed class Rig : IAsyncDisposable
{
    /// <summary>Where a figure is that of a fresh server, the quickest of so many counts, as it does of a peer's runs.</summary>
    public const int FreshStarts = 3;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("scenarios-benchmark-");
    private PrivateCluster _cluster;
    private ServerProcess _server;

    public Client Client { get; private set; }

    public Uri Address { get; private set; }

    public string Folder => _folder.FullName;

    public string ConnectionString => _cluster.ConnectionString;

    /// <summary>The most memory that the server's process has held since its start.</summary>
    public long PeakBytes => _server.PeakBytes;

    public static async Task<Rig> StartAsync()
    {
        var rig = new Rig();
        rig._cluster = await PrivateCluster.StartAsync(rig._folder.FullName, CancellationToken.None);
        await rig.RestartAsync();
        return rig;
    }

    public async Task RestartAsync(params string[] arguments)
    {
        await StopServerAsync();
        _server = new(["--database", ConnectionString, "--data", Folder, .. arguments]);
        Client = new(Address = await _server.AddressAsync());
        await Client.GetAsync("/health/ready");
    }

    public async Task StopServerAsync()
    {
        Client?.Dispose();
        await (_server?.DisposeAsync() ?? default);
        _server = null;
    }

    /// <summary>Tables and indexes on disk.</summary>
    public async Task<long> DatabaseBytesAsync() => (long)await SqlAsync("SELECT pg_database_size(current_database())");

    public async Task<object> SqlAsync(string sql)
    {
        await using var source = NpgsqlDataSource.Create($"{ConnectionString};Command Timeout=0");
        await using NpgsqlCommand command = source.CreateCommand(sql);
        return await command.ExecuteScalarAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await StopServerAsync();
        await _cluster.DisposeAsync();
        _folder.Delete(recursive: true);
    }
}
