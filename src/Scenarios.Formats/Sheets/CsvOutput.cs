using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using Scenarios.Formats.Sheets;

namespace Scenarios.Formats;

/// <summary>Writes CSV that a spreadsheet opens as it was meant: UTF-8 with its mark, and no text that would run as a formula.</summary>
internal static class CsvOutput
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(IEnumerable<object?[]> rows, Stream stream)
    {
        using var text = new StreamWriter(stream, Encoding.UTF8, leaveOpen: true);
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (object?[] row in rows)
        {
            foreach (object? cell in row)
            {
                string field = cell switch
                {
                    double.NegativeInfinity => CellText.Guard("-Infinity"),
                    string name => CellText.Guard(name),
                    Heading heading => CellText.Guard(heading.Text),
                    DateTimeOffset time => time.UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
                    _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
                };

                // Another locale's spreadsheet splits at semicolons or tabs, and would find the start of a formula behind one.
                csv.WriteField(field, shouldQuote: field.AsSpan().ContainsAny(NeedQuotes) || field != field.Trim());
            }

            csv.NextRecord();
        }
    }
}
