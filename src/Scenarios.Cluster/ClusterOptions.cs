using MysticMind.PostgresEmbed;

namespace Scenarios.Cluster;

internal sealed record ClusterOptions
{
    /// <summary>Takes a sentence for the operator when something slow or unexpected happens: a download, a restart.</summary>
    public Action<string> Report { get; init; } = _ => { };

    /// <summary>Folders that may hold PostgreSQL's programs, in order of preference. A <c>*</c> matches within one name.</summary>
    internal IReadOnlyList<string> SearchPatterns { get; init; } = InstallLocations.OnThisMachine();

    internal string DownloadFolder { get; init; } = PinnedDownload.DefaultFolder;

    internal string DownloadRepository { get; init; } = PgServerOptions.DefaultMavenRepo;

    /// <summary>Whether a new cluster is guarded by a password on loopback, for want of a Unix socket with file permissions.</summary>
    internal bool UsesLoopback { get; init; } = OperatingSystem.IsWindows();
}
