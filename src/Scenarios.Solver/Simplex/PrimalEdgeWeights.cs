namespace Scenarios.Solver.Simplex;

/// <summary>
/// Devex (Harris): an estimate of each column's squared length in the tableau, counted over a reference set of variables. The set
/// is renewed when the estimates have drifted too far from the lengths that the entering columns turn out to have.
/// </summary>
internal sealed class PrimalEdgeWeights(Problem problem, Basis basis)
{
    private const int MostOverestimates = 25;

    public readonly double[] Weights = [.. Enumerable.Repeat(1.0, problem.VariableCapacity)];

    /// <summary>The variables outside the reference set.</summary>
    private readonly IndexSet _outside = new(problem.VariableCapacity);
    private int _overestimates;

    public bool HaveDrifted => _overestimates > MostOverestimates;

    /// <summary>Makes the nonbasic variables the reference set, over which every column has length one.</summary>
    public void Reset()
    {
        Array.Fill(Weights, 1);
        _outside.Clear();
        foreach (int variable in basis.Heads.AsSpan(0, problem.RowCount))
            _outside.Add(variable);
        _overestimates = 0;
    }

    /// <summary>Before a pivot.</summary>
    public void Update(int entering, int position, PackedVector row, PackedVector column, double pivot)
    {
        double weight = _outside.Contains(entering) ? 0 : 1;
        for (int at = 0; at < column.Count; at++)
            weight += _outside.Contains(basis.Heads.At(column.Indices.At(at))) ? 0 : column.Values.At(at) * column.Values.At(at);
        if (Weights[entering] > 9 * Math.Max(1, weight))
            _overestimates++;

        double pivotWeight = weight / (pivot * pivot);
        var (weights, indices, values) = (Weights, row.Indices, row.Values);
        for (int at = 0; at < row.Count; at++)
            weights.At(indices.At(at)) = double.MaxNative(weights.At(indices.At(at)), values.At(at) * values.At(at) * pivotWeight);
        weights[basis.Heads[position]] = Math.Max(1, pivotWeight);
    }
}
