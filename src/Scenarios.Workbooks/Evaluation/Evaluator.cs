namespace Scenarios.Workbooks.Evaluation;

/// <summary>
/// Gives the values of cells on demand, and keeps them. It does not recurse from cell to cell: a formula that reads what is not yet
/// known runs on with a placeholder, and is run again once all that it missed has been evaluated.
/// </summary>
internal sealed class Evaluator
{
    private static readonly object Waiting = new();

    private readonly ICellSource _source;
    private readonly Interpreter _interpreter;
    private readonly Dictionary<object, object?> _known;
    private readonly List<object> _missing = [];
    private readonly Stack<object> _open = [];
    private Fault? _fault;
    private BookCell _cell = null!;
    private long _steps;

    /// <param name="start">One whose values hold here too. It is only read.</param>
    public Evaluator(WorkbookContent book, ICellSource source, Evaluator? start = null)
    {
        (Book, _source, _interpreter) = (book, source, new(this));
        (_known, Evaluations) = start is null ? ([], 0) : (new Dictionary<object, object?>(start._known), start.Evaluations);
    }

    public WorkbookContent Book { get; }

    public long Evaluations { get; private set; }

    /// <summary>The cell whose formula is running.</summary>
    public BookCell Cell => _cell;

    /// <summary>The running formula has met a fault or a placeholder, so its result will not be used.</summary>
    public bool IsVoid => _fault is not null || _missing.Count > 0;

    /// <summary>How many placeholders the running formula has been given.</summary>
    public int Misses => _missing.Count;

    public bool HasFault => _fault is not null;

    /// <summary>The largest size of a number that the last formula added.</summary>
    public double Largest { get; set; }

    /// <summary>What functions have worked out from ranges of data, kept until any input changes.</summary>
    public Dictionary<object, object?> Memos { get; } = [];

    public static void RequireWithinLimit(long steps)
    {
        if (steps > WorkbookLimits.Steps)
            throw new ModelTooLargeException($"The formulas take more than the limit of {WorkbookLimits.Steps:N0} steps to calculate.");
    }

    public bool HasEvaluated(BookCell cell) => _known.ContainsKey(cell);

    /// <returns>A value, a form, a <see cref="Fault"/>, or the <see cref="Matrix"/> of an array formula.</returns>
    /// <exception cref="ModelTooLargeException">It takes too many steps.</exception>
    public object? ValueOf(BookCell? cell) =>
        cell is null ? null
        : _source.Gives(cell, out object? given) ? given
        : Evaluate(cell);

    /// <summary>Runs the cell's formula even if the source gives its value.</summary>
    public object? Evaluate(BookCell cell)
    {
        _open.Push(cell);
        try
        {
            while (_open.TryPeek(out object? node))
            {
                if ((_known.TryGetValue(node, out object? value) && value != Waiting) || Attempt(node))
                    _open.Pop();
            }
            return _known[cell];
        }
        finally
        {
            while (_open.TryPop(out object? node))
            {
                if (_known.GetValueOrDefault(node) == Waiting)
                    _known.Remove(node);
            }
        }
    }

    /// <summary>As <see cref="Evaluate"/>, for a cell whose value the source gives, so that no formula will ask for the result.</summary>
    public object? EvaluateOnce(BookCell cell)
    {
        object? value = Evaluate(cell);
        _known.Remove(cell);
        return value;
    }

    public void Forget(IEnumerable<object> nodes)
    {
        foreach (object node in nodes)
            _known.Remove(node);
        Memos.Clear();
        _steps = 0;
    }

    /// <summary>For the running formula.</summary>
    public object? Read(BookCell? cell)
    {
        Spend(1);
        return cell is null ? null
            : _source.Gives(cell, out object? given) ? Admit(given)
            : Recall(cell);
    }

    /// <param name="range">An area or a block.</param>
    public object? TallyOf(object range) => _source.Tracks(range) ? Recall(range) : Count(range);

    /// <returns>A placeholder.</returns>
    public CellError Fail(FaultKind kind, string reason)
    {
        if (!IsVoid)
            _fault = new(kind, _cell, reason);
        return CellError.NotAvailable;
    }

    public void Spend(long steps) => RequireWithinLimit(_steps += steps);

    private bool Attempt(object node)
    {
        (_known[node], _fault, Largest) = (Waiting, null, 0);
        _missing.Clear();
        object? value = node is BookCell cell ? Run(cell) : Count(node);
        if (_missing.Count > 0)
        {
            for (int at = _missing.Count - 1; at >= 0; at--)
                _open.Push(_missing[at]);
            return false;
        }
        if (node is BookCell { Formula: not null })
            Evaluations++;
        _known[node] = _fault is null ? value : StandIn(node as BookCell) ?? _fault;
        return true;
    }

    private object? Run(BookCell cell)
    {
        _cell = cell;
        if (_source.Objection(cell) is { } objection)
            return Admit(objection);
        if (cell.Source is not { } source)
            return _interpreter.Run(cell);
        object? all = Read(source);
        return (all is Matrix matrix ? matrix.Stretched(cell.Row - source.Row, cell.Column - source.Column) : all) ?? 0.0;
    }

    private object? StandIn(BookCell? cell) =>
        cell is not null && _fault!.Kind == FaultKind.Lacking && _fault.Cell == (cell.Source ?? cell) && _source.KeepsSaved(cell)
            ? cell.Saved
            : null;

    private Tally Count(object range)
    {
        var tally = Tally.Of(
            (range is Area area ? area.Sheet.Parts(area) : ((Block)range).Parts).Select(part =>
                part is BookCell cell ? Read(cell) : TallyOf(part)
            )
        );

        // A tally that is kept may be read by several threads, so its sum is settled now.
        _ = tally.Sum;
        return tally;
    }

    private object? Recall(object node)
    {
        if (_known.TryGetValue(node, out object? value))
            return value == Waiting ? Admit(Circle(node)) : Admit(value);
        if (_fault is null)
            _missing.Add(node);
        return CellError.NotAvailable;
    }

    private Fault Circle(object node) =>
        new(FaultKind.Circular, node as BookCell ?? _cell, "is part of a circular reference: it depends on its own value");

    private object? Admit(object? value)
    {
        if (value is not Fault fault)
            return value;
        _fault ??= fault;
        return CellError.NotAvailable;
    }
}
