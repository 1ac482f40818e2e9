using Scenarios.Formats.Drafting;
using Scenarios.Formats.Text;
using Scenarios.Model;

namespace Scenarios.Formats.Sheets;

/// <summary>Finds the model in a CSV file or a workbook.</summary>
internal static class SheetModels
{
    private const string GridHeader = "a header with the columns relation and rhs";

    /// <param name="text">Must have kept all that was read from it, so that it can be rewound.</param>
    public static LinearProgram ReadCsv(TextSource text, ReadOptions options, Notices notices)
    {
        var (table, hasCommas) = CsvInput.Read(text, GridColumns.IsHeader, notices)
            ?? throw new ModelFileException(RefusalKind.Unreadable, $"Expected {GridHeader}, but no row of the file is one.");
        return ReadGrid(table, hasCommas, options, notices);
    }

    /// <param name="tops">The sheets as far down as a header may stand.</param>
    public static bool MayHoldModel(List<Table> tops) => ListLayout.Find(tops) is not null || tops.Exists(HasGridHeader);

    public static LinearProgram ReadWorkbook(List<Table> tables, ReadOptions options, Notices notices)
    {
        // The list of constraints has the header of a grid.
        Table[] lists = ListLayout.Find(tables) ?? [];
        List<Table[]> candidates = [.. tables.Except(lists).Where(HasGridHeader).Select(table => new[] { table })];
        if (lists.Length > 0)
            candidates.Insert(0, lists);
        Table[] chosen = SheetChoice.Pick(candidates, "a model", notices)
            ?? throw new ModelFileException(
                RefusalKind.Unreadable,
                $"Expected the sheets Variables, Constraints and Coefficients, or a sheet with {GridHeader}."
            );
        if (chosen is [Table grid])
            return ReadGrid(grid, hasCommas: false, options, notices);

        LinearProgram program = CellNumbers.ReadWith(options.DecimalMark, hasCommas: false, notices, numbers =>
            ListLayout.Read(lists, numbers, Builder(options), notices)
        );

        // In a list, nothing but its lack of coefficients tells a row of totals from a variable.
        if (program.VariableCount > 1 && program.Column(program.VariableCount - 1).Length == 0)
        {
            notices.Add(
                $"The last variable, {Place.Quote(program.VariableName(program.VariableCount - 1))}, is in no constraint. "
                    + "If that row holds totals, remove it."
            );
        }

        return program;
    }

    private static bool HasGridHeader(Table table) => Header.Find(table, GridColumns.IsHeader) >= 0;

    private static LinearProgram ReadGrid(Table table, bool hasCommas, ReadOptions options, Notices notices)
    {
        var grid = new GridColumns(table, notices);
        LinearProgram Read() =>
            CellNumbers.ReadWith(options.DecimalMark, hasCommas, notices, numbers =>
                new GridReader(grid, numbers, Builder(options)).Read()
            );
        LinearProgram program = Read();
        return TotalsColumns.Remove(grid, program, notices) ? Read() : program;
    }

    private static LinearProgramBuilder Builder(ReadOptions options) => new() { MostEntries = options.MaxNonzeros };
}
