using System.CommandLine;
using Scenarios.Audit;
using Scenarios.Cli;
using Scenarios.Cli.Operate;
using Scenarios.Cli.Serve;
using Scenarios.Cli.Solve;
using Scenarios.Cluster;

var root = new RootCommand("A what-if server for linear programs.")
{
    ServeCommand.Create(), SolveCommand.Create(), new BundleCommands().Verify(), new BundleCommands().Restore(), DatabaseCommands.Rebuild(),
    new KeyCommands().Create(),
};

// The library's own handling of signals would end the process two seconds after one, perhaps before PostgreSQL has stopped.
var invocation = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
try
{
    return await root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null }).InvokeAsync(invocation);
}
catch (Exception error) when (error is CommandException or ClusterException or BundleException)
{
    Terminal.Tell(error.Message);
    return (error as CommandException)?.ExitCode ?? CommandException.Failure;
}
catch (Exception error)
{
    // A fault of ours, so its trace is wanted. Catching it is what makes the runtime unwind, and so stop the cluster.
    await Console.Error.WriteLineAsync(error.ToString());
    return CommandException.Failure;
}
