using System.Security.Cryptography;
using System.Text;

namespace Scenarios.Workbooks.Modelling;

/// <summary>Digests all of a workbook but the values of its inputs, its plan and its saved results.</summary>
internal static class StructureDigest
{
    public static string Of(ModelShape shape, ModelNames names)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        IEnumerable<string> lines = [.. Settings(shape.Settings), .. names.Variables, .. names.Rows, .. names.Inputs, .. Unseen(shape)];
        foreach (string line in lines.Concat(Content(shape)))
            hash.AppendData(Encoding.UTF8.GetBytes($"{line.Length}:{line}"));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static IEnumerable<string> Settings(SolverSettings settings) =>
        [
            $"{settings.Sheet.Name} {settings.Objective} {settings.Sense} {settings.Target}",
            $"{settings.IsNonNegative} {settings.IgnoresIntegers}",
            .. settings.Decisions.Select(area => $"decisions {area}"),
            .. settings.Constraints.Select(line => $"{line.Left} {line.Relation} {(line.Right as BookCell)?.FormulaText ?? line.Right}"),
        ];

    /// <summary>What else can change the model: saved values that stand in for formulas, and the rows that SUBTOTAL skips.</summary>
    private static IEnumerable<string> Unseen(ModelShape shape)
    {
        IEnumerable<string> kept =
            from cell in shape.Graph.Cells
            where shape.Graph.Lacking.ContainsKey(cell.Source ?? cell) && !shape.Moving.Contains(cell)
            select $"kept {cell.Address} {cell.Saved}";
        return shape.Graph.Cells.Any(Sums.IsSubtotal)
            ? kept.Concat(shape.Book.Sheets.Select(sheet => $"hidden {sheet.IsFiltered} {string.Join(' ', sheet.HiddenRows.Order())}"))
            : kept;
    }

    private static IEnumerable<string> Content(ModelShape shape)
    {
        HashSet<BookCell> inputs = [.. shape.Inputs];
        bool hasOwnNotes = shape.Graph.Cells.Concat(inputs).Any(cell => cell.Address.Sheet == SolverWorkbook.NotesSheet);
        IEnumerable<string> names =
            from name in shape.Book.Names
            where !SolverSettings.IsHousekeeping(name.Name)
            select $"name {name.Sheet?.Name}!{name.Name}={name.Formula.Text}";
        IEnumerable<string> tables =
            from table in shape.Book.Tables.Values
            select $"table {table.Name} {table.Area} {table.HeaderRows} {table.TotalsRows} {string.Join('\n', table.Columns)}";
        IEnumerable<string> cells =
            from sheet in shape.Book.Sheets
            from cell in sheet.Cells
            where !shape.Slots.ContainsKey(cell) && (hasOwnNotes || sheet.Name != SolverWorkbook.NotesSheet)
            select $"{cell.Address} {(inputs.Contains(cell) ? "input" : Describe(cell))}";
        return names.Concat(tables).Order(StringComparer.Ordinal).Concat(cells).Append($"1904 {shape.Book.CountsFrom1904}");
    }

    private static string Describe(BookCell cell) =>
        cell.IsComputed ? $"{cell.Source?.Fills}{cell.FormulaText}" : $"{Values.Rank(cell.Saved)} {cell.Saved}";
}
