using Scenarios.Formats.Text;

namespace Scenarios.Formats.Sheets;

/// <summary>What a cell holds where neither a name nor a number can be had from it, such as an error or a date.</summary>
internal sealed record Unusable(string What);

/// <summary>The rows of a worksheet or CSV file that hold anything.</summary>
internal sealed record Table(string? Name, List<Row> Rows);

/// <param name="Cells">Those that hold anything, by column from zero: a string, a double or an <see cref="Unusable"/>.</param>
internal sealed record Row(string? Sheet, int Number, (int Column, object Value)[] Cells)
{
    /// <param name="column">Negative for a column that the table lacks.</param>
    public Cell this[int column] => new(this, column, Cells.AsSpan().BinarySearch(new ColumnKey(column)) is >= 0 and int at ? Cells[at].Value : null);

    public IEnumerable<Cell> Filled => Cells.Select(cell => new Cell(this, cell.Column, cell.Value));

    public string Place => Sheet is null ? $"Row {Number}" : $"Sheet '{Sheet}', row {Number}";

    private readonly struct ColumnKey(int column) : IComparable<(int Column, object Value)>
    {
        public int CompareTo((int Column, object Value) other) => column.CompareTo(other.Column);
    }
}

internal readonly record struct Cell(Row Row, int Column, object? Value)
{
    public bool IsEmpty => Value is null;

    /// <summary>The text as a keyword: in lower case, with no blanks, hyphens between letters, or underscores.</summary>
    public string Word => Value is string text
        ? string.Concat(CellText.Narrow(CellText.Unguard(text)).Where((letter, at) => !Blanks.Has(letter) && letter != '_' && (letter != '-' || at == 0))).ToLowerInvariant().TrimEnd(':')
        : "";

    public string Place => Column < 0 ? Row.Place : $"{Row.Place}, column {Letters(Column)} (cell {Letters(Column)}{Row.Number})";

    /// <summary>A name that looks like a number is stored as one in a workbook.</summary>
    public string Name(string what) => Value switch
    {
        string text => CellText.Unguard(text),
        double number => number.ToString(System.Globalization.CultureInfo.InvariantCulture),
        _ => throw Expected(what),
    };

    public ModelFileException Refuse(string cause) => new(RefusalKind.Unreadable, $"{Place}: {cause}");

    public ModelFileException Expected(string what) =>
        Refuse($"Expected {what}, but found {(Value is null ? "an empty cell" : (Value as Unusable)?.What ?? Text.Place.Quote($"{Value}"))}.");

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

    public void Checked(Action set) => Checked(() =>
    {
        set();
        return true;
    });

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
