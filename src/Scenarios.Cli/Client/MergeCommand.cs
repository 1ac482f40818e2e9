using System.CommandLine;
using Scenarios.Contracts;

namespace Scenarios.Cli.Client;

internal static class MergeCommand
{
    public static Command Create()
    {
        var other = new Argument<string>("FROM") { Description = "SCENARIO[@REVISION] of the same model." };
        Option<string> take = Settings.Text(
                "--take",
                "ours|theirs",
                "Settle every conflict for the target (ours), or for what is merged in (theirs)."
            ),
            reason = ClientCommand.Reason();
        Option<bool> preview = ClientCommand.Preview();
        return ClientCommand.Create(
            "merge",
            "Bring another scenario's changes into this one.",
            ClientCommand.LatestRevision,
            [other, take, preview, reason],
            async call =>
            {
                MergeSide? side = call[take] is { } word ? Settings.Word<MergeSide>(take.Name, word) : null;
                var (ours, theirs) = (call.Target, call.Target.Sibling(call[other]));

                // The choice must settle the very conflicts that the first request met, so both requests name the same two revisions.
                if (side is not null)
                    (ours, theirs) = (await call.Api.PinAsync(ours), await call.Api.PinAsync(theirs));
                var request = new MergeRequest(theirs.Name, null, call[reason], ours.Revision);
                try
                {
                    await MergeAsync(call, request, call[preview]);
                }
                catch (CommandException refusal) when (refusal.Conflicts is { } conflicts)
                {
                    if (side is null)
                    {
                        throw Unsettled(
                            call,
                            conflicts,
                            (await call.Api.GetAsync<ScenarioView>(ours.ScenarioPath)).Protected ? refusal.Message : null
                        );
                    }
                    await MergeAsync(
                        call,
                        request with
                        {
                            Resolutions = [.. conflicts.Select(conflict => conflict with { Take = side })],
                        },
                        call[preview]
                    );
                }
            }
        );
    }

    private static Task MergeAsync(Call call, MergeRequest request, bool isPreview) =>
        isPreview
            ? call.PreviewAsync("/merge", ApiClient.Json(request))
            : call.RecordAsync(HttpMethod.Post, $"{call.Target.ScenarioPath}/merges", ApiClient.Json(request), null);

    /// <param name="advice">The server's, where the usual way to settle them is closed.</param>
    private static CommandException Unsettled(Call call, IReadOnlyList<MergeConflict> conflicts, string? advice)
    {
        call.Print(new { conflicts }, _ =>
            Terminal.WriteTable(
                Console.Out,
                ["Changed on both sides", ">Was", ">Ours", ">Theirs"],
                conflicts.Select(conflict =>
                    new[]
                    {
                        conflict.Name(),
                        ResultText.Value(conflict.Kind, conflict.Base),
                        ResultText.Value(conflict.Kind, conflict.Ours),
                        ResultText.Value(conflict.Kind, conflict.Theirs),
                    }
                )
            )
        );
        return new(
            advice ?? "Nothing was merged; settle the conflicts with --take ours or --take theirs, or one by one in the workbench.",
            ExitCode.Conflict
        );
    }
}
