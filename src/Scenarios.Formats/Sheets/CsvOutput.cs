using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;

namespace Scenarios.Formats;

/// <summary>Writes CSV that a spreadsheet opens as it was meant: UTF-8 with its mark, and no text that would run as a formula.</summary>
public static class CsvOutput
{
    /// <summary>Text that starts with one of these gets an apostrophe before it, which our reader takes off again.</summary>
    internal static readonly SearchValues<char> Guarded = SearchValues.Create("=+-@'\t\r\n ");

    public static void Write(IEnumerable<object?[]> rows, Stream stream)
    {
        using var text = new StreamWriter(stream, Encoding.UTF8, leaveOpen: true);
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (object?[] row in rows)
        {
            foreach (object? cell in row)
            {
                csv.WriteField(cell switch
                {
                    double.NegativeInfinity => "'-Infinity",
                    string and [char first, ..] when Guarded.Contains(first) => $"'{cell}",
                    DateTimeOffset time => time.UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
                    _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
                });
            }

            csv.NextRecord();
        }
    }
}
