using System.CommandLine;
using System.Globalization;
using Scenarios.Contracts;

namespace Scenarios.Cli.Client;

internal static class PolicyCommand
{
    public static Command Create()
    {
        Option<string> approvals = Settings.Text(
                "--approvals",
                "N",
                "From how many people a revision needs one before a protected scenario takes it."
            ),
            separate = Settings.Text("--separate-approver", "yes|no", "Whether nobody may approve their own work."),
            reason = ClientCommand.Reason();
        Option<string[]> protect = Settings.List("--protect", "SCENARIO", "Let these take only merges of approved revisions."),
            unprotect = Settings.List("--unprotect", "SCENARIO", "Open these to changes again.");
        return ClientCommand.Create(
            "policy",
            "Show or change a model's rules for approval. What is not named stays as it is.",
            "A MODEL.",
            [protect, unprotect, approvals, separate, reason],
            async call =>
            {
                if (call.Subject != call.Target.Key.Model)
                    throw new CommandException($"A policy holds for a whole model, so name only '{call.Target.Key.Model}'.");
                string path = $"{call.Target.ModelPath}/policy";
                PolicyView policy = await call.Api.GetAsync<PolicyView>(path);
                if (call[unprotect].Except(policy.Protected).FirstOrDefault() is { } open)
                    throw new CommandException($"'{open}' is not protected.");
                if (call[protect].Length + call[unprotect].Length > 0 || (call[approvals] ?? call[separate]) is not null)
                {
                    var request = new PolicyRequest(
                        [.. policy.Protected.Union(call[protect]).Except(call[unprotect])],
                        call[approvals] is { } count ? Count(count)
                            : policy.Version == 0 ? 1
                            : policy.Approvals,
                        call[separate] is { } answer ? Settings.Word<Answer>(separate.Name, answer) == Answer.Yes : policy.SeparateApprover,
                        call[reason]
                    );
                    policy = await call.Api.SendAsync<PolicyView>(HttpMethod.Put, path, ApiClient.Json(request));
                }

                call.Print(policy, shown => Terminal.Line(shown.Version == 0 ? "The model has no policy." : shown.Describe()));
            }
        );
    }

    private static int Count(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? count
            : throw new CommandException($"The value of --approvals must be a whole number, not '{text}'.");

    private enum Answer
    {
        Yes,
        No,
    }
}
