using System.CommandLine;

namespace Scenarios.Cli;

/// <summary>The options of every command that reads a user's file.</summary>
internal sealed class ReadingOptions
{
    public Option<bool> Relax { get; } = Settings.Flag("--relax-integers", "Treat integer variables as continuous instead of refusing the file.");

    public Option<string> Decimal { get; } = Settings.Text("--decimal", "point|comma", "The decimal mark of a spreadsheet, where its numbers leave that open.");

    public Option<string> Basis { get; } = Settings.Text("--basis", "FILE", "An MPS basis file to start from.");
}
