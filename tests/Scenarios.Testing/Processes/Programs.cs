using System.Diagnostics;

namespace Scenarios.Testing;

/// <summary>Other people's programs, where the PATH or Debian has them.</summary>
public static class Programs
{
    private const string PostgresVersions = "/usr/lib/postgresql";

    /// <summary>Skips the test if there is no such program.</summary>
    public static string Need(string name, string package)
    {
        string[] postgres = Directory.Exists(PostgresVersions) ? Directory.GetDirectories(PostgresVersions) : [];
        string[] folders =
        [
            .. postgres.OrderDescending().Select(version => Path.Combine(version, "bin")),
            .. Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator),
            "/usr/sbin",
        ];
        string found = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Requirement.Need(found is not null, $"{name}: install Debian's {package}");
        return found;
    }

    /// <returns>What it wrote.</returns>
    public static async Task<string> RunAsync(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start);
        string output = string.Concat(await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()));
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{start.FileName} failed: {output}");
    }
}
