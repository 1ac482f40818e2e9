namespace Scenarios.Solver.Simplex;

/// <summary>
/// Projected steepest edge: each column's squared length in the tableau, counted over a reference set of
/// variables. Over the variables that are nonbasic at the start every length is one, so there is nothing to compute beforehand.
/// <para>
/// Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear programming", 1992.
/// </para>
/// </summary>
internal sealed class PrimalEdgeWeights(Problem problem, Basis basis)
{
    public readonly double[] Weights = [.. Enumerable.Repeat(1.0, problem.VariableCapacity)];

    /// <summary>The variables outside the reference set.</summary>
    private readonly IndexSet _outside = new(problem.VariableCapacity);
    private readonly PackedVector _edge = new(problem.RowCapacity);
    private readonly double[] _products = new double[problem.RowCapacity];

    /// <summary>The entering column's squared length over the basic variables of the reference set.</summary>
    private double _edgeWeight;

    /// <summary>Makes the nonbasic variables the reference set.</summary>
    public void Reset()
    {
        Array.Fill(Weights, 1);
        _outside.Clear();
        foreach (int variable in basis.Heads.AsSpan(0, problem.RowCount))
            _outside.Add(variable);
    }

    /// <summary>Solves for the leaving position's row of <c>B⁻¹</c>, and with it what <see cref="Update"/> will need.</summary>
    /// <param name="column">The entering variable's, solved.</param>
    public void SolveLeaving(int position, PackedVector inverseRow, PackedVector column)
    {
        var (edge, outside, heads, count) = (_edge, _outside, basis.Heads, 0);
        for (int at = 0; at < column.Count; at++)
        {
            int other = column.Indices.At(at);
            edge.Indices.At(count) = other;
            edge.Values.At(count) = column.Values.At(at);
            count += outside.Contains(heads.At(other)) ? 0 : 1;
        }
        edge.Count = count;
        _edgeWeight = edge.SquaredNorm();
        basis.Factorization.SolveLeaving(position, inverseRow, edge);
    }

    /// <summary>Before a pivot. With <c>r = α_j/α_q</c> from the pivot row, <c>γ_j ← γ_j - 2r·a_jᵀB⁻ᵀα_q + r²γ_q</c>.</summary>
    public void Update(int entering, int position, PackedVector tableauRow, double pivot)
    {
        double own = _outside.Contains(entering) ? 0 : 1,
            weight = own + _edgeWeight;
        Elements<double> weights = Weights,
            products = _products,
            values = tableauRow.Values;
        Elements<int> variables = tableauRow.Indices;
        LineArithmetic columns = problem.Columns.Arithmetic;
        for (int at = 0; at < _edge.Count; at++)
            products[_edge.Indices.At(at)] = _edge.Values.At(at);
        double inverse = 1 / pivot;
        for (nint at = 0, count = tableauRow.Count; at < count; at++)
        {
            nint variable = variables[at];
            double ratio = values[at] * inverse;
            double updated = weights[variable] + (ratio * ((ratio * weight) - (2 * columns.Dot(variable, products))));
            weights[variable] = double.MaxNative(Tolerances.MinPrimalWeight + (own * ratio * ratio), updated);
        }
        for (int at = 0; at < _edge.Count; at++)
            products[_edge.Indices.At(at)] = 0;
        weights[basis.Heads[position]] = Math.Max(Tolerances.MinPrimalWeight, weight * inverse * inverse);
    }
}
