using System.Globalization;

namespace Scenarios.Workbooks.Naming;

/// <summary>A cell that may name others.</summary>
/// <param name="Place">Its column among the labels of a row, or its row among those of a column.</param>
internal sealed record Label(int Place, string Text, bool IsNumber, bool IsSentence = false);

/// <summary>The labels of a workbook: its text, and those numbers and results that are no part of the model's inputs or plan.</summary>
internal sealed class Labels : ICellSource
{
    /// <summary>How many labels away from a cell its own may lie.</summary>
    public const int Reach = 12;

    private readonly ModelShape _shape;
    private readonly HashSet<BookCell> _inputs;
    private readonly Evaluator _cells;
    private readonly Dictionary<(BookSheet Sheet, bool IsRow, int Line), Label[]> _labels = [],
        _texts = [];

    /// <summary>It is never shown, so one serves all cells.</summary>
    private Fault? _varying;
    private bool _isSpent;

    public Labels(ModelShape shape) => (_shape, _inputs, _cells) = (shape, [.. shape.Inputs], new(shape.Book, this));

    /// <summary>A result that reads an input or a decision gets a fault, and so is no label.</summary>
    public bool Gives(BookCell cell, out object? value)
    {
        bool varies = _inputs.Contains(cell) || _shape.Slots.ContainsKey(cell) || _shape.Moving.Contains(cell);
        value = varies ? _varying ??= new Fault(FaultKind.NoPlan, cell, "") : cell.Saved;
        return varies || !cell.IsComputed;
    }

    public bool KeepsSaved(BookCell cell) => false;

    /// <summary>The labels before a place in a row or column, the nearest first.</summary>
    public IEnumerable<Label> Before(BookSheet sheet, bool isRow, int line, int place) => Before(Line(sheet, isRow, line), place);

    /// <summary>The same without numbers, however many lie between.</summary>
    public IEnumerable<Label> TextsBefore(BookSheet sheet, bool isRow, int line, int place)
    {
        if (!_texts.TryGetValue((sheet, isRow, line), out Label[]? texts))
            _texts[(sheet, isRow, line)] = texts = Array.FindAll(Line(sheet, isRow, line), label => !label.IsNumber);
        return Before(texts, place);
    }

    /// <summary>Whether a cell holds typed text, even such as is no label.</summary>
    public bool IsWords(BookCell cell) => Gives(cell, out object? value) && value is string;

    public IEnumerable<Label> After(BookSheet sheet, bool isRow, int line, int place)
    {
        Label[] labels = Line(sheet, isRow, line);
        return labels.Skip(FirstFrom(labels, place + 1)).Take(Reach);
    }

    public Label? At(BookSheet sheet, bool isRow, int line, int place) =>
        Before(sheet, isRow, line, place + 1).FirstOrDefault() is { } label && label.Place == place ? label : null;

    private static int FirstFrom(Label[] labels, int place)
    {
        var (low, high) = (0, labels.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = labels[middle].Place < place ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    private static IEnumerable<Label> Before(Label[] labels, int place)
    {
        int end = FirstFrom(labels, place);
        return Enumerable.Range(1, Math.Min(end, Reach)).Select(back => labels[end - back]);
    }

    private Label[] Line(BookSheet sheet, bool isRow, int line)
    {
        if (_labels.TryGetValue((sheet, isRow, line), out Label[]? known))
            return known;
        Area whole = isRow ? new(sheet, line, 1, line, Area.LastColumn) : new(sheet, 1, line, Area.LastRow, line);
        return _labels[(sheet, isRow, line)] = [
            .. sheet.Within(whole).Select(cell => LabelIn(cell, isRow ? cell.Column : cell.Row)).OfType<Label>(),
        ];
    }

    private Label? LabelIn(BookCell cell, int place) =>
        ValueOf(cell) switch
        {
            string text when Wording.IsLabel(text) && Wording.Clean(text) is { Length: > 0 } clean => new(
                place,
                clean,
                false,
                Wording.IsSentence(text)
            ),
            double number when IsDate(cell) && Dates.DateOf(_shape.Book, number) is { } date => new(
                place,
                date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
                false
            ),
            double number when double.IsInteger(number) => new(place, Values.ToText(number), true),
            _ => null,
        };

    private static bool IsDate(BookCell cell) =>
        cell.NumberFormat is { } format
        && (format.Contains("yy", StringComparison.OrdinalIgnoreCase) || format.Contains("mmm", StringComparison.OrdinalIgnoreCase));

    private object? ValueOf(BookCell cell)
    {
        try
        {
            return _isSpent && cell.IsComputed ? null : _cells.ValueOf(cell);
        }
        catch (ModelTooLargeException)
        {
            // Formulas that the model does not use are no reason to refuse it.
            _isSpent = true;
            return null;
        }
    }
}
