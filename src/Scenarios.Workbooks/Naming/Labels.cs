using System.Globalization;
using System.Runtime.InteropServices;

namespace Scenarios.Workbooks.Naming;

/// <summary>A cell that may name others.</summary>
/// <param name="Place">Its column among the labels of a row, or its row among those of a column.</param>
internal sealed record Label(int Place, string Text, bool IsNumber, bool IsSentence = false);

/// <summary>The labels of a workbook: its text, and those numbers and results that are no part of the model's inputs or plan.</summary>
internal sealed class Labels : ICellSource
{
    private readonly ModelShape _shape;
    private readonly HashSet<BookCell> _inputs;
    private readonly Evaluator _cells;
    private readonly Dictionary<(BookSheet Sheet, bool IsRow, int Line), LabelLine> _lines = [];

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

    public LabelLine Line(BookSheet sheet, bool isRow, int line) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_lines, (sheet, isRow, line), out _) ??= new(this, sheet, isRow, line);

    public LabelLine Row(BookSheet sheet, int row) => Line(sheet, isRow: true, row);

    /// <summary>Whether a cell holds typed text, even such as is no label.</summary>
    public bool IsWords(BookCell cell) => Gives(cell, out object? value) && value is string;

    public Label? LabelIn(BookCell cell, int place) =>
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
