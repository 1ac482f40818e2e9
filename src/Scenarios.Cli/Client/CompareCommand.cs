using System.CommandLine;
using Scenarios.Contracts;
using static Scenarios.Cli.Client.ResultText;
using static Scenarios.Cli.Terminal;

namespace Scenarios.Cli.Client;

internal static class CompareCommand
{
    public static Command Create()
    {
        var other = new Argument<string>("TO")
        {
            Description = "SCENARIO[@REVISION] of the same model, or @REVISION of the same scenario.",
        };
        Option<string> output = Settings.Text("--output", "FILE", "Write an Excel workbook instead.");
        var (by, all) = (
            Settings.List("--by", "DIMENSION", "Take the inputs together by table, and by these dimensions."),
            ClientCommand.All()
        );
        return ClientCommand.Create(
            "compare",
            "Show what differs between two revisions, and why the objective moved.",
            ClientCommand.AnyRevision,
            [other, by, all, output],
            async call =>
            {
                Target from = await call.SolvedAsync(),
                    to = Target.Of(await call.Api.SolvedAsync(call.Target.Sibling(call[other])));
                string[] asked = call[by],
                    grouping = asked.Length > 0 || call.AsJson ? asked : ["table"];
                string path = ApiClient.Query(
                    $"{from.ModelPath}/comparison",
                    [("from", from.Name), ("to", to.Name), .. grouping.Select(word => ("by", (object?)word))]
                );
                if (call[output] is { } file)
                    await DownloadCommands.SaveAsync(call, ApiClient.Query(path, ("format", "xlsx")), file);
                else
                    call.Print(await call.Api.GetAsync<ComparisonView>(path), view => Comparison(view, asked.Length > 0, call[all]));
            }
        );
    }

    public static void Comparison(ComparisonView view, bool isGrouped, bool showsAll)
    {
        static string Side(ComparedRevision side) =>
            $"{side.Scenario}@{side.Revision} ({(side.Objective is null ? Word(side.Status) : Number(side.Objective))})";

        Line($"From {Side(view.From)} to {Side(view.To)}{(view.ObjectiveDelta is null ? "" : $": {Signed(view.ObjectiveDelta)}")}");
        if (view.Parameters.Count == 0)
            Line("The inputs are the same.");
        Section(
            ["Edit", "Made in"],
            view.Edits.TakeLast(showsAll ? int.MaxValue : Screenful / 2)
                .Select(made =>
                    new[]
                    {
                        $"{(made.Undone ? "without: " : "")}{made.Edit.Describe()}",
                        $"{made.Revision.Scenario}@{made.Revision.Revision}",
                    }
                )
        );
        if (isGrouped || (view.Parameters.Count > Screenful && !showsAll))
        {
            Groups(view.Groups!, showsAll ? int.MaxValue : Screenful);
        }
        else
        {
            Section(
                ["Input", ">From", ">To", ">Share"],
                view.Parameters.Select(move =>
                    new[] { move.Name(), Value(move.Kind, move.From), Value(move.Kind, move.To), Signed(move.Contribution) }
                )
            );
        }
        if (!view.Unique)
            Line("The optimum is degenerate on the way, so another split would be just as right.");
        MoveText.Moves(view.Measures, showsAll ? null : view.Tables, view.Variables, view.Constraints);
    }

    private static void Groups(IReadOnlyList<ParameterGroup> groups, int shown)
    {
        static string[] Row(string name, params IReadOnlyList<ParameterGroup> some) =>
            [
                name,
                $"{some.Sum(group => group.Count):N0}",
                Signed(some[0].Contribution is null ? null : some.Sum(group => group.Contribution)),
            ];

        IEnumerable<string[]> rows = groups.Take(shown).Select(group => Row(group.Name(), group));
        Section(
            ["Inputs", ">Count", ">Share"],
            groups.Count > shown ? rows.Append(Row($"{groups.Count - shown:N0} smaller groups", [.. groups.Skip(shown)])) : rows
        );
    }
}
