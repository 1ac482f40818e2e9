namespace Scenarios.Solver.Factorization;

/// <summary>
/// Eliminates the nucleus of a basis. Each pivot keeps the possible fill, <c>(row count - 1)(column count - 1)</c>, small among
/// the entries that are large enough for their column (Markowitz's rule with threshold pivoting). Once what is left is nearly
/// full, dense elimination finishes it.
/// <para>
/// Markowitz, "The elimination form of the inverse and its application to linear programming", 1957. The search by counts: Suhl and Suhl,
/// "Computing sparse LU factorizations for large-scale linear programming bases", 1990.
/// </para>
/// </summary>
internal sealed class MarkowitzElimination(int rowCapacity)
{
    private const int LinesSearched = 4;
    private const int MinDenseSize = 24;
    private const double DenseShare = 0.3;

    /// <summary>The entries that a column can gain before it must move.</summary>
    private const int SpareRoom = 4;

    // Values live in the columns; the rows hold the pattern only.
    private readonly LineStore _columns = new(rowCapacity, 64);
    private readonly LineStore _rows = new(rowCapacity, 64);
    private readonly CountBuckets _columnBuckets = new(rowCapacity);
    private readonly CountBuckets _rowBuckets = new(rowCapacity);
    private readonly double[] _columnMaxima = new double[rowCapacity];
    private readonly double[] _multipliers = new double[rowCapacity];
    private readonly int[] _lastUpdate = new int[rowCapacity];
    private readonly DenseElimination _dense = new();
    private long _entries;
    private int _update;

    /// <summary>The least share of its column's largest entry that a pivot must have. Higher is more stable and less sparse.</summary>
    public double Threshold { get; set; } = Tolerances.MarkowitzShare;

    public long Bytes => _columns.Bytes + _rows.Bytes + _dense.Bytes + (44L * rowCapacity);

    /// <summary>Stops early if the basis is singular, leaving as many rows as positions.</summary>
    public void Run(LineStore columns, ReadOnlySpan<int> heads, PivotSequence sequence)
    {
        Load(columns, heads, sequence);
        for (int left = heads.Length - sequence.Count; left > 0; left--)
        {
            if (left >= MinDenseSize && _entries > DenseShare * left * left)
            {
                _dense.Run(_columns, heads.Length, sequence);
                return;
            }
            var (row, position) = ChoosePivot(left);
            if (row < 0)
                return;
            Eliminate(row, position, sequence);
        }
    }

    private void Load(LineStore columns, ReadOnlySpan<int> heads, PivotSequence sequence)
    {
        int size = heads.Length - sequence.Count;
        int room = 0;
        for (int position = 0; position < heads.Length; position++)
            room += sequence.StepOfPosition.At(position) < 0 ? (heads[position] < 0 ? 0 : columns.Length(heads[position])) + SpareRoom : 0;
        _columns.Clear(room);
        _columnBuckets.Reset(size);
        _rowBuckets.Reset(size);
        int[] rowCounts = _lastUpdate;
        Array.Clear(rowCounts, 0, heads.Length);
        _entries = 0;
        for (int position = 0; position < heads.Length; position++)
        {
            if (sequence.StepOfPosition.At(position) >= 0)
                continue;
            LineStore.Extent extent = heads[position] < 0 ? default : columns.Lines[heads[position]];
            _columns.Open(position, extent.End - extent.Start + SpareRoom);
            for (int at = extent.Start; at < extent.End; at++)
            {
                int row = columns.Indices.At(at);
                if (sequence.StepOfRow.At(row) >= 0)
                    continue;
                _columns.Push(position, row, columns.Values.At(at));
                rowCounts.At(row)++;
            }
            _entries += _columns.Length(position);
            _columnMaxima[position] = -1;
            _columnBuckets.Add(position, _columns.Length(position));
        }
        _rows.Clear(int.CreateSaturating(2 * (_entries + size)));
        for (int row = 0; row < heads.Length; row++)
        {
            if (sequence.StepOfRow.At(row) >= 0)
                continue;
            _rows.Open(row, (2 * rowCounts[row]) + 2);
            _rowBuckets.Add(row, rowCounts[row]);
            rowCounts[row] = 0;
        }
        for (int position = 0; position < heads.Length; position++)
        {
            if (sequence.StepOfPosition.At(position) >= 0)
                continue;
            foreach (int row in _columns.IndicesOf(position))
                _rows.Push(row, position, 0);
        }
        _update = 0;
    }

    private double MinPivot(int position)
    {
        ref double maxMagnitude = ref _columnMaxima[position];
        if (maxMagnitude < 0)
        {
            double found = 0;
            foreach (double value in _columns.ValuesOf(position))
                found = double.MaxNative(found, Math.Abs(value));
            maxMagnitude = found;
        }
        return double.MaxNative(Threshold * maxMagnitude, Tolerances.SingularPivot);
    }

