using System.CommandLine;
using Scenarios.Audit;
using Scenarios.Cli.Serve;
using Scenarios.Contracts;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Histories;
using static Scenarios.Cli.Terminal;

namespace Scenarios.Cli.Operate;

/// <summary>Checks an audit bundle, and restores one.</summary>
internal sealed class BundleCommands
{
    private readonly Argument<string> _bundle = new("BUNDLE") { Description = "An audit bundle." };
    private readonly Option<string> _key = Settings.Text(
        "--trusted-key",
        "FILE",
        "One or more public keys, in PEM. One of them, or a successor, must have signed it."
    );
    private readonly Option<string> _head = Settings.Text("--head", "HASH", "The head hash that it must have.");
    private readonly Option<bool> _json = Settings.Json();

    public Command Verify()
    {
        Option<bool> exact = Settings.Flag(
            "--exact",
            "Also prove each basis optimal in rational arithmetic, or say by how much it is not."
        );
        var command = new Command("verify", "Check an audit bundle, with no server, database or solver.")
        {
            _bundle,
            _key,
            _head,
            exact,
            _json,
        };
        command.SetAction(parsed =>
        {
            using Stream bundle = Files.Open(parsed.GetRequiredValue(_bundle));
            VerifyOptions options = Options(parsed) with { IsExact = parsed.Read(exact) };
            Report(BundleVerifier.Verify(bundle, options), options, parsed.Read(_json));
        });
        return command;
    }

    public Command Restore()
    {
        var store = new StoreOptions();
        var command = new Command("restore", "Verify an audit bundle and put its model into a database.")
        {
            _bundle,
            _key,
            _head,
            store.Data,
            store.Database,
            _json,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using Stream bundle = Files.Open(parsed.GetRequiredValue(_bundle));
                await store.MaintainAsync(parsed, async database =>
                    Report(await database.RestoreAsync(bundle, Options(parsed), cancellation), Options(parsed), parsed.Read(_json))
                );
            }
        );
        return command;
    }

    private static void Report(Verification verified, VerifyOptions options, bool asJson)
    {
        var (model, head, signer, scenarios, revisions, unanswered, onSolversWord, journal, inexact) = verified;
        int approvals = journal.Count(line => line.Entry.Kind == JournalKind.Approved);
        PolicyView[] policies =
        [
            .. journal.Where(line => line.Entry.Policy is not null).Select((line, index) => Policies.View(index + 1, line.Entry)),
        ];
        if (asJson)
        {
            WriteJson(
                new
                {
                    model,
                    head,
                    signer,
                    scenarios,
                    revisions,
                    unanswered,
                    onSolversWord,
                    approvals,
                    inexact,
                    policies,
                }
            );
            return;
        }

        Console.WriteLine(
            $"The history of '{Printable(model)}' holds: {Count(scenarios, "scenario")}, {Count(revisions, "revision")}, "
                + $"{Count(approvals, "approval")}."
        );
        Console.WriteLine($"Head: {head}");
        Console.WriteLine($"Key:  {signer}");
        foreach (PolicyView policy in policies)
        {
            Line(
                $"Policy {policy.Version}, by {policy.Author} on {policy.RecordedAt:u}{(policy.Reason is null ? "" : $" ({policy.Reason})")}: {policy.Describe()}"
            );
        }
        if (policies.Length > 0)
            Console.WriteLine("Each revision of a protected scenario met the policy of its time.");
        if (unanswered > 0)
            Console.WriteLine($"{Count(unanswered, "solve")} pending or failed, with no answer to check.");
        if (onSolversWord > 0)
            Console.WriteLine($"In {Count(onSolversWord, "solve")} with integers, the bound is the solver's word, with no proof to check.");
        if (options.IsExact)
        {
            Console.WriteLine(
                inexact.Count == 0
                    ? "Every optimal basis is optimal in exact arithmetic."
                    : $"Optimal within the tolerances, but not exactly:\n{string.Join('\n', inexact.Select(Printable))}"
            );
        }
        if (options is { TrustedKey: null, ExpectedHead: null })
        {
            Console.WriteLine(
                "This shows that the bundle agrees with itself, and not who made it. For that, give --trusted-key or --head."
            );
        }
    }

    private VerifyOptions Options(ParseResult parsed)
    {
        using StreamReader? key = parsed.Read(_key) is { } path ? new(Files.Open(path)) : null;
        return new(key?.ReadToEnd(), parsed.Read(_head));
    }
}
