using System.Globalization;
using DocumentFormat.OpenXml.Packaging;
using Scenarios.Formats.Sheets;
using Scenarios.Workbooks;
using Scenarios.Workbooks.Content;
using Scenarios.Workbooks.Formulas;
using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace Scenarios.Formats.Workbooks;

/// <summary>Reads the cells of a sheet with their formulas.</summary>
internal sealed class CellReader(WorkbookPart book)
{
    private readonly string[] _sharedTexts = book.SharedStringTablePart is { } shared ? [.. XlsxSheetReader.SharedTexts(shared)] : [];
    private readonly string?[] _formats = [.. CellFormat.CodesOfStyles(book)];
    private readonly ExpressionPool _expressions = new();
    private readonly DateTime _epoch = book.Workbook?.WorkbookProperties?.Date1904?.Value == true ? new(1904, 1, 1) : new(1899, 12, 30);

    public static Area AreaOf(string? text, BookSheet sheet) =>
        ClosedXML.Parser.ReferenceParser.TryParseA1(text ?? "", out var found)
        && new Area(sheet, found.First.RowValue, found.First.ColumnValue, found.Second.RowValue, found.Second.ColumnValue)
            is { IsOnSheet: true } area
            ? area
            : throw new InvalidDataException($"'{text}' on the sheet '{sheet.Name}' is not a range.");

    public void Read(WorksheetPart part, BookSheet sheet)
    {
        var (row, column) = (0, 0);
        Dictionary<uint, Formula> shared = [];
        List<(BookCell Cell, uint Index)> sharers = [];
        ModelFileException TooLong() => new Cell(new(sheet.Name, row, []), column - 1, null).TooLong();
        using var xml = new XlsxPart(part, TooLong);
        while (xml.NextElement())
        {
            if (xml.Is<Excel.Row>())
            {
                (row, column) = (xml.Attribute("r") is { } index ? int.Parse(index, CultureInfo.InvariantCulture) : row + 1, 0);
                if (xml.Attribute("hidden") is "1" or "true")
                    sheet.HiddenRows.Add(row);
            }
            else if (xml.Is<Excel.Cell>())
            {
                int next = Cell.ColumnOf(xml.Attribute("r")) + 1 ?? column + 1;
                if (next <= column || next > Area.LastColumn || row is < 1 or > Area.LastRow)
                    throw new InvalidDataException($"The cells of row {row} are out of order, or off the sheet.");
                column = next;
                Add(xml.Load<Excel.Cell>());
            }
            else if (xml.Is<Excel.FilterColumn>())
            {
                sheet.IsFiltered = true;
            }
        }
        foreach (var (cell, index) in sharers)
            cell.Formula = shared.GetValueOrDefault(index) ?? throw new InvalidDataException($"The formula of {cell.Address} is missing.");

        void Add(Excel.Cell element)
        {
            object? value = ValueOf(element);
            if (value is string { Length: > Cell.MaxLength })
                throw TooLong();
            string? format = _formats.ElementAtOrDefault((int)(element.StyleIndex?.Value ?? 0));
            if (value is null && element.CellFormula is null && sheet[row, column] is null)
            {
                if (format is not null && sheet.EmptyFormats.Count < WorkbookLimits.Cells)
                    sheet.EmptyFormats[(row, column)] = format;
                return;
            }
            BookCell cell = sheet.Claim(row, column);
            (cell.Saved, cell.NumberFormat) = (value, format);
            if (element.CellFormula is not { } formula || cell.Source is not null)
                return;
            Formula? written =
                formula.Text.Length == 0 ? null : new(XlsxSheetReader.Unescape(formula.Text).TrimStart('='), row, column, _expressions);
            switch (formula.FormulaType?.InnerText)
            {
                case "array" when written is not null:
                    sheet.AddArrayFormula(AreaOf(formula.Reference?.Value ?? cell.Address.OnSheet, sheet), written);
                    break;
                case "dataTable":
                    Area table = AreaOf(formula.Reference?.Value, sheet);
                    sheet.AddArrayFormula(table, Formula.DataTable(table));
                    break;
                case "shared" when written is null:
                    sharers.Add((cell, formula.SharedIndex?.Value ?? 0));
                    break;
                case "shared":
                    shared[formula.SharedIndex?.Value ?? 0] = cell.Formula = written;
                    break;
                default:
                    cell.Formula = written;
                    break;
            }
        }
    }

    private object? ValueOf(Excel.Cell cell) =>
        (cell.DataType?.InnerText, cell.CellValue?.Text) switch
        {
            ("inlineStr", _) => cell.InlineString is { } inline ? XlsxSheetReader.TextOf(inline) : null,
            ("str", { } text) => XlsxSheetReader.Unescape(text),
            (_, null or "") => null,
            ("s", { } index) => _sharedTexts[int.Parse(index, CultureInfo.InvariantCulture)],
            ("e", { } error) => new CellError(error),
            ("b", { } truth) => truth is "1" or "true",
            ("d", { } date) => (DateTime.Parse(date, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind) - _epoch).TotalDays,
            (_, { } number) => Scenarios.Workbooks.Evaluation.Values.Finite(
                double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture)
            ),
        };
}
