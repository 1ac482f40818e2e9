namespace Scenarios.Workbooks.Formulas;

/// <summary>
/// What depends on what, among all that some cells may read. A node is a cell, an <see cref="Area"/> or a <see cref="Block"/>, so a
/// range that many formulas share is gone through once.
/// </summary>
internal sealed class DependencyGraph
{
    private readonly ListsByKey<object, object> _dependents;
    private readonly WorkbookContent _book;
    private readonly Func<BookCell, bool> _isDecision;

    /// <param name="isDecision">Solver overwrites such a cell, so a formula in it does not count.</param>
    public DependencyGraph(WorkbookContent book, IEnumerable<BookCell> roots, Func<BookCell, bool> isDecision)
    {
        (_book, _isDecision, _dependents) = (book, isDecision, new(book.CellCount));
        Queue<object> open = new(roots.Where(_dependents.AddKey));
        while (open.TryDequeue(out object? node))
        {
            foreach (object part in PartsOf(node, takesNotes: true))
            {
                if (_dependents.Add(part, node))
                    open.Enqueue(part);
                RangeCells += (part as Area)?.Size ?? 0;
                if (Edges > WorkbookLimits.Dependencies)
                {
                    throw new ModelTooLargeException(
                        $"The formulas refer to more than the limit of {WorkbookLimits.Dependencies:N0} cells and ranges."
                    );
                }
            }
        }
    }

    public int Edges => _dependents.ItemCount;

    /// <summary>The sizes of the ranges, each as often as it is referred to. A defined name counts once in a formula.</summary>
    public long RangeCells { get; }

    public IEnumerable<BookCell> Cells => _dependents.Keys.OfType<BookCell>();

    /// <summary>The formulas that hold something that cannot be evaluated here, and what that is.</summary>
    public OrderedDictionary<BookCell, string> Lacking { get; } = [];

    /// <summary>The formulas of which it is not known what they read.</summary>
    public List<BookCell> Opaque { get; } = [];

    public bool Has(object node) => _dependents.Has(node);

    /// <summary>These cells and all that depends on them.</summary>
    public HashSet<object> Downstream(IEnumerable<BookCell> cells)
    {
        HashSet<object> reached = [.. cells];
        Stack<object> open = new(reached.Where(Has));
        while (open.TryPop(out object? node))
        {
            foreach (object dependent in _dependents[node])
            {
                if (reached.Add(dependent))
                    open.Push(dependent);
            }
        }
        return reached;
    }

    /// <summary>This cell and all that it depends on, but for what has been seen before.</summary>
    public IEnumerable<BookCell> Upstream(BookCell cell, HashSet<object> seen)
    {
        Stack<object> open = new([cell]);
        while (open.TryPop(out object? node))
        {
            if (!seen.Add(node))
                continue;
            if (node is BookCell found)
                yield return found;
            foreach (object part in PartsOf(node))
                open.Push(part);
        }
    }

    /// <summary>The cells that a cell or range reads itself, but for what has been seen before.</summary>
    public IEnumerable<BookCell> Reads(object node, HashSet<object> seen) =>
        PartsOf(node).Where(seen.Add).SelectMany(part => part is BookCell cell ? [cell] : Reads(part, seen));

    private void Note(BookCell cell, Precedents precedents)
    {
        if (precedents.Lacks is { } what)
            Lacking[cell] = what;
        if (precedents.IsIncomplete)
            Opaque.Add(cell);
    }

    private IEnumerable<object> PartsOf(object node, bool takesNotes = false)
    {
        switch (node)
        {
            case Area area:
                return area.Sheet.Parts(area);
            case Block block:
                return block.Parts;
            case BookCell cell when cell.IsComputed && !_isDecision(cell):
                if (cell.Source is { } source)
                    return [source];
                var precedents = new Precedents(_book, cell);
                if (takesNotes)
                    Note(cell, precedents);
                return precedents.Areas.Select(area => area.Size == 1 ? area.Sheet[area.Top, area.Left] : (object)area).OfType<object>();
            default:
                return [];
        }
    }
}
