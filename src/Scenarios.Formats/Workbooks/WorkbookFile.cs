using DocumentFormat.OpenXml.Packaging;
using Scenarios.Formats.Drafting;
using Scenarios.Formats.Sheets;
using Scenarios.Formats.Text;
using Scenarios.Formats.Workbooks;
using Scenarios.Model;
using Scenarios.Workbooks;
using Scenarios.Workbooks.Content;
using Scenarios.Workbooks.Modelling;

namespace Scenarios.Formats;

/// <summary>Finds the model in a workbook: one in our own layout, or else Solver's.</summary>
internal static class WorkbookFile
{
    /// <summary>Reads again what was once imported, whatever its size.</summary>
    /// <exception cref="ModelFileException">The file is refused.</exception>
    public static SolverWorkbook Open(byte[] file, string sheet, bool relaxesIntegers)
    {
        using var stream = new MemoryStream(file, writable: false);
        var (content, chosen) = XlsxInput.Open(stream, book =>
        {
            var reader = new ContentReader(book);
            BookSheet own = Choose(reader.Content, sheet);
            return (reader.Fill(), own);
        });
        return Model(content, chosen, new() { RelaxIntegers = relaxesIntegers });
    }

    /// <param name="bytes">The window on <paramref name="stream"/>, with nothing consumed.</param>
    public static (LinearProgram Program, WorkbookSource? Source) Read(
        Stream stream,
        UnpackedBytes bytes,
        ReadOptions options,
        Notices notices
    )
    {
        Func<(LinearProgram, WorkbookSource?)> finish = XlsxInput.Read(stream, bytes, options.MaxBytes, (book, file) =>
            Load(book, file, options, notices)
        );
        return finish();
    }

    /// <returns>The work that is left once the file is closed, so that its failures are not taken for a damaged archive.</returns>
    private static Func<(LinearProgram, WorkbookSource?)> Load(WorkbookPart book, Stream file, ReadOptions options, Notices notices)
    {
        if (options.Sheet is null && !ContentReader.HasSolverNames(book))
            return OwnLayout(XlsxInput.Tables(book));
        var reader = new ContentReader(book);
        string[] models = ModelSheets(reader.Content);
        options = options with { Sheet = options.Sheet ?? Array.Find(models, model => model == options.UsualSheet) };
        if (options.Sheet is null && models.Length == 0)
            return OwnLayout(XlsxInput.Tables(book));
        if (
            options.Sheet is null
            && SheetModels.MayHoldModel(XlsxInput.Tables(book, Header.MaxRowsAbove))
            && XlsxInput.Tables(book) is var tables
            && IsInOwnLayout(tables, options)
        )
        {
            notices.Add($"The workbook also has a Solver model, on {List(models)}. To import that instead, give the sheet's name.");
            return OwnLayout(tables);
        }

        BookSheet sheet = Choose(reader.Content, options.Sheet);
        WorkbookContent content = reader.Fill();
        byte[] whole = new byte[file.Length];
        file.Position = 0;
        file.ReadExactly(whole);
        return () =>
        {
            SolverWorkbook solver = Model(content, sheet, options);
            foreach (string notice in solver.Notices)
                notices.Add(notice);
            LinearProgram program = solver.CloneProgram();
            if (options.RelaxIntegers)
                Relaxation.Apply(program, solver.Integers, notices);
            return (program, new(whole, solver));
        };

        Func<(LinearProgram, WorkbookSource?)> OwnLayout(List<Table> all) => () => (SheetModels.ReadWorkbook(all, options, notices), null);
    }

    private static bool IsInOwnLayout(List<Table> tables, ReadOptions options)
    {
        try
        {
            SheetModels.ReadWorkbook(tables, options, new());
            return true;
        }
        catch (Exception refusal) when (refusal is ModelFileException or ModelTooLargeException)
        {
            return false;
        }
    }

    private static string[] ModelSheets(WorkbookContent content) =>
        [.. content.Sheets.Where(sheet => SolverSettings.IsOn(content, sheet)).Select(sheet => sheet.Name)];

    private static BookSheet Choose(WorkbookContent content, string? name)
    {
        string[] models = ModelSheets(content);
        BookSheet? sheet = (name ?? (models is [var only] ? only : null)) is { } wanted ? content.FindSheet(wanted) : null;
        if (sheet is not null && models.Contains(sheet.Name))
            return sheet;
        string others = models.Length == 0 ? "No sheet has a Solver model." : $"There is a Solver model on {List(models)}.";
        throw new ModelFileException(
            RefusalKind.Unsupported,
            name is null ? $"The workbook has a Solver model on each of the sheets {List(models)}. Say which sheet to import."
                : sheet is null ? $"The workbook has no sheet {Place.Quote(name)}. {others}"
                : $"The sheet {Place.Quote(name)} has no Solver model. {others}"
        )
        {
            Sheets = models,
        };
    }

    private static SolverWorkbook Model(WorkbookContent content, BookSheet sheet, ReadOptions options)
    {
        try
        {
            return new(content, sheet, options.RelaxIntegers, options.MaxNonzeros);
        }
        catch (Exception refusal) when (refusal is ModelException or ModelTooLargeException)
        {
            throw new ModelFileException(refusal is ModelException ? RefusalKind.Unsupported : RefusalKind.TooLarge, refusal.Message);
        }
    }

    private static string List(string[] sheets) => string.Join(", ", sheets.Select(sheet => Place.Quote(sheet)));
}
