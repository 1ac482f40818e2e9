using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Presolve;

/// <summary>
/// The copy of a problem that presolve whittles down, in the problem's own numbering: a row's bounds are those of its logical
/// variable, which has no entry here. Entries of a removed row or column are swept out of a line when it is next read. A removed line
/// keeps the entries that it had when its reduction was made, and postsolve reads it here.
/// </summary>
internal sealed class WorkingProblem
{
    public readonly Problem Original;
    public readonly double[] Costs,
        Lower,
        Upper;
    public readonly int[] RowLengths,
        ColumnLengths;
    public readonly bool[] HasRow,
        HasColumn;

    /// <summary>The lines that have changed since the rules last looked at them.</summary>
    public readonly IndexSet ChangedRows,
        ChangedColumns;

    private readonly LineStore _rows,
        _columns;
    private readonly Activity[] _activities;

    /// <param name="problem">With its structural variables numbered first.</param>
    public WorkingProblem(Problem problem)
    {
        var (rows, columns) = (problem.RowCount, problem.VariableCount - problem.RowCount);
        (Original, Costs, Lower, Upper) = (problem, [.. problem.Costs], [.. problem.Lower], [.. problem.Upper]);
        (RowLengths, ColumnLengths, HasRow, HasColumn) = (new int[rows], new int[columns], new bool[rows], new bool[columns]);
        (ChangedRows, ChangedColumns, _activities) = (new(rows), new(columns), new Activity[rows]);

        // A line that a substitution fills moves to the end of its store.
        int room = (int)Math.Min(Array.MaxLength, problem.Columns.Used + (problem.Columns.Used / 4L));
        (_rows, _columns) = (new(rows, room), new(columns, room));
        _rows.Transpose(problem.Columns, columns, rows);
        for (int column = 0; column < columns; column++)
        {
            _columns.Open(column, ColumnLengths[column] = problem.Columns.Length(column));
            LineStore.Extent extent = problem.Columns.Lines[column];
            for (int at = extent.Start; at < extent.End; at++)
                _columns.Push(column, problem.Columns.Indices.At(at), problem.Columns.Values.At(at));
        }
        for (int row = 0; row < rows; row++)
            RowLengths[row] = _rows.Length(row);
        Array.Fill(HasRow, true);
        Array.Fill(HasColumn, true);
        ChangedRows.AddAllBelow(rows);
        ChangedColumns.AddAllBelow(columns);
    }

    /// <summary>Entries read so far, by which presolve keeps its effort in proportion.</summary>
    public long Work { get; private set; }

    public int RemovedRows { get; private set; }

    public int RemovedColumns { get; private set; }

    public int Logical(int row) => Original.LogicalOfRow[row];

    public bool IsEquality(int row) => Lower[Logical(row)] == Upper[Logical(row)];

    public LineView Row(int row) => Swept(_rows, row, RowLengths[row], HasColumn);

    public LineView Column(int column) => Swept(_columns, column, ColumnLengths[column], HasRow);

    /// <summary>The minimum and the maximum of a row's activity within the bounds of its variables.</summary>
    public ref readonly Activity ActivityOf(int row)
    {
        ref Activity activity = ref _activities[row];
        if (activity.IsKnown)
            return ref activity;
        var sum = new Activity { IsKnown = true };
        LineView line = Row(row);
        for (int at = 0; at < line.Length; at++)
        {
            double first = line.Values[at] * Lower.At(line.Indices[at]),
                second = line.Values[at] * Upper.At(line.Indices[at]);
            sum.Min.Add(double.MinNative(first, second));
            sum.Max.Add(double.MaxNative(first, second));
        }
        activity = sum;
        return ref activity;
    }

    /// <summary>The bounds that a row with this activity puts on one variable, whatever the others do.</summary>
    public (double Lower, double Upper) ImpliedBounds(int column, int row, double entry, in Activity activity)
    {
        double first = entry * Lower[column],
            second = entry * Upper[column];
        double min = Lower[Logical(row)] - activity.Max.Without(double.MaxNative(first, second), double.PositiveInfinity);
        double max = Upper[Logical(row)] - activity.Min.Without(double.MinNative(first, second), double.NegativeInfinity);
        return entry > 0 ? (min / entry, max / entry) : (max / entry, min / entry);
    }

