using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Scenarios.Cluster;

/// <summary>A folder with PostgreSQL's server programs.</summary>
internal sealed partial record Installation(string Folder, int Major)
{
    private static readonly string[] Needed = ["postgres", "initdb", "pg_ctl"];

    public string Initdb => Program(Folder, "initdb");

    public string Control => Program(Folder, "pg_ctl");

    /// <returns>Null if the folder has only the clients, or programs that the account cannot run.</returns>
    public static async Task<Installation?> ProbeAsync(string folder, ServiceAccount account, CancellationToken cancellationToken)
    {
        if (!Needed.All(name => File.Exists(Program(folder, name))))
            return null;
        try
        {
            ToolResult result = await Tool.RunAsync(account.Describe(Program(folder, "postgres"), "--version"), cancellationToken);
            return result.Succeeded && VersionLine().Match(result.Output) is { Success: true } match
                ? new Installation(folder, int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
                : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private static string Program(string folder, string name) => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name);

    [GeneratedRegex(@"\(PostgreSQL\) ([0-9]{1,4})")]
    private static partial Regex VersionLine();
}
