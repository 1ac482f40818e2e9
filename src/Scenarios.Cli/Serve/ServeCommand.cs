using System.CommandLine;
using Scenarios.Cluster;
using Scenarios.Server;

namespace Scenarios.Cli.Serve;

internal static class ServeCommand
{
    public static Command Create()
    {
        var store = new StoreOptions();
        Option<string> urls = Settings.Text("--urls", "URL", $"Where to listen; separate several by ';'. Default: {ListenAddresses.Default}.");
        Option<string> signingKey = Settings.Text("--signing-key", "FILE", "The key that signs audit bundles, made on first use. Default: signing-key.pem in the data folder.");
        Option<bool> example = Settings.Flag("--example", "Take a small production plan through a few what-ifs, and keep serving.");
        var command = new Command("serve", "Run the server.") { urls, store.Data, store.Database, signingKey, example };
        command.SetAction(async (parsed, _) =>
        {
            string[] addresses = ListenAddresses.Parse(parsed.Read(urls) ?? ListenAddresses.Default);
            var options = new ServerOptions
            {
                ConnectionString = "",
                SigningKeyFile = parsed.Read(signingKey) ?? (store.Folder(parsed) is { } folder ? Path.Combine(folder, "signing-key.pem") : null),
            };
            using var signals = new StopSignals();
            try
            {
                await store.UseAsync(
                    parsed, mayShare: false, (database, place) => WebServer.RunAsync(addresses, options with { ConnectionString = database }, place, parsed.Read(example), signals.Token), signals.Token);
            }
            catch (Exception error) when (error is OperationCanceledException or ClusterException && signals.ArrivesSoon())
            {
                // Being asked to stop is the ordinary end, during start-up too.
            }
        });
        return command;
    }
}
