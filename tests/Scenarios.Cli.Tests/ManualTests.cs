using System.Text.RegularExpressions;
using Scenarios.Engine;
using Scenarios.Model;
using Scenarios.Solver.Analysis;
using Scenarios.Testing;

namespace Scenarios.Cli.Tests;

public sealed partial class ManualTests(Desk desk)
{
    /// <summary>In a console block, a line with a dollar sign is a command, and what follows is its whole output.</summary>
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/walk-through.md")]
    [InlineData("docs/studies.md")]
    public async Task The_commands_print_what_the_page_shows(string page)
    {
        MatchCollection steps = Step().Matches(Read(page));

        Assert.NotEmpty(steps);
        foreach (Match step in steps)
        {
            Outcome outcome = await desk.RunAsync(step.Groups["command"].Value);
            Assert.Equal(
                new(0, Varying().Replace(step.Groups["output"].Value.Trim(), "…"), ""),
                outcome with
                {
                    Output = Varying().Replace(outcome.Output, "…"),
                }
            );
        }
    }

    /// <summary>
    /// That plan has many optima and many smallest repairs. So only each answer's first line is the same on every machine, and how
    /// it ends: the first word of its last line, or of the heading of its last list.
    /// </summary>
    [Fact]
    public async Task Each_of_the_six_questions_is_one_command_whose_answer_fits_on_a_screen()
    {
        static string Gist(string output)
        {
            string[] lines = output.Trim().Split('\n');
            string ending = lines.LastOrDefault(line => line.EndsWith(':'), lines[^1]);
            return $"{Unsteady().Replace(lines[0], " ")} … {string.Concat(ending.TakeWhile(char.IsLetter))}";
        }
        MatchCollection steps = Step().Matches(Read("docs/large-plan.md"));

        Assert.Equal(11, steps.Count);
        foreach (Match step in steps)
        {
            Outcome outcome = await desk.RunAsync(step.Groups["command"].Value);
            Assert.Equal((0, ""), (outcome.ExitCode, outcome.Errors));
            Assert.Equal(Gist(step.Groups["output"].Value), Gist(outcome.Output));
            Assert.InRange(outcome.Output.Split('\n').Length, 1, 30);
            Assert.InRange(outcome.Output.Split('\n').Max(line => line.Length), 1, 120);
        }
    }

    [Fact]
    public void Every_command_has_an_example_that_parses_and_a_place_in_the_manual()
    {
        string manual = string.Concat(Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Select(File.ReadAllText));

        Assert.All(Help.Examples, example => Assert.Empty(Commands.Root().Parse(example).Errors));
        Assert.Equal(
            Commands.Root().Subcommands.Select(command => command.Name),
            Help.Examples.Select(example => example.Split(' ')[0]).Distinct()
        );
        Assert.All(Commands.Root().Subcommands, command => Assert.Contains($"`{command.Name}", Read("docs/command-line.md")));
        Assert.All(Commands.Root().Subcommands.SelectMany(command => command.Options), option => Assert.Contains(option.Name, manual));
    }

    [Fact]
    public void Every_link_between_pages_leads_somewhere()
    {
        string[] pages = [Path.Combine(Repository.Root, "README.md"), .. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")];
        Assert.All(
            pages.SelectMany(page => Link().Matches(File.ReadAllText(page)).Select(link => (Page: page, Link: link.Groups))),
            found =>
            {
                string file = found.Link[1].Length == 0 ? found.Page : Path.Combine(Path.GetDirectoryName(found.Page), found.Link[1].Value);
                Assert.True(Path.Exists(file), file);
                if (found.Link[2].Success)
                {
                    Assert.Contains(
                        found.Link[2].Value,
                        File.ReadLines(file)
                            .Where(line => line.StartsWith('#'))
                            .Select(line => line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Replace("`", ""))
                    );
                }
            }
        );
    }

    [Fact]
    public void The_library_example_gives_its_figures()
    {
        var builder = new LinearProgramBuilder { Sense = Sense.Maximize };
        int desks = builder.AddVariable("desks", 60, Bounds.NonNegative);
        int hours = builder.AddConstraint("hours", new Bounds(double.NegativeInfinity, 20));
        builder.AddCoefficient(hours, desks, 4);

        var solver = new CheckedSolver(builder.Build());
        SolveReport first = solver.Solve([], Token),
            second = solver.Solve([new SetRhs("hours", 24)], Token);
        ParameterRange range = new RecordedBasis(solver.Program, solver.Solution).Ranging.Cost(desks);

        Assert.Equal(
            (300, SolveStart.Cold, 360, SolveStart.Warm, 0),
            (first.Objective, first.Start, second.Objective, second.Start, range.Lower)
        );
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Repository.Root, page));

    [GeneratedRegex(@"^\$ (?<command>(.*\\\n)*.*)\n(?<output>((?!\$ |```).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Step();

    /// <summary>Times, hashes and the sizes of zipped files.</summary>
    [GeneratedRegex(@"\d{4}-\d\d-\d\d \d\d:\d\d|[0-9a-f]{64}|[\d,]+ bytes")]
    private static partial Regex Varying();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[\d,]+ pivots?| +")]
    private static partial Regex Unsteady();
}
