using System.CommandLine;
using Scenarios.Cluster;

namespace Scenarios.Cli.Serve;

internal static class ServeCommand
{
    public static Command Create()
    {
        Option<string> urls = Settings.Text("--urls", "URL", $"Where to listen; separate several by ';'. Default: {ListenAddresses.Default}.");
        Option<string> data = Settings.Text("--data", "DIR", $"The folder of the private PostgreSQL cluster. Default: {DefaultData()}.");
        Option<string> database = Settings.Text("--database", "CONNECTION", "An Npgsql connection string, to use no private cluster.");
        Option<bool> example = Settings.Flag("--example", "Take a small production plan through a few what-ifs, and keep serving.");

        var command = new Command("serve", "Run the server.") { urls, data, database, example };
        command.SetAction(async (parsed, _) =>
        {
            string[] addresses = ListenAddresses.Parse(parsed.Read(urls) ?? ListenAddresses.Default);
            using var signals = new StopSignals();
            try
            {
                await RunAsync(addresses, parsed.Read(data), parsed.Read(database), parsed.Read(example), signals.Token);
            }
            catch (Exception error) when (error is OperationCanceledException or ClusterException && signals.ArrivesSoon())
            {
                // Being asked to stop is the ordinary end, during start-up too.
            }
        });
        return command;
    }

    private static async Task RunAsync(string[] addresses, string? data, string? database, bool example, CancellationToken stopping)
    {
        if (database is not null)
        {
            string place = await ExternalDatabase.CheckAsync(database, stopping);
            await WebServer.RunAsync(addresses, database, place, example, stopping);
            return;
        }

        data = Path.GetFullPath(data ?? DefaultData() ?? throw new CommandException("There is no home folder; name a folder with --data."));
        await using PrivateCluster cluster = await PrivateCluster.StartAsync(data, new ClusterOptions { Report = Terminal.Tell }, stopping);
        await WebServer.RunAsync(addresses, cluster.ConnectionString, data, example, stopping);
    }

    private static string? DefaultData()
    {
        // Only on Linux can the account that runs PostgreSQL for root be let into a folder below a closed one.
        string parent = OperatingSystem.IsMacOS() && Environment.IsPrivilegedProcess
            ? "/Library/Application Support"
            : Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return parent == "" ? null : Path.Combine(parent, "scenarios");
    }
}
