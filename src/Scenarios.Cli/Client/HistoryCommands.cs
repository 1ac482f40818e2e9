using System.CommandLine;
using Scenarios.Contracts;
using static Scenarios.Cli.Client.ResultText;
using static Scenarios.Cli.Terminal;

namespace Scenarios.Cli.Client;

internal static class HistoryCommands
{
    public static Command Log()
    {
        var filter = new NameFilter();
        return ClientCommand.Create(
            "log",
            "List who changed what, and why.",
            "MODEL[/SCENARIO], or with @REVISION the history up to there.",
            [filter.Variable, filter.Constraint],
            async call =>
            {
                int last = (await call.Api.GetAsync<RevisionView>(call.Target.RevisionPath)).Revision;
                Page<RevisionView> all = await call.Api.ListAsync<RevisionView>(
                    filter.ByName(call, $"{call.Target.ScenarioPath}/revisions"),
                    revision => revision.Revision
                );
                Page<MeasurePoint> measures = call.AsJson
                    ? new([], null)
                    : await call.Api.ListAsync<MeasurePoint>($"{call.Target.ScenarioPath}/measures", point => point.Revision);
                call.Print(all with { Items = [.. all.Items.Where(revision => revision.Revision <= last)] }, history =>
                    Log(history.Items, measures.Items)
                );
            }
        );
    }

    public static Command Branch()
    {
        var (name, reason) = (new Argument<string>("NAME") { Description = "The new scenario." }, ClientCommand.Reason());
        return ClientCommand.Create(
            "branch",
            "Start a new scenario from any revision.",
            ClientCommand.AnyRevision,
            [name, reason],
            async call =>
            {
                Target branch = call.Target.Sibling(call[name]) is { Revision: null, IsApproved: false } named
                    ? named
                    : throw new CommandException("The revision belongs to the target, not to the new name.");
                Target from = await call.SolvedAsync();
                call.Print(
                    await call.Api.SendAsync<ScenarioView>(
                        HttpMethod.Put,
                        branch.ScenarioPath,
                        ApiClient.Json(new BranchRequest(from.Key.Scenario, from.Revision, call[reason]))
                    ),
                    _ => Line($"{branch} starts from {from}.")
                );
            }
        );
    }

    public static Command Revert()
    {
        var (preview, reason, requestId) = (ClientCommand.Preview(), ClientCommand.Reason(), ClientCommand.RequestId());
        return ClientCommand.Create(
            "revert",
            "Undo a revision, in a new one.",
            "MODEL[/SCENARIO]@REVISION",
            [preview, reason, requestId],
            call =>
            {
                int revision = call.Target.Revision ?? throw new CommandException($"Name the revision to undo, as in {call.Target}@2.");
                HttpContent body = ApiClient.Json(new RevertRequest(revision, call[reason]));
                return call[preview]
                    ? (call with { Subject = $"{call.Target.Key}" }).PreviewAsync("/revert", body)
                    : call.RecordAsync(HttpMethod.Post, $"{call.Target.ScenarioPath}/reverts", body, call[requestId]);
            }
        );
    }

    public static Command Approve()
    {
        Option<string> comment = Settings.Text("--comment", "TEXT", "For the record.");
        return ClientCommand.Create("approve", "Approve a revision and its result.", ClientCommand.AnyRevision, [comment], async call =>
        {
            Target target = await call.SolvedAsync();
            if (
                call.Target.Revision is null
                && await call.Api.PeekAsync<ReviewView>($"{target.ScenarioPath}/review") is { State: not ReviewState.Merged } review
                && review.Proposed.Revision != target.Revision
            )
            {
                throw new CommandException(
                    $"Revision {review.Proposed.Revision} is under review, but the latest is {target.Revision}; name the one that you have seen.",
                    ExitCode.Conflict
                );
            }
            call.Print(await call.Api.PostAsync<ApprovalView>($"{target.RevisionPath}/approvals", new Remark(call[comment])), approval =>
                Line($"{target} is approved by {approval.Author}{(approval.Superseded ? ", but the scenario has moved on since" : "")}.")
            );
        });
    }

    /// <param name="measures">From revision 1 on; none if the model has no measures.</param>
    private static void Log(IReadOnlyList<RevisionView> history, IReadOnlyList<MeasurePoint> measures)
    {
        string[] titles = measures is [var first, ..] ? [.. first.Measures.Select(measure => $">{measure.Name}")] : [];
        string[] Row(RevisionView revision) =>
            [
                $"{revision.Revision}",
                $"{revision.RecordedAt.UtcDateTime:yyyy-MM-dd HH:mm}",
                revision.Author,
                Word(revision.Solve.Status),
                Number(revision.Solve.Objective),
                .. titles.Select(
                    (_, at) => Number(measures.ElementAtOrDefault(revision.Revision - 1)?.Measures.ElementAtOrDefault(at)?.Value)
                ),
                revision.Summary(2),
                revision.Reason ?? "",
            ];

        WriteTable(
            Console.Out,
            [">Revision", "Time (UTC)", "Author", "Status", ">Objective", .. titles, "Changes", "Reason"],
            history.Select(Row)
        );
    }
}
