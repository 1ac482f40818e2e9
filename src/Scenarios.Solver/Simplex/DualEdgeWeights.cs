using System.Diagnostics;

namespace Scenarios.Solver.Simplex;

/// <summary>
/// Dual steepest edge: <c>w_i = ‖ρ_i‖²</c> for each row <c>ρ_i</c> of <c>B⁻¹</c>. A pivot at position <c>p</c> with column <c>α</c> gives
/// <c>w_i ← w_i - 2(α_i/α_p)ρ_i·ρ_p + (α_i/α_p)²w_p</c>. A weight only steers the choice of a position, so one left inexact by a change or
/// a primal pivot does no harm, and is corrected when its row is next solved for.
/// <para>
/// Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear programming", 1992.
/// </para>
/// </summary>
internal sealed class DualEdgeWeights
{
    public readonly double[] Weights;

    /// <summary><c>ρ_i·ρ_p</c>, which is entry <c>i</c> of <c>B⁻¹ρ_p</c>, in the order of the entering column's entries.</summary>
    private readonly double[] _products;
    private readonly double[] _productOfPosition;
    private readonly PackedVector _solved;
    private readonly Basis _basis;

    public DualEdgeWeights(Problem problem, Basis basis)
    {
        int rows = problem.RowCapacity;
        (Weights, _products, _productOfPosition) = (new double[rows], Scratch.Array<double>(rows + 1), new double[rows]);
        (_solved, _basis) = (new(rows), basis);
        Array.Fill(Weights, 1);
    }

    /// <summary>Solves the entering column in place, and with it what <see cref="Update"/> will need.</summary>
    public void SolveEntering(PackedVector column, PackedVector inverseRow)
    {
        if (_basis.Factorization.TrySolveEnteringWith(column, inverseRow, _products))
            return;
        _basis.Factorization.SolveEntering(column, column);
        _basis.Factorization.Solve(inverseRow, _solved);
        var (products, byPosition, solved) = (_products, _productOfPosition, _solved);
        for (int at = 0; at < solved.Count; at++)
            byPosition.At(solved.Indices.At(at)) = solved.Values.At(at);
        for (int at = 0; at < column.Count; at++)
            products.At(at) = byPosition.At(column.Indices.At(at));
        for (int at = 0; at < solved.Count; at++)
            byPosition.At(solved.Indices.At(at)) = 0;
    }

    /// <summary>Before a pivot, with the position's own weight exact and the column from <see cref="SolveEntering"/>.</summary>
    public void Update(int position, PackedVector column, double pivot)
    {
        Debug.Assert(!(Weights[position] < 0), "A dual edge weight is not negative.");
        var (weights, products, positions, values, count) = (Weights, _products, column.Indices, column.Values, column.Count);
        double pivotWeight = weights[position] / (pivot * pivot),
            twiceInverse = 2 / pivot;
        for (int at = 0; at < count; at++)
        {
            var (otherPosition, entry) = (positions.At(at), values.At(at));
            double rise = entry * ((entry * pivotWeight) - (twiceInverse * products.At(at)));
            weights.At(otherPosition) = double.MaxNative(Tolerances.MinDualWeight, weights.At(otherPosition) + rise);
        }
        weights[position] = Math.Max(Tolerances.MinDualWeight, pivotWeight);
    }
}
