using System.CommandLine;
using Scenarios.Engine;
using Scenarios.Formats;
using Scenarios.Model;

namespace Scenarios.Cli.Solve;

internal static class SolveCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A model in MPS, LP or JSON, plain or gzipped; '-' is standard input." };
        Option<bool> json = Settings.Json();
        Option<bool> relax = Settings.Flag("--relax-integers", "Treat integer variables as continuous instead of refusing the file.");

        var command = new Command("solve", "Solve one file, with no server or database.") { file, json, relax };
        command.SetAction(parsed =>
        {
            bool asJson = parsed.Read(json);
            ImportedModel model = Read(parsed.GetRequiredValue(file), new ReadOptions { RelaxIntegers = parsed.Read(relax) });
            var solver = new CheckedSolver(model.Program);
            SolveReport report = solver.Solve([], CancellationToken.None);

            using Stream output = Console.OpenStandardOutput();
            if (asJson)
                JsonPlan.Write(output, model, report, solver.Solution);
            else
                TextPlan.Write(output, model, report, solver.Solution);
        });
        return command;
    }

    private static ImportedModel Read(string path, ReadOptions options)
    {
        try
        {
            using Stream stream = Files.Open(path, CommandException.RefusedFile);
            return ModelFile.Read(stream, options);
        }
        catch (Exception error) when (error is ModelFileException or IOException or UnauthorizedAccessException)
        {
            throw Refusal($"{(path == "-" ? "Standard input" : path)}: {error.Message}");
        }
    }

    private static CommandException Refusal(string message) => new(message, CommandException.RefusedFile);
}
