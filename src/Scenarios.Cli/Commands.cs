using System.CommandLine;
using Scenarios.Cli.Operate;
using Scenarios.Cli.Serve;
using Scenarios.Cli.Solve;

namespace Scenarios.Cli;

internal static class Commands
{
    public static RootCommand Root() => new("A what-if server for linear programs.")
    {
        ServeCommand.Create(), SolveCommand.Create(), new BundleCommands().Verify(), new BundleCommands().Restore(), DatabaseCommands.Rebuild(),
        new KeyCommands().Create(),
    };
}
