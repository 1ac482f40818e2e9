using System.CommandLine;
using Scenarios.Audit;
using Scenarios.Cli;
using Scenarios.Cluster;

// The library's own handling of signals would end the process two seconds after one, perhaps before PostgreSQL has stopped.
var invocation = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
try
{
    return await Commands.Root().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null }).InvokeAsync(invocation);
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
