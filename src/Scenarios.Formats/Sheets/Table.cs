using Scenarios.Formats.Text;

namespace Scenarios.Formats.Sheets;

/// <summary>What a cell holds where no number can be had from it, such as an error or a date.</summary>
/// <param name="Shown">What it shows, if that can serve as a name.</param>
internal sealed record Unusable(string What, string? Shown = null);

/// <summary>What a workbook knows of a cell beyond its value.</summary>
internal sealed record CellDetail(CellFormat? Format, string? Formula = null);

/// <summary>The rows of a worksheet or CSV file that hold anything.</summary>
internal sealed record Table(string? Name, List<Row> Rows, bool IsHidden = false);

/// <param name="Cells">Those that hold anything, by column from zero: a string, a double or an <see cref="Unusable"/>.</param>
internal sealed record Row(string? Sheet, int Number, (int Column, object Value, CellDetail? Detail)[] Cells)
{
    /// <param name="column">Negative for a column that the table lacks.</param>
    public Cell this[int column] =>
        Cells.AsSpan().BinarySearch(new ColumnKey(column)) is >= 0 and int at
            ? new(this, column, Cells[at].Value, Cells[at].Detail)
            : new(this, column, null);

    public IEnumerable<Cell> Filled => Cells.Select(cell => new Cell(this, cell.Column, cell.Value, cell.Detail));

    public string Place => Sheet is null ? $"Row {Number}" : $"Sheet '{Sheet}', row {Number}";

    /// <summary>False for an empty row, and for a line that a printed list draws between its rows.</summary>
    public bool HasContent => Array.Exists(Cells, cell => cell.Value is not string text || !CellText.IsRule(text));

    private readonly struct ColumnKey(int column) : IComparable<(int Column, object Value, CellDetail? Detail)>
    {
        public int CompareTo((int Column, object Value, CellDetail? Detail) other) => column.CompareTo(other.Column);
    }
}

internal readonly record struct Cell(Row Row, int Column, object? Value, CellDetail? Detail = null)
{
    /// <summary>As many characters as a cell of Excel takes.</summary>
    public const int MaxLength = 32_767;

    public bool IsEmpty => Value is null;

    public bool IsDash => Value is string text && CellText.IsDash(text);

    /// <summary>People put a dash in a cell that does not apply.</summary>
    public bool IsEmptyOrDash => IsEmpty || IsDash;

    /// <summary>The text as a keyword: in lower case, with no blanks, hyphens between letters, or underscores.</summary>
    public string Word =>
        Value is string text
            ? string.Concat(
                    CellText
                        .Narrow(CellText.Unguard(text))
                        .Where((letter, at) => !Blanks.Has(letter) && letter != '_' && (letter != '-' || at == 0))
                )
                .ToLowerInvariant()
                .TrimEnd(':')
            : "";

    public string Place => Column < 0 ? Row.Place : $"{Row.Place}, column {Letters(Column)} (cell {Letters(Column)}{Row.Number})";

    /// <summary>What a spreadsheet shows, such as 00004711 for a number that is formatted with leading zeros.</summary>
    public string? Shown =>
        Value switch
        {
            string text => CellText.Unguard(Detail?.Format?.Show(text) ?? text),
            double number => Detail?.Format?.Show(number) ?? number.ToString(System.Globalization.CultureInfo.InvariantCulture),
            _ => (Value as Unusable)?.Shown,
        };

    public string Name(string what) => Shown ?? throw Expected(what);

    public ModelFileException TooLong() =>
        new(RefusalKind.TooLarge, $"{Place}: The cell is longer than the limit of {MaxLength:N0} characters.");

    public ModelFileException Refuse(string cause) => new(RefusalKind.Unreadable, $"{Place}: {cause}");

    public ModelFileException Expected(string what) =>
        Refuse($"Expected {what}, but found {(Value is null ? "an empty cell" : (Value as Unusable)?.What ?? Text.Place.Quote(Shown))}.");

    /// <summary>Puts this place before a refusal by the model's rules, such as a name that is taken.</summary>
    public T Checked<T>(Func<T> add)
    {
        try
        {
            return add();
        }
        catch (Model.ModelException cause)
        {
            throw Refuse(cause.Message);
        }
    }

    public void Checked(Action set) =>
        Checked(() =>
        {
            set();
            return true;
        });

    public static int? ColumnOf(string? address)
    {
        if (address is null)
            return null;
        int number = 0;
        for (int at = 0; at < Math.Min(3, address.Length) && char.IsAsciiLetterUpper(address[at]); at++)
            number = (26 * number) + address[at] - 'A' + 1;
        return number - 1;
    }

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