    public void SetColumnBounds(int column, double lower, double upper)
    {
        (Lower[column], Upper[column]) = (lower, upper);
        ChangedColumns.Add(column);
        foreach (int row in Column(column).Indices)
            TouchRow(row);
    }

    /// <summary>Accounts for a constant that has left the row's terms.</summary>
    public void SubtractFromSides(int row, double amount)
    {
        Lower[Logical(row)] -= amount;
        Upper[Logical(row)] -= amount;
    }

    public void RemoveRow(int row)
    {
        foreach (int column in Row(row).Indices)
        {
            ColumnLengths.At(column)--;
            ChangedColumns.Add(column);
        }
        HasRow[row] = false;
        RemovedRows++;
    }

    public void RemoveColumn(int column)
    {
        foreach (int row in Column(column).Indices)
        {
            RowLengths.At(row)--;
            TouchRow(row);
        }
        HasColumn[column] = false;
        RemovedColumns++;
    }

    /// <summary>Sweeps a removed column out of one row now, so that an entry can take its place without the row having to move.</summary>
    public void SweepEntry(int row, int column)
    {
        Work += _rows.Length(row) / 8;
        _rows.RemoveAt(row, _rows.Find(row, column));
    }

    public void AddToCoefficient(int row, int column, double amount)
    {
        int inColumn = _columns.Find(column, row);
        Work += _columns.Length(column) / 8;
        ChangedColumns.Add(column);
        if (inColumn < 0)
        {
            _columns.Append(column, row, amount);
            _rows.Append(row, column, amount);
            RowLengths[row]++;
            ColumnLengths[column]++;
            return;
        }
        int inRow = _rows.Find(row, column);
        Work += _rows.Length(row) / 8;
        double sum = _columns.Values[inColumn] + amount;
        _rows.Values[inRow] = _columns.Values[inColumn] = sum;
        if (Math.Abs(sum) > Tolerances.CancelledEntryShare * Math.Abs(amount))
            return;
        _columns.RemoveAt(column, inColumn);
        _rows.RemoveAt(row, inRow);
        RowLengths[row]--;
        ColumnLengths[column]--;
    }

    /// <returns>The first invariant that is broken, or null.</returns>
    public string? BrokenInvariant()
    {
        if (HasRow.AsSpan().Count(false) != RemovedRows || HasColumn.AsSpan().Count(false) != RemovedColumns)
            return "Each row and column is removed at most once.";
        return LengthsAgree(_rows, RowLengths, HasRow, HasColumn) && LengthsAgree(_columns, ColumnLengths, HasColumn, HasRow)
            ? null
            : "A line's length counts its entries in the lines that remain.";
    }

    private static bool LengthsAgree(LineStore store, int[] lengths, bool[] hasLine, bool[] hasCrossing) =>
        Enumerable
            .Range(0, lengths.Length)
            .All(line => !hasLine[line] || store.IndicesOf(line).ToArray().Count(index => hasCrossing[index]) == lengths[line]);

    private void TouchRow(int row)
    {
        ChangedRows.Add(row);
        _activities.At(row).IsKnown = false;
    }

    private LineView Swept(LineStore store, int line, int length, bool[] isPresent)
    {
        Work += store.Length(line);
        for (int at = store.Lines[line].End - 1; store.Length(line) > length; at--)
        {
            if (!isPresent.At(store.Indices.At(at)))
                store.RemoveAt(line, at);
        }
        return new(store.IndicesOf(line), store.ValuesOf(line));
    }

    public struct Activity
    {
        public bool IsKnown;
        public Reach Min;
        public Reach Max;
    }

    /// <summary>A sum whose infinite terms are counted apart, so that one term can be taken out again.</summary>
    public struct Reach
    {
        private double _finite;
        private int _endless;

        public void Add(double term)
        {
            bool isFinite = double.IsFinite(term);
            _finite += isFinite ? term : 0;
            _endless += isFinite ? 0 : 1;
        }

        /// <param name="infinity">What an endless sum comes to.</param>
        public readonly double Without(double term, double infinity) =>
            double.IsFinite(term) ? (_endless > 0 ? infinity : _finite - term)
            : _endless > 1 ? infinity
            : _finite;
    }
}
