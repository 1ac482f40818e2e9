namespace Scenarios.Solver.Simplex;

/// <summary>The problem's matrix by row, each row with its nonbasic entries first, since pricing reads only those.</summary>
internal sealed class RowMatrix(Problem problem)
{
    private readonly LineStore _rows = new(problem.RowCapacity, problem.Columns.Indices.Length);
    private readonly int[] _nonbasicCounts = new int[problem.RowCapacity];
    private readonly Accumulator _sums = new(problem.VariableCapacity);

    public long Bytes => _rows.Bytes + (4L * problem.RowCapacity) + (12L * problem.VariableCapacity);

    public void Build(int[] positions)
    {
        LineStore columns = problem.Columns;
        Array.Clear(_nonbasicCounts);
        for (int variable = 0; variable < problem.VariableCount; variable++)
        {
            foreach (int row in columns.IndicesOf(variable))
                _nonbasicCounts.At(row)++;
        }
        _rows.Clear();
        for (int row = 0; row < problem.RowCount; row++)
            _rows.Open(row, _nonbasicCounts[row]);
        PushColumns(positions, basic: false);
        for (int row = 0; row < problem.RowCount; row++)
            _nonbasicCounts[row] = _rows.Length(row);
        PushColumns(positions, basic: true);
    }

    /// <summary>A row's entries by variable, in no order.</summary>
    public LineView Line(int row) => new(_rows.IndicesOf(row), _rows.ValuesOf(row));

    /// <summary>The products of a vector by row with every nonbasic column.</summary>
    public void Price(PackedVector weights, PackedVector result)
    {
        // A sweep over all the sums then costs less than listing those that are touched, and leaves them in order.
        if (Reaches(weights, problem.VariableCount / 2))
        {
            AddProducts(weights, _sums.Unlisted);
            _sums.MoveAllTo(result, problem.VariableCount);
        }
        else
        {
            PriceSparse(weights, result);
        }
    }

    /// <summary>As <see cref="Price"/>, for a vector that is known to reach few columns.</summary>
    public void PriceSparse(PackedVector weights, PackedVector result)
    {
        foreach (int row in weights.Indices.AsSpan(0, weights.Count))
            Prefetch.Line(_rows.Indices, _rows.Values, _rows.Lines.At(row).Start, _rows.Lines.At(row).Start + _nonbasicCounts.At(row));
        for (int at = 0; at < weights.Count; at++)
        {
            int row = weights.Indices.At(at);
            int start = _rows.Lines.At(row).Start;
            _sums.Add(_rows, start, start + _nonbasicCounts.At(row), weights.Values.At(at));
        }
        _sums.MoveTo(result);
    }

    /// <summary>Adds the same products to an array by variable.</summary>
    public void AddProducts(PackedVector weights, double[] sums)
    {
        Elements<int> rows = weights.Indices,
            nonbasicCounts = _nonbasicCounts;
        Elements<double> factors = weights.Values,
            dense = sums;
        LineArithmetic lines = _rows.Arithmetic;
        for (nint listed = 0, count = weights.Count; listed < count; listed++)
            lines.AddTo(dense, rows[listed], nonbasicCounts[rows[listed]], factors[listed]);
    }

    /// <summary>Whether the rows of a vector have so many nonbasic entries.</summary>
    public bool Reaches(PackedVector weights, int entries)
    {
        for (int at = 0; at < weights.Count && entries > 0; at++)
            entries -= _nonbasicCounts.At(weights.Indices.At(at));
        return entries <= 0;
    }

    public void MarkBasic(int variable)
    {
        foreach (int row in problem.Columns.IndicesOf(variable))
            _rows.Swap(_rows.Find(row, variable), _rows.Lines.At(row).Start + --_nonbasicCounts.At(row));
    }

    public void MarkNonbasic(int variable)
    {
        foreach (int row in problem.Columns.IndicesOf(variable))
        {
            int firstBasic = _rows.Lines.At(row).Start + _nonbasicCounts.At(row)++;
            _rows.Swap(firstBasic, firstBasic + _rows.Indices.AsSpan(firstBasic).IndexOf(variable));
        }
    }

    /// <summary>Takes in a row that so far has only its logical variable, which is basic.</summary>
    public void AddRow(int row)
    {
        _rows.Open(row, 4);
        _rows.Push(row, problem.LogicalOfRow[row], -1);
    }

    /// <summary>Writes one coefficient here and in the problem's columns.</summary>
    /// <returns>By how much it rose.</returns>
    public double Set(int row, int variable, double value, bool isBasic)
    {
        LineStore columns = problem.Columns;
        int inColumn = columns.Find(variable, row);
        double old = inColumn < 0 ? 0 : columns.Values[inColumn];
        if (inColumn >= 0)
        {
            columns.RemoveAt(variable, inColumn);
            int at = _rows.Find(row, variable);
            int lastOfItsPart = isBasic ? at : _rows.Lines[row].Start + --_nonbasicCounts[row];
            _rows.Swap(at, lastOfItsPart);
            _rows.RemoveAt(row, lastOfItsPart);
        }
        if (value != 0)
        {
            columns.Append(variable, row, value);
            _rows.Append(row, variable, value);
            if (!isBasic)
                _rows.Swap(_rows.Lines[row].End - 1, _rows.Lines[row].Start + _nonbasicCounts[row]++);
        }
        return value - old;
    }

    /// <returns>The first invariant that is broken, or null.</returns>
    public string? BrokenInvariant(int[] positions)
    {
        for (int row = 0; row < problem.RowCount; row++)
        {
            ReadOnlySpan<int> variables = _rows.IndicesOf(row);
            for (int at = 0; at < variables.Length; at++)
            {
                bool isBasic = positions[variables[at]] >= 0;
                if (isBasic != (at >= _nonbasicCounts[row]))
                    return "A row lists its nonbasic variables before its basic ones.";
            }
        }
        return null;
    }

    private void PushColumns(int[] positions, bool basic)
    {
        LineStore columns = problem.Columns;
        for (int variable = 0; variable < problem.VariableCount; variable++)
        {
            bool isBasic = positions[variable] >= 0;
            if (isBasic != basic)
                continue;
            LineStore.Extent extent = columns.Lines[variable];
            for (int at = extent.Start; at < extent.End; at++)
                _rows.Push(columns.Indices.At(at), variable, columns.Values.At(at));
        }
    }
}
