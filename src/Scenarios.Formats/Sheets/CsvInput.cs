using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Scenarios.Formats.Text;

namespace Scenarios.Formats.Sheets;

/// <summary>Reads CSV with whichever separator makes a header appear.</summary>
internal static class CsvInput
{
    private static readonly string[] Separators = [",", ";", "\t", "|"];

    /// <returns>The table, and whether commas separate it; null if no separator shows a header.</returns>
    public static (Table Table, bool HasCommas)? Read(string text, Func<Row, bool> isHeader)
    {
        foreach (string separator in Separators.Where(separator => Rows(text, separator, isStrict: false).Take(Header.MostRowsAbove).Any(isHeader)))
            return (new(null, [.. Rows(text, separator, isStrict: true)]), separator == ",");
        return null;
    }

    private static IEnumerable<Row> Rows(string text, string separator, bool isStrict)
    {
        int number = 0;
        var options = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A quote inside a bare field is a character, as in 12" pipe. One that opens a field must close it.
            BadDataFound = bad =>
            {
                if (isStrict && bad.Field.TrimStart().StartsWith('"'))
                    throw new ModelFileException(RefusalKind.Unreadable, $"Row {number}: The quotes around {Place.Quote(bad.Field)} do not close its cell. The file may have been cut short.");
            },
        };
        using var parser = new CsvParser(new StringReader(text), options);
        for (number = 1; parser.Read(); number++)
        {
            (int, object)[] cells = [.. parser.Record!.Index().Where(cell => Blanks.Skip(cell.Item, 0) < cell.Item.Length).Select(cell => (cell.Index, (object)cell.Item))];
            if (cells.Length > 0)
                yield return new(null, number, cells);
        }
    }
}
