using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Scenarios.Solver.Simplex;

/// <summary>
/// <c>d = c - Aᵀy</c>, under working costs that may be shifted away from the problem's for a while. The price <c>y</c> of a row is
/// not kept apart: it is the reduced cost of its logical variable. A change that would give a basic variable a reduced cost is held
/// back, and <see cref="Settle"/> passes all of it to the prices in one solve.
/// </summary>
internal sealed class ReducedCosts(Problem problem, Basis basis, PrimalEdgeWeights weights)
{
    public readonly double[] Costs = new double[problem.VariableCapacity];
    public readonly double[] Values = new double[problem.VariableCapacity];

    /// <summary>The variables worth entering, by squared gain over edge weight. Brought up to date by <see cref="Rank()"/>.</summary>
    public readonly Tournament Gains = new(problem.VariableCapacity);

    /// <summary>What has changed since this set was last cleared, so that ranking and recording can skip the rest.</summary>
    public readonly IndexSet Moved = new(problem.VariableCapacity);

    private readonly IndexSet _shifted = new(problem.VariableCapacity);
    private readonly Accumulator _basicCosts = new(problem.RowCapacity);
    private readonly PackedVector _prices = new(problem.RowCapacity);
    private readonly double[] _densePrices = new double[problem.RowCapacity];

    public double Price(int row) => Values[problem.LogicalOfRow[row]] - Costs[problem.LogicalOfRow[row]];

    /// <summary>How fast the objective falls as the variable leaves its side. Positive means that it is worth entering.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Gain(int variable) => Gain(basis.Sides.At(variable), Values.At(variable));

    public void AdoptCost(int variable)
    {
        double rise = problem.Costs[variable] - Costs[variable];
        Costs[variable] = problem.Costs[variable];
        Raise(variable, rise);
    }

    /// <summary>Changes a variable's cost until <see cref="RemoveShifts"/>.</summary>
    public void ShiftCost(int variable, double rise)
    {
        _shifted.Add(variable);
        Costs[variable] += rise;
        Raise(variable, rise);
    }

    public void RemoveShifts()
    {
        foreach (int variable in _shifted)
            AdoptCost(variable);
        _shifted.Clear();
    }

    /// <summary>Notes that the variable's reduced cost, at the present prices, is this much higher.</summary>
    public void Raise(int variable, double rise)
    {
        Moved.Add(variable);
        if (!basis.IsBasic(variable))
            Values[variable] += rise;
        else if (rise != 0)
            _basicCosts.Add(basis.Positions[variable], rise);
    }

    /// <param name="tableauRow">Space to work in.</param>
    public void Settle(PackedVector tableauRow)
    {
        if (_basicCosts.IsEmpty)
            return;
        _basicCosts.MoveTo(_prices);
        basis.Factorization.SolveTransposed(_prices, _prices);
        basis.Rows.Price(_prices, tableauRow);
        Step(tableauRow, 1);
    }

    /// <summary>Computes prices and reduced costs afresh from the working costs.</summary>
    public void Recompute()
    {
        Array.Clear(_densePrices);
        CorrectPrices(hasPrices: false);
    }

    /// <summary>One step of iterative refinement on the present prices.</summary>
    public void Refine()
    {
        for (int row = 0; row < problem.RowCount; row++)
            _densePrices[row] = Price(row);
        CorrectPrices(hasPrices: true);
    }

    /// <summary>Subtracts a multiple of a row of the tableau.</summary>
    public void Step(PackedVector tableauRow, double step)
    {
        var (reduced, variables, values) = (Values, tableauRow.Indices, tableauRow.Values);
        for (int at = 0; at < tableauRow.Count; at++)
            reduced.At(variables.At(at)) -= step * values.At(at);
        Moved.Add(tableauRow, problem.VariableCount);
    }

    /// <param name="tableauRow">By variable.</param>
    public void Step(double[] tableauRow, double step)
    {
        Elements<double> reduced = Values,
            row = tableauRow;
        var (moved, count, variable) = (Moved, problem.VariableCount, 0);
        for (; variable + Vector256<double>.Count <= count; variable += Vector256<double>.Count)
        {
            Vector256<double> entries = Vector256.LoadUnsafe(ref row[variable]),
                kept = Vector256.GreaterThan(Vector256.Abs(entries), Vector256.Create(Tolerances.Negligible));
            (Vector256.LoadUnsafe(ref reduced[variable]) - (step * (entries & kept))).StoreUnsafe(ref reduced[variable]);
            moved.Add(variable, kept.ExtractMostSignificantBits());
        }
        for (; variable < count; variable++)
        {
            if (Math.Abs(tableauRow[variable]) > Tolerances.Negligible)
                Set(variable, reduced[variable] - (step * tableauRow[variable]));
        }
    }

    public void StepAndRank(PackedVector tableauRow, double step)
    {
        Elements<double> reduced = Values,
            values = tableauRow.Values,
            edgeWeights = weights.Weights;
        Elements<int> variables = tableauRow.Indices;
        Elements<float> tolerances = problem.DualTolerances;
        Elements<Side> sides = basis.Sides;
        var gains = new Tournament.Writer(Gains);
        for (nint at = 0, count = tableauRow.Count; at < count; at++)
        {
            nint variable = variables[at];
            double gain = Gain(sides[variable], reduced[variable] -= step * values[at]);
            Rank(gains, variable, gain, tolerances[variable], edgeWeights[variable]);
        }
        Moved.Add(tableauRow, problem.VariableCount);
    }

    public void Set(int variable, double value)
    {
        Values[variable] = value;
        Moved.Add(variable);
    }

    /// <returns>Whether no variable is worth entering.</returns>
    public bool Rank()
    {
        foreach (int variable in Moved)
            Rank(variable);
        return Gains.Best() < 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rank(int variable) =>
        Rank(new(Gains), variable, Gain(variable), problem.DualTolerances.At(variable), weights.Weights.At(variable));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gain(Side side, double reducedCost) => side == Side.Free ? Math.Abs(reducedCost) : -(int)side * reducedCost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rank(Tournament.Writer gains, nint variable, double gain, double tolerance, double weight) =>
        gains.Set(variable, gain > tolerance, gain * gain / weight);

    private void CorrectPrices(bool hasPrices)
    {
        Elements<double> prices = _densePrices,
            costs = Costs,
            values = Values;
        Elements<int> positions = basis.Positions;
        LineArithmetic columns = problem.Columns.Arithmetic;
        _basicCosts.Clear();
        _prices.Count = 0;
        for (int position = 0; position < problem.RowCount; position++)
        {
            int variable = basis.Heads.At(position);
            double residual = costs[variable] - (hasPrices ? columns.Dot(variable, prices) : 0);
            if (residual != 0)
                _prices.Add(position, residual);
        }
        basis.Factorization.SolveTransposed(_prices, _prices);
        for (int at = 0; at < _prices.Count; at++)
            prices[_prices.Indices.At(at)] += _prices.Values.At(at);
        for (nint variable = 0, count = problem.VariableCount; variable < count; variable++)
            values[variable] = positions[variable] >= 0 ? 0 : costs[variable] - columns.Dot(variable, prices);
        Moved.AddAllBelow(problem.VariableCount);
    }
}
