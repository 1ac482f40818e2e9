using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Scenarios.Formats.Text;
using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace Scenarios.Formats.Sheets;

/// <summary>Reads a workbook's sheets row by row. A formula counts by the value that was saved with it.</summary>
internal sealed partial class XlsxInput
{
    private readonly string[] _sharedTexts;
    private readonly bool[] _isDateStyle;

    private XlsxInput(WorkbookPart book)
    {
        _sharedTexts = book.SharedStringTablePart is { } shared ? [.. Elements<Excel.SharedStringItem>(shared).Select(TextOf)] : [];
        Excel.Stylesheet? styles = book.WorkbookStylesPart?.Stylesheet;
        ILookup<uint?, string?> codes = (styles?.NumberingFormats?.Elements<Excel.NumberingFormat>() ?? []).ToLookup(format => format.NumberFormatId?.Value, format => format.FormatCode?.Value);
        _isDateStyle = [.. (styles?.CellFormats?.Elements<Excel.CellFormat>() ?? []).Select(format => format.NumberFormatId?.Value).Select(id =>
            codes[id].FirstOrDefault() is { } code ? NotAFormatLetter().Replace(code, "").Any(letter => letter is 'd' or 'm' or 'y' or 'D' or 'M' or 'Y') : id is (>= 14 and <= 17) or 22)];
    }

    public static bool IsZip(ReadOnlySpan<byte> start) => start is [0x50, 0x4B, 3, 4, ..];

    public static List<Table> Read(UnpackedBytes bytes, long mostBytes)
    {
        using var file = new MemoryStream();
        for (; !bytes.Available.IsEmpty; bytes.Consume(bytes.Available.Length), bytes.Fill())
            file.Write(bytes.Available);
        try
        {
            // An entry gives no more than the length that it declares, so these sums are limits.
            using (var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true))
            {
                long unpacked = zip.Entries.Sum(entry => entry.Length);
                if (unpacked > mostBytes)
                    throw new ModelFileException(RefusalKind.TooLarge, $"The workbook, unpacked, is larger than the limit of {mostBytes:N0} bytes.");
                UnpackedBytes.RequireOrdinaryRatio(unpacked, file.Length);
            }

            using var document = SpreadsheetDocument.Open(file, isEditable: false);
            WorkbookPart book = document.WorkbookPart ?? throw new InvalidDataException("It has no workbook.");
            var input = new XlsxInput(book);
            return
            [
                .. from sheet in book.Workbook!.Sheets!.Elements<Excel.Sheet>().DistinctBy(sheet => sheet.Id?.Value)
                   let part = book.GetPartById(sheet.Id!) as WorksheetPart
                   where part is not null
                   select new Table(sheet.Name, [.. input.Rows(sheet.Name, part)]),
            ];
        }
        catch (Exception error) when (error is not (ModelFileException or OutOfMemoryException))
        {
            // The library reports a damaged package by a dozen kinds of exception.
            throw new ModelFileException(RefusalKind.Unreadable, $"The file is a zip archive, but not a whole xlsx workbook: {error.Message}");
        }
    }

    private static IEnumerable<T> Elements<T>(OpenXmlPart part) where T : OpenXmlElement
    {
        using var reader = OpenXmlReader.Create(part);
        while (reader.Read())
        {
            if (reader.IsStartElement && reader.ElementType == typeof(T))
                yield return (T)reader.LoadCurrentElement()!;
        }
    }

    /// <summary>Plain or in formatted runs, without any phonetic guide.</summary>
    private static string TextOf(Excel.RstType text) => Unescape(text.Text?.Text + string.Concat(text.Elements<Excel.Run>().Select(run => run.Text?.Text)));

    private static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal) ? Escaped().Replace(text, found => $"{(char)Convert.ToInt32(found.Groups[1].Value, 16)}") : text;

    private IEnumerable<Row> Rows(string? sheet, WorksheetPart part)
    {
        int number = 0;
        foreach (Excel.Row row in Elements<Excel.Row>(part))
        {
            number = (int?)row.RowIndex?.Value ?? number + 1;
            List<(int Column, object Value)> cells = [];
            int column = -1;
            foreach (Excel.Cell cell in row.Elements<Excel.Cell>())
            {
                int next = cell.CellReference?.Value?.TakeWhile(char.IsAsciiLetterUpper).Take(3).Aggregate(0, (sum, letter) => (26 * sum) + letter - 'A' + 1) - 1 ?? column + 1;
                column = next > column ? next : throw new InvalidDataException($"The cells of row {number} are out of order.");
                if (ValueOf(cell) is { } value && (value is not string text || Blanks.Skip(text, 0) < text.Length))
                    cells.Add((column, value));
            }

            if (cells.Count > 0)
                yield return new(sheet, number, [.. cells]);
        }
    }

    private object? ValueOf(Excel.Cell cell) => (cell.DataType?.InnerText, cell.CellValue?.Text) switch
    {
        ("inlineStr", _) => cell.InlineString is { } inline ? TextOf(inline) : null,
        ("str", { } text) => Unescape(text),
        (_, null or "") => cell.CellFormula is null ? null : new Unusable("a formula with no saved value (open the workbook in a spreadsheet program and save it)"),
        ("s", { } index) => _sharedTexts[int.Parse(index, CultureInfo.InvariantCulture)],
        ("e", { } error) => new Unusable($"the error {error}"),
        ("b", { } truth) => new Unusable(truth == "0" ? "FALSE" : "TRUE"),
        (var type, _) when type == "d" || _isDateStyle.ElementAtOrDefault((int)(cell.StyleIndex?.Value ?? 0)) => new Unusable("a date (a spreadsheet can turn 1.5 into the first of May)"),
        (_, { } number) => double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture),
    };

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escaped();

    /// <summary>Quoted text, escaped characters, padding, and colours or currencies in brackets.</summary>
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[[^\]]*\]|General|Standard
        """, RegexOptions.NonBacktracking | RegexOptions.IgnoreCase)]
    private static partial Regex NotAFormatLetter();
}
