using System.CommandLine;
using Scenarios.Contracts;
using static Scenarios.Cli.Client.ResultText;
using static Scenarios.Cli.Terminal;

namespace Scenarios.Cli.Client;

internal static class ReviewCommands
{
    public static Command Propose()
    {
        Option<string> into = Settings.Text(
                "--into",
                "SCENARIO",
                "What is to take it. Default: the protected scenario that it was branched from, or else its parent."
            ),
            comment = Settings.Text("--comment", "TEXT", "What the reviewers should know.");
        return ClientCommand.Create("propose", "Put a scenario up for review.", ClientCommand.AnyRevision, [into, comment], async call =>
            call.Print(
                await call.Api.PostAsync<ReviewView>(
                    $"{(await call.SolvedAsync()).RevisionPath}/proposals",
                    new ProposalRequest(call[into], call[comment])
                ),
                Headline
            )
        );
    }

    public static Command Review()
    {
        Option<bool> all = Settings.Flag("--all", "With no target, list every open review. With one, list everything, however long.");
        Command command = ClientCommand.Create(
            "review",
            "List what waits for your approval, or read one review.",
            "MODEL/SCENARIO.",
            [all],
            call => call.Subject is null ? ListAsync(call, call[all]) : ReadAsync(call, call[all])
        );
        command.Arguments[0].Arity = ArgumentArity.ZeroOrOne;
        return command;
    }

    public static Command SendBack()
    {
        Option<string> comment = Settings.Text("--comment", "TEXT", "What should change.");
        return ClientCommand.Create(
            "send-back",
            "Ask for changes to a proposed revision. Its approvals so far no longer count.",
            "MODEL/SCENARIO[@REVISION]. The revision is the proposed one unless it is named.",
            [comment],
            async call =>
            {
                Target target = call.Target with { Revision = call.Target.Revision ?? (await FindAsync(call)).Proposed.Revision };
                call.Print(await call.Api.PostAsync<ReviewRemark>($"{target.RevisionPath}/send-backs", new Remark(call[comment])), _ =>
                    Line($"{target} is sent back.")
                );
            }
        );
    }

    public static Command Decision()
    {
        Option<string> output = Settings.Text("--output", "FILE", "Default: MODEL-SCENARIO-REVISION.html.");
        return ClientCommand.Create(
            "decision",
            "Save the decision record of an approved revision, as a page to print.",
            ClientCommand.AnyRevision,
            [output],
            async call =>
            {
                Target target = await call.SolvedAsync();
                await DownloadCommands.SaveAsync(
                    call,
                    $"{target.RevisionPath}/decision",
                    call[output] ?? $"{target.Key.Model}-{target.Key.Scenario}-{target.Revision}.html"
                );
            }
        );
    }

    private static Task<ReviewView> FindAsync(Call call) => call.Api.GetAsync<ReviewView>($"{call.Target.ScenarioPath}/review");

    private static Target Of(ReviewView review, RevisionName name) => new(new(review.Model, name.Scenario), name.Revision);

    private static void Headline(ReviewView review) =>
        Line($"{Of(review, review.Proposed)} for {review.Target.Scenario}: {review.Describe()}.");

    private static async Task ListAsync(Call call, bool showsAll) =>
        call.Print(await call.Api.GetAsync<Page<ReviewView>>(ApiClient.Query("reviews", ("mine", !showsAll))), page =>
        {
            if (page.Items.Count == 0)
            {
                Line(showsAll ? "No review is open." : "Nothing waits for you; --all lists every open review.");
                return;
            }

            WriteTable(
                Console.Out,
                ["Proposed", "For", "Written by", "State", "Comment"],
                page.Items.Select(review =>
                    new[]
                    {
                        $"{Of(review, review.Proposed)}",
                        review.Target.Scenario,
                        string.Join(", ", review.Authors),
                        review.Describe(),
                        review.Remarks.Last(remark => remark.Kind == RemarkKind.Proposed).Comment ?? "",
                    }
                )
            );
        });

    private static async Task ReadAsync(Call call, bool showsAll)
    {
        ReviewView review = await FindAsync(call);
        var (proposed, target) = (Of(review, review.Proposed), Of(review, review.Target));
        if (call.Target.Revision is { } named && named != proposed.Revision)
            throw new CommandException($"The review is of {proposed}.", ExitCode.Conflict);
        if (call.AsJson)
        {
            WriteJson(review);
            return;
        }

        Headline(review);
        Section(
            ["Time (UTC)", "Who", "Did", "Comment"],
            review.Remarks.Select(remark =>
                new[] { $"{remark.RecordedAt.UtcDateTime:yyyy-MM-dd HH:mm}", remark.Author, remark.Describe(), remark.Comment ?? "" }
            )
        );
        Console.WriteLine();
        string path = ApiClient.Query(
            $"{proposed.ModelPath}/comparison",
            ("from", Of(review, review.Base).Name),
            ("to", proposed.Name),
            ("by", "table"),
            ("wait", 600)
        );
        CompareCommand.Comparison(await call.Api.GetAsync<ComparisonView>(path), isGrouped: false, showsAll);
        if (review.TargetMoved)
            await PreviewMergeAsync(call with { Subject = $"{target}" }, proposed, showsAll);

        Console.WriteLine();
        if (review.Outdated)
            Line($"'{proposed.Key.Scenario}' has later revisions, which are no part of this review.");
        if (review.WaitsForMe)
            Line($"Next: scenarios approve {proposed}, or scenarios send-back {proposed} --comment TEXT");
        if (review.State == ReviewState.Approved)
            Line($"Next: scenarios merge {target} {proposed.Name}");
    }

    private static async Task PreviewMergeAsync(Call call, Target proposed, bool showsAll)
    {
        Console.WriteLine();
        Line($"'{call.Target.Key.Scenario}' has moved on since. Merged into {call.Target.Name}, this is what it would give now.");
        try
        {
            await call.PreviewAsync("/merge", ApiClient.Json(new MergeRequest(proposed.Name)), showsAll);
        }
        catch (CommandException refusal) when (refusal.Conflicts is { } conflicts)
        {
            Line(
                $"Both changed {conflicts[0].Name()}{(conflicts.Count > 1 ? $" and {conflicts.Count - 1:N0} more" : "")}. "
                    + $"Settle that with 'scenarios merge {proposed.Key} {call.Target.Key.Scenario}', and propose the result."
            );
        }
    }
}
