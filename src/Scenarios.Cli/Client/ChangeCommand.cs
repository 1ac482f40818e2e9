using System.CommandLine;
using System.Text.Json;
using Scenarios.Contracts;
using static Scenarios.Cli.Client.ResultText;

namespace Scenarios.Cli.Client;

internal static class ChangeCommand
{
    public static Command Create()
    {
        var inline = new Argument<string[]>("CHANGES") { Description = InlineChanges.Help };
        Option<string> file = Settings.Text("--file", "FILE", "Changes in JSON, CSV or xlsx instead. A sheet with a scenario column makes a branch for each.");
        Option<bool> preview = Settings.Flag("--preview", "Solve the changes of the command line, and record nothing.");
        var (reading, reason, requestId) = (new ReadingOptions(), ClientCommand.Reason(), ClientCommand.RequestId());
        return ClientCommand.Create("change", "Record changes as one revision, and solve it.", ClientCommand.LatestRevision, [inline, file, preview, reason, requestId, reading.Decimal], async call =>
        {
            List<ModelChange> changes = InlineChanges.Read(call.Parsed.GetValue(inline) ?? []);
            string revisions = $"{call.Target.ScenarioPath}/revisions";
            if (call[file] is null == (changes.Count == 0))
                throw new CommandException("Give either changes, such as 'rhs welding 458', or --file.");
            if (call[file] is { } path)
            {
                if (call[preview])
                    throw new CommandException("--preview takes changes on the command line, not --file.");
                string query = ApiClient.Query(revisions, ("reason", call[reason]), ("expectedRevision", call.Target.Revision), ("decimal", reading.Mark(call.Parsed)));
                await PrintAsync(call, await call.Api.SendAsync<JsonElement>(HttpMethod.Post, query, new StreamContent(Files.Open(path, ExitCode.RefusedFile)), call[requestId]));
            }
            else if (call[preview])
            {
                call.Print(await call.Api.PostAsync<PreviewView>($"{(await call.SolvedAsync()).RevisionPath}/previews", new RevisionRequest(changes)), Preview);
            }
            else
            {
                await call.RecordAsync(HttpMethod.Post, revisions, ApiClient.Json(new RevisionRequest(changes, call[reason], call.Target.Revision)), call[requestId]);
            }
        });
    }

    private static void Preview(PreviewView preview)
    {
        Terminal.Line($"Not recorded: {Outcome(preview.Solve)}{(preview.ObjectiveDelta is null ? "" : $", a change of {Signed(preview.ObjectiveDelta)}")}");
        Moves(preview.Variables, preview.Constraints);
    }

    /// <param name="answer">A revision, or the page of a batch.</param>
    private static async Task PrintAsync(Call call, JsonElement answer)
    {
        if (!answer.TryGetProperty("items", out JsonElement batch))
        {
            call.Print(await call.Api.SolvedAsync(answer.Deserialize<RevisionView>(ContractJson.Options)!), Revision);
            return;
        }

        call.Print(new Page<BatchResult>(batch.Deserialize<BatchResult[]>(ContractJson.Options)!, null), page => Terminal.WriteTable(
            Console.Out,
            ["Scenario", ">Revision", "Status", ">Objective", ">Change"],
            page.Items.Select(made => new[] { made.Scenario, $"{made.Revision}", Word(made.Solve.Status), Terminal.Number(made.Solve.Objective), Signed(made.ObjectiveDelta) })));
    }
}
