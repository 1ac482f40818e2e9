namespace Scenarios.Server;

/// <summary>What a host may decide about the server.</summary>
public sealed record ServerOptions
{
    /// <summary>An Npgsql connection string. The server keeps everything in that database's schema <c>scenarios</c>.</summary>
    public required string ConnectionString { get; init; }

    /// <summary>The private key, in PEM, that signs audit bundles. It is made on first use.</summary>
    public string? SigningKeyFile { get; init; }

    /// <summary>The memory for idle models and solvers. The default is a quarter of what the process may use.</summary>
    public long CacheBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;

    /// <summary>The size of a model file, both as sent and unpacked.</summary>
    public long MostModelBytes { get; init; } = 1L << 30;

    /// <summary>The size of a JSON request body.</summary>
    public long MostRequestBytes { get; init; } = 1L << 28;

    /// <summary>The number of changes in one revision.</summary>
    public int MostChanges { get; init; } = 1_000_000;

    /// <summary>How long one analysis may take. Past it, the answer is partial and says so, or is refused.</summary>
    public TimeSpan AnalysisTime { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>How often to look for revisions that have no solve and that no message announced.</summary>
    public TimeSpan SweepInterval { get; init; } = TimeSpan.FromSeconds(2);
}
