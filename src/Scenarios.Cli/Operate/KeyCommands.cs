using System.CommandLine;
using Scenarios.Cli.Serve;
using Scenarios.Server;
using Scenarios.Server.Access;

namespace Scenarios.Cli.Operate;

/// <summary>
/// Makes, lists and revokes credentials, in the database itself: the first key cannot be asked of a server that needs one.
/// </summary>
internal sealed class KeyCommands
{
    private readonly StoreOptions _store = new();
    private readonly Option<bool> _json = Settings.Json();
    private readonly Argument<string> _name = new("NAME") { Description = "The author that is recorded for it." };

    public Command Create() => new("keys", "Make, list and revoke API keys.") { Add(), List(), Revoke() };

    private Command Add()
    {
        Option<string> roles = Settings.Text(
            "--roles",
            "LIST",
            "Any of read, plan, approve and admin, separated by commas. Default: read."
        );
        Option<string> models = Settings.Text("--models", "PATTERNS", "Limit it to these models, such as 'emea-*,shared'. Default: all.");
        Option<bool> brokerUser = Settings.Flag("--broker-user", "Give the roles to the RabbitMQ user of this name, with no key.");
        var command = new Command("add", "Make a key and print it, once. From the first one on, every call needs a key or a token.")
        {
            _name,
            roles,
            models,
            brokerUser,
        };
        return Acting(command, async (parsed, credentials) =>
        {
            string name = parsed.GetRequiredValue(_name);
            if (string.IsNullOrWhiteSpace(name) || name.Length > 255 || name.Any(char.IsControl))
                throw new CommandException("A key's name is 1 to 255 printable characters.");
            Role[] granted = [.. (parsed.Read(roles) ?? "read").Split(',').Select(word => Settings.Word<Role>("--roles", word))];
            string[] patterns = parsed.Read(models)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
            Array.ForEach(patterns, CheckPattern);
            string key = await credentials.AddAsync(name, granted, parsed.Read(brokerUser), default, patterns)
                ?? throw new CommandException($"The name '{name}' is in use; revoke it first.");
            Terminal.Result(
                parsed.Read(_json),
                new
                {
                    name,
                    roles = granted,
                    models = patterns is [] ? ["*"] : patterns,
                    key = key == "" ? null : key,
                },
                key == "" ? $"The broker user '{name}' has its roles." : key
            );
        });
    }

    private static void CheckPattern(string pattern)
    {
        try
        {
            ScenarioKey.Parse(pattern.Replace('*', 'x'));
        }
        catch (RefusalException)
        {
            throw new CommandException($"'{pattern}' in --models fits no model's name. Write a name, with * for any text.");
        }
    }

    private Command List() => Acting(new("list", "List the keys, without their secrets."), async (parsed, credentials) =>
        {
            IReadOnlyList<Credential> all = await credentials.ListAsync(default);
            if (parsed.Read(_json))
            {
                Terminal.WriteJson(all);
                return;
            }

            Terminal.WriteTable(
                Console.Out,
                ["Name", "Kind", "Roles", "Made", "Revoked", "Id"],
                all.Select(found =>
                    new[]
                    {
                        found.Name,
                        found.IsBrokerUser ? "broker user" : "key",
                        string.Join(',', found.Roles),
                        $"{found.CreatedAt:u}",
                        $"{found.RevokedAt:u}",
                        found.Id,
                    }
                )
            );
        });

    private Command Revoke() =>
        Acting(new("revoke", "Revoke a key. Running servers refuse it within a second.") { _name }, async (parsed, credentials) =>
        {
            string name = parsed.GetRequiredValue(_name);
            if (!await credentials.RevokeAsync(name, default))
                throw new CommandException($"There is no key in use named '{name}'.");
            Terminal.Result(parsed.Read(_json), new { name, revoked = true }, $"Revoked '{name}'.");
        });

    private Command Acting(Command command, Func<ParseResult, Credentials, Task> act)
    {
        Array.ForEach<Option>([_store.Data, _store.Database, _json], command.Add);
        command.SetAction((parsed, _) => _store.MaintainAsync(parsed, database => act(parsed, database.Credentials)));
        return command;
    }
}