    private (int Row, int Position) ChoosePivot(int size)
    {
        (int Row, int Position) best = (-1, -1);
        long minFill = long.MaxValue;
        int searched = 0;
        for (int count = 1; count <= size; count++)
        {
            // Every shorter line has been searched, so no entry still to come can fill less than this.
            long floor = (long)(count - 1) * (count - 1);
            for (int position = _columnBuckets.First(count); position >= 0; position = _columnBuckets.Next(position))
            {
                double minPivot = MinPivot(position);
                LineStore.Extent extent = _columns.Lines[position];
                for (int at = extent.Start; at < extent.End; at++)
                {
                    long fill = (long)(count - 1) * (_rows.Length(_columns.Indices.At(at)) - 1);
                    if (fill < minFill && Math.Abs(_columns.Values.At(at)) >= minPivot)
                        (minFill, best) = (fill, (_columns.Indices.At(at), position));
                }
                if (best.Row >= 0 && (minFill <= floor || ++searched >= LinesSearched))
                    return best;
            }
            for (int row = _rowBuckets.First(count); row >= 0; row = _rowBuckets.Next(row))
            {
                foreach (int position in _rows.IndicesOf(row))
                {
                    long fill = (long)(count - 1) * (_columns.Length(position) - 1);
                    if (fill < minFill && Math.Abs(_columns.Values[_columns.Find(position, row)]) >= MinPivot(position))
                        (minFill, best) = (fill, (row, position));
                }
                if (best.Row >= 0 && (minFill <= floor + count - 1 || ++searched >= LinesSearched))
                    return best;
            }
        }
        return best;
    }

    private void Eliminate(int pivotRow, int pivotPosition, PivotSequence sequence)
    {
        _columnBuckets.Remove(pivotPosition);
        _rowBuckets.Remove(pivotRow);
        double pivot = TakeEntry(pivotPosition, pivotRow);
        _rows.RemoveAt(pivotRow, _rows.Find(pivotRow, pivotPosition));

        int step = sequence.Add(pivotRow, pivotPosition, pivot, _columns.Length(pivotPosition));
        LineStore.Extent extent = _columns.Lines[pivotPosition];
        for (int at = extent.Start; at < extent.End; at++)
        {
            int row = _columns.Indices.At(at);
            _multipliers.At(row) = _columns.Values.At(at) / pivot;
            sequence.Multipliers.Push(step, row, _multipliers.At(row));
            _rowBuckets.Remove(row);
            _rows.RemoveAt(row, _rows.Find(row, pivotPosition));
        }
        _entries -= extent.End - extent.Start;

        ReadOnlySpan<int> rowsBelow = sequence.Multipliers.IndicesOf(step);
        sequence.NucleusRows.Open(step, _rows.Length(pivotRow));

        // Other rows may move as they fill, but this one stays, and a replaced array keeps its contents.
        foreach (int position in _rows.IndicesOf(pivotRow))
        {
            _columnBuckets.Remove(position);
            double entry = TakeEntry(position, pivotRow);
            sequence.NucleusRows.Push(step, position, entry);
            if (rowsBelow.Length > 0)
                UpdateColumn(position, entry, rowsBelow);
            _columnMaxima.At(position) = -1;
            _columnBuckets.Add(position, _columns.Length(position));
            sequence.Work += (2 * (_columns.Length(position) + rowsBelow.Length)) + 20;
        }
        foreach (int row in rowsBelow)
        {
            _multipliers.At(row) = 0;
            _rowBuckets.Add(row, _rows.Length(row));
        }
        sequence.Work += 100 + (20 * rowsBelow.Length);
    }

    private double TakeEntry(int position, int row)
    {
        int at = _columns.Find(position, row);
        double value = _columns.Values[at];
        _columns.RemoveAt(position, at);
        _entries--;
        return value;
    }

    private void UpdateColumn(int position, double pivotRowEntry, ReadOnlySpan<int> rowsBelow)
    {
        var (indices, values, multipliers, lastUpdate, update) = (_columns.Indices, _columns.Values, _multipliers, _lastUpdate, ++_update);
        LineStore.Extent extent = _columns.Lines[position];
        _entries -= extent.End - extent.Start;
        for (int at = extent.End - 1; at >= extent.Start; at--)
        {
            int row = indices.At(at);
            lastUpdate.At(row) = update;
            values.At(at) -= multipliers.At(row) * pivotRowEntry;
            if (Math.Abs(values.At(at)) > Tolerances.Negligible)
                continue;
            _columns.RemoveAt(position, at);
            bool isListed = multipliers.At(row) == 0 && !rowsBelow.Contains(row);
            _rows.RemoveAt(row, _rows.Find(row, position));
            if (isListed)
            {
                _rowBuckets.Remove(row);
                _rowBuckets.Add(row, _rows.Length(row));
            }
        }
        foreach (int row in rowsBelow)
        {
            if (lastUpdate.At(row) == update)
                continue;
            _columns.Append(position, row, -multipliers.At(row) * pivotRowEntry);
            _rows.Append(row, position, 0);
        }
        _entries += _columns.Length(position);
    }
}
