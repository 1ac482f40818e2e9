using Scenarios.Formats.Drafting;
using Scenarios.Model;

namespace Scenarios.Formats.Sheets;

/// <summary>Finds the model in a CSV file or a workbook.</summary>
internal static class SheetModels
{
    private const string GridHeader = "a header that ends in the columns relation and rhs";

    public static LinearProgram ReadCsv(string text, ReadOptions options)
    {
        var (table, hasCommas) = CsvInput.Read(text, GridLayout.IsHeader) ?? throw new ModelFileException(RefusalKind.Unreadable, $"Expected {GridHeader}, but no row of the file is one.");
        return CellNumbers.ReadWith(options.DecimalMark, hasCommas, numbers => GridLayout.Read(table, numbers, Builder(options)));
    }

    public static LinearProgram ReadWorkbook(List<Table> tables, ReadOptions options, Notices notices)
    {
        if (ListLayout.Find(tables) is { } lists)
        {
            LinearProgram program = CellNumbers.ReadWith(options.DecimalMark, false, numbers => ListLayout.Read(lists, numbers, Builder(options)));

            // In a list, nothing but its lack of coefficients tells a row of totals from a variable.
            if (program.VariableCount > 1 && program.Column(program.VariableCount - 1).Length == 0)
                notices.Add($"The last variable, {Text.Place.Quote(program.VariableName(program.VariableCount - 1))}, is in no constraint. If that row holds totals, remove it.");
            return program;
        }

        Table[] grids = [.. tables.Where(table => Header.Find(table, GridLayout.IsHeader) >= 0)];
        if (grids.Length == 0)
            throw new ModelFileException(RefusalKind.Unreadable, $"Expected the sheets Variables, Constraints and Coefficients, or a sheet with {GridHeader}.");
        if (grids.Length > 1)
            notices.Add($"Several sheets hold a model. The first, '{grids[0].Name}', is read.");
        return CellNumbers.ReadWith(options.DecimalMark, false, numbers => GridLayout.Read(grids[0], numbers, Builder(options)));
    }

    private static LinearProgramBuilder Builder(ReadOptions options) => new() { MostEntries = options.MostNonzeros };
}
