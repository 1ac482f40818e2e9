using System.CommandLine;

namespace Scenarios.Cli.Client;

/// <summary>The options that keep a command to one variable or constraint.</summary>
internal sealed class NameFilter
{
    public Option<string> Variable { get; } = Settings.Text("--variable", "NAME", "Only this variable.");

    public Option<string> Constraint { get; } = Settings.Text("--constraint", "NAME", "Only this constraint.");

    public string Apply(Call call, string path) => ApiClient.Query(path, ("variable", call[Variable]), ("constraint", call[Constraint]));
}
