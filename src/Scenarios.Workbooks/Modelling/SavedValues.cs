namespace Scenarios.Workbooks.Modelling;

/// <summary>
/// Checks our evaluation against the file. Each formula is run on the saved values of the cells that it reads, so a difference shows in
/// the cell that causes it.
/// </summary>
internal sealed class SavedValues : ICellSource
{
    private const double Tolerance = 1e-9;

    /// <summary>What a sum may lose, as a share of its largest term.</summary>
    private const double Cancellation = 1e-12;

    private readonly ModelShape _shape;
    private readonly Evaluator _cells;
    private readonly Dictionary<BookCell, double> _largestOfArray = [];

    public SavedValues(ModelShape shape) => (_shape, _cells) = (shape, new(shape.Book, this));

    public bool Gives(BookCell cell, out object? value) =>
        (value = cell.Saved) is not null || !cell.IsComputed || _shape.Slots.ContainsKey(cell);

    public bool KeepsSaved(BookCell cell) => false;

    /// <returns>Null if they agree, or there is nothing to compare.</returns>
    public Fault? Check(BookCell cell)
    {
        if (cell.Saved is null)
            return null;
        if (cell.Source is { } source && !_largestOfArray.ContainsKey(source))
        {
            _cells.Evaluate(source);
            _largestOfArray[source] = _cells.Largest;
        }
        object? ours = _cells.EvaluateOnce(cell);
        double largest = cell.Source is null ? _cells.Largest : _largestOfArray[cell.Source];
        bool agrees = (ours, cell.Saved) switch
        {
            (double one, double other) => Math.Abs(one - other) <= (Tolerance * Math.Abs(other)) + (Cancellation * Math.Max(1, largest)),
            _ => ours is Fault || cell.Saved.Equals(ours),
        };
        return agrees
            ? null
            : new(FaultKind.Mismatch, cell, $"was saved with the value {Show(cell.Saved)}, but its formula gives {Show(ours)} here");
    }

    private static string Show(object? value) => value is string text ? $"\"{text[..Math.Min(text.Length, 80)]}\"" : Values.ToText(value);
}
