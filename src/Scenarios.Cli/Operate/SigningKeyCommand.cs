using System.CommandLine;
using Scenarios.Cli.Serve;
using Scenarios.Server;
using Scenarios.Server.Auditing;

namespace Scenarios.Cli.Operate;

internal static class SigningKeyCommand
{
    public static Command Create()
    {
        var (store, json, file) = (new StoreOptions(), Settings.Json(), ServerSettings.SigningKey());
        var command = new Command(
            "rotate-signing-key",
            "Sign bundles with a new key from now on. Whoever trusts the old one can verify those too."
        )
        {
            store.Data,
            file,
            json,
        };
        command.SetAction(parsed =>
        {
            string path = ServerSettings.SigningKeyFile(parsed.Read(file), store.Folder(parsed))
                ?? throw new CommandException("Name the key with --signing-key.");
            try
            {
                var (retired, key) = new SigningKey(new() { ConnectionString = "", SigningKeyFile = path }).Rotate();
                Terminal.Result(
                    parsed.Read(json),
                    new { key, retired },
                    $"The key {key} takes the place of {retired}. Back up {path} again."
                );
            }
            catch (RefusalException refusal)
            {
                throw new CommandException(refusal.Message);
            }
        });
        return command;
    }
}
