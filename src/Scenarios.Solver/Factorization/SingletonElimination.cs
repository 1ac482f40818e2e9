namespace Scenarios.Solver.Factorization;

/// <summary>
/// Peels the triangular parts off a basis: columns with one entry left, then rows with one entry left. Neither changes any other
/// entry, and in most bases they leave only a small nucleus.
/// <para>
/// Suhl and Suhl, "Computing sparse LU factorizations for large-scale linear programming bases", 1990.
/// </para>
/// </summary>
internal sealed class SingletonElimination(int rowCapacity)
{
    private readonly LineStore _rows = new(rowCapacity, 0);
    private readonly int[] _rowCounts = new int[rowCapacity];
    private readonly int[] _columnCounts = new int[rowCapacity];
    private readonly int[] _queue = new int[rowCapacity + 1];

    public long Bytes => _rows.Bytes + (12L * rowCapacity);

    /// <param name="heads">The column at each position; -1 stands for an empty one.</param>
    /// <param name="rowOfLogical">Logical columns go first, so that a singular basis never loses one of them.</param>
    public void Run(LineStore columns, ReadOnlySpan<int> heads, ReadOnlySpan<int> rowOfLogical, PivotSequence sequence)
    {
        for (int position = 0; position < heads.Length; position++)
        {
            if ((uint)heads[position] < (uint)rowOfLogical.Length && rowOfLogical[heads[position]] is >= 0 and int row)
                sequence.Add(row, position, -1, 0);
        }

        for (int position = 0; position < heads.Length; position++)
        {
            if (sequence.StepOfPosition.At(position) < 0 && heads[position] >= 0 && columns.Length(heads[position]) == 1)
                EliminateColumn(columns, heads[position], position, sequence);
        }
        IndexRemainingRows(columns, heads, sequence);
        EliminateColumnSingletons(columns, heads, sequence);
        EliminateRowSingletons(columns, heads, sequence);
    }

    /// <returns>The pivot row, or -1 if the column's one remaining entry is gone or too small.</returns>
    private static int EliminateColumn(LineStore columns, int variable, int position, PivotSequence sequence)
    {
        LineStore.Extent extent = columns.Lines[variable];
        for (int at = extent.Start; at < extent.End; at++)
        {
            int row = columns.Indices.At(at);
            if (sequence.StepOfRow.At(row) < 0 && Math.Abs(columns.Values.At(at)) >= Tolerances.SingularPivot)
            {
                sequence.Add(row, position, columns.Values.At(at), 0);
                return row;
            }
        }
        return -1;
    }

    private void IndexRemainingRows(LineStore columns, ReadOnlySpan<int> heads, PivotSequence sequence)
    {
        var (rowCounts, stepOfRow) = (_rowCounts, sequence.StepOfRow);
        Array.Clear(rowCounts, 0, heads.Length);
        for (int position = 0; position < heads.Length; position++)
        {
            if (sequence.StepOfPosition.At(position) >= 0 || heads[position] < 0)
                continue;
            foreach (int row in columns.IndicesOf(heads[position]))
                rowCounts.At(row)++;
        }
        int entries = 0;
        for (int row = 0; row < heads.Length; row++)
            entries += stepOfRow.At(row) < 0 ? rowCounts.At(row) : 0;
        _rows.Clear(entries);
        for (int row = 0; row < heads.Length; row++)
            _rows.Open(row, stepOfRow.At(row) < 0 ? rowCounts.At(row) : 0);
        for (int position = 0; position < heads.Length; position++)
        {
            int count = 0;
            if (sequence.StepOfPosition.At(position) < 0 && heads[position] >= 0)
            {
                LineStore.Extent extent = columns.Lines.At(heads[position]);
                for (int at = extent.Start; at < extent.End; at++)
                {
                    int row = columns.Indices.At(at);
                    if (stepOfRow.At(row) >= 0)
                        continue;
                    _rows.Push(row, position, columns.Values.At(at));
                    count++;
                }
            }
            _columnCounts.At(position) = count;
        }
    }

    private void EliminateColumnSingletons(LineStore columns, ReadOnlySpan<int> heads, PivotSequence sequence)
    {
        var (counts, queue, queued) = (_columnCounts, _queue, 0);
        for (int position = 0; position < heads.Length; position++)
        {
            queue.At(queued) = position;
            queued += counts.At(position) == 1 ? 1 : 0;
        }
        for (int next = 0; next < queued; next++)
        {
            int row = EliminateColumn(columns, heads[queue[next]], queue[next], sequence);
            if (row < 0)
                continue;
            foreach (int position in _rows.IndicesOf(row))
            {
                queue.At(queued) = position;
                queued += --counts.At(position) == 1 ? 1 : 0;
            }
        }
    }

    /// <summary>A column singleton has no entry in the rows that remain, so their counts still hold.</summary>
    private void EliminateRowSingletons(LineStore columns, ReadOnlySpan<int> heads, PivotSequence sequence)
    {
        var (counts, queue, queued) = (_rowCounts, _queue, 0);
        for (int row = 0; row < heads.Length; row++)
        {
            if (counts.At(row) == 1 && sequence.StepOfRow.At(row) < 0)
                queue[queued++] = row;
        }
        for (int next = 0; next < queued; next++)
        {
            int pivotRow = queue[next];
            if (counts[pivotRow] == 0)
                continue;
            int entry = _rows.Lines[pivotRow].Start;
            while (sequence.StepOfPosition[_rows.Indices[entry]] >= 0)
                entry++;
            var (position, pivot) = (_rows.Indices[entry], _rows.Values[entry]);
            if (Math.Abs(pivot) < Tolerances.SingularPivot)
                continue;

            int step = sequence.Add(pivotRow, position, pivot, _columnCounts[position]);
            LineStore.Extent extent = columns.Lines[heads[position]];
            for (int at = extent.Start; at < extent.End; at++)
            {
                int row = columns.Indices.At(at);
                if (sequence.StepOfRow.At(row) >= 0)
                    continue;
                sequence.Multipliers.Push(step, row, columns.Values.At(at) / pivot);
                if (--counts.At(row) == 1)
                    queue[queued++] = row;
            }
        }
    }
}
