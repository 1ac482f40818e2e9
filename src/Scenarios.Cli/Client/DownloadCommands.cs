using System.CommandLine;
using Scenarios.Contracts;

namespace Scenarios.Cli.Client;

internal static class DownloadCommands
{
    private enum Download
    {
        Lp,
        Mps,
        Json,
        Csv,
        Xlsx,
        Workbook,
        Report,
        Basis,
    }

    public static Command Export()
    {
        Option<string> format = Settings.Text(
            "--format",
            "lp|mps|json|csv|xlsx|workbook|report|basis",
            "The model in a format, its own Solver workbook, the Excel report, or the basis. Default: by the file's ending, or lp."
        );
        Option<string> output = Settings.Text("--output", "FILE", "Default: standard output.");
        Option<bool> dual = Settings.Flag("--dual", "Write the dual model.");
        return ClientCommand.Create(
            "export",
            "Write a revision's model, report or basis.",
            ClientCommand.AnyRevision,
            [format, output, dual],
            async call =>
            {
                Download chosen =
                    call[format] is null && call[output] is { } named
                        ? ByEnding(named)
                        : call.Parsed.Choice(format, call.AsJson ? Download.Json : Download.Lp);
                if (
                    chosen == Download.Xlsx
                    && call[format] is null
                    && !call[dual]
                    && (await call.Api.GetAsync<RevisionView>(call.Target.RevisionPath)).Workbook is not null
                )
                {
                    chosen = Download.Workbook;
                }
                if (
                    call[output] is null
                    && (chosen is Download.Xlsx or Download.Workbook or Download.Report || (call.AsJson && chosen != Download.Json))
                )
                {
                    throw new CommandException("Name a file for it with --output.");
                }
                if (call[dual] && chosen is Download.Report or Download.Basis)
                    throw new CommandException("--dual goes with a model's format only.");
                string word = ResultText.Word(chosen),
                    path = chosen is Download.Report or Download.Basis
                        ? $"{(await call.SolvedAsync()).RevisionPath}/{word}"
                        : ApiClient.Query(
                            $"{(chosen == Download.Workbook ? await call.SolvedAsync() : call.Target).RevisionPath}/model",
                            ("format", word),
                            ("dual", call[dual])
                        );
                await (call[output] is { } file ? SaveAsync(call, path, file) : call.Api.CopyAsync(path, Console.OpenStandardOutput()));
            }
        );
    }

    public static Command Audit()
    {
        Option<string> output = Settings.Text("--output", "FILE", "Default: MODEL-audit.zip.");
        Option<string> key = Settings.Text(
            "--public-key",
            "FILE",
            "Also write the server's public key and any earlier ones, for 'verify --trusted-key'."
        );
        return ClientCommand.Create("audit", "Download a model's whole history, signed.", "A MODEL.", [output, key], async call =>
        {
            if (call.Subject != call.Target.Key.Model)
            {
                throw new CommandException(
                    $"A bundle holds every scenario and revision, so name only the model '{call.Target.Key.Model}'."
                );
            }
            if (call[key] is { } file)
                await Files.SaveAsync(file, stream => call.Api.CopyAsync("signing-key?all=true", stream));
            await SaveAsync(call, $"{call.Target.ModelPath}/audit", call[output] ?? $"{call.Subject}-audit.zip");
        });
    }

    public static async Task SaveAsync(Call call, string path, string file)
    {
        long bytes = await Files.SaveAsync(file, stream => call.Api.CopyAsync(path, stream));
        Terminal.Result(call.AsJson, new { file, bytes }, $"Wrote {file}, {bytes:N0} bytes.");
    }

    private static Download ByEnding(string file) =>
        Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".mps" => Download.Mps,
            ".json" => Download.Json,
            ".csv" => Download.Csv,
            ".xlsx" => Download.Xlsx,
            ".xlsm" => Download.Workbook,
            ".bas" => Download.Basis,
            ".lp" => Download.Lp,
            _ => throw new CommandException($"The ending of '{file}' names no format; give --format."),
        };
}
