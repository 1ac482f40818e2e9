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
        Option<bool> json = Settings.Flag("--json", "Write the result as JSON.");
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
        if (path != "-" && !File.Exists(path))
            throw Refusal(Directory.Exists(path) ? $"'{path}' is a folder, not a model file." : $"There is no file '{path}'.");
        try
        {
            using Stream stream = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            return ModelFile.Read(stream, options);
        }
        catch (Exception error) when (error is ModelFileException or IOException or UnauthorizedAccessException)
        {
            throw Refusal($"{(path == "-" ? "Standard input" : path)}: {error.Message}");
        }
    }

    private static CommandException Refusal(string message) => new(message, CommandException.RefusedFile);
}
