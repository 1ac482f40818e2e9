using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Scenarios.Solver.Simplex;

/// <summary>
/// The tableau's row in a dual pivot. A sparse one is the state's packed row. Where a model has many more columns than rows, most of a
/// pivot's time would go into packing and reading that, so a row that reaches many columns is kept dense and read four entries at a time.
/// The state's row then gets only the entries that the ratio test could choose or flip.
/// </summary>
internal sealed class DualPivotRow(SimplexState state)
{
    private const int Lanes = 4;

    /// <summary>A packed entry costs about as much as this many dense ones.</summary>
    private const int PackingCost = 6;

    private double[] _entries = [];
    private bool _isDense;

    /// <summary>Forms the row from the state's inverse row.</summary>
    public void Price()
    {
        int count = state.Problem.VariableCount;
        _isDense = state.Basis.Rows.Reaches(state.InverseRow, count / PackingCost);
        if (!_isDense)
        {
            state.Basis.Rows.PriceSparse(state.InverseRow, state.Row);
            return;
        }
        if (_entries.Length == 0)
            _entries = new double[state.Problem.VariableCapacity];
        Array.Clear(_entries, 0, count);
        state.Basis.Rows.AddProducts(state.InverseRow, _entries);
    }

    /// <summary>Readies the state's row for a ratio test with these arguments. A step cannot pass a break that takes all the slope.</summary>
    public void Shortlist(double excess, double minPivot)
    {
        if (!_isDense)
            return;
        Elements<double> entries = _entries,
            reducedCosts = state.Dual.Values;
        Elements<Side> sides = state.Basis.Sides;
        int count = state.Problem.VariableCount;
        var (signs, minRates) = (Vector256.Create<double>(Math.Sign(excess)), Vector256.Create(minPivot));
        double reach = double.MaxValue;
        int first = 0;
        state.Row.Count = 0;
        for (; first + Lanes <= count; first += Lanes)
        {
            Vector256<double> directions = Directions(ref sides[first]),
                rates = directions * signs * Vector256.LoadUnsafe(ref entries[first]),
                rooms = directions * Vector256.LoadUnsafe(ref reducedCosts[first]),
                isFree = Vector256.GreaterThan(directions, Vector256<double>.One),
                isReached = Vector256.GreaterThan(rates, minRates) & Vector256.LessThanOrEqual(rooms, rates * reach);
            if ((isReached | isFree).ExtractMostSignificantBits() is not 0 and uint lanes)
                reach = List(first, lanes, excess, minPivot, reach);
        }
        List(first, (1u << (count - first)) - 1, excess, minPivot, reach);
    }

    /// <summary>Subtracts a multiple of the row from the reduced costs.</summary>
    public void Step(double step)
    {
        if (_isDense)
            state.Dual.Step(_entries, step);
        else
            state.Dual.Step(state.Row, step);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Directions(ref Side first)
    {
        Vector128<sbyte> sides = Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<int>(ref Unsafe.As<Side, byte>(ref first))).AsSByte();
        return Vector256.WidenLower(Vector128.ConvertToSingle(Vector128.WidenLower(Vector128.WidenLower(sides))).ToVector256Unsafe());
    }

    /// <summary>Lists the variables of the marked lanes. A free one may enter either way, so it is left to the ratio test.</summary>
    /// <returns>The longest step that is still possible.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double List(int first, uint lanes, double excess, double minPivot, double reach)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int variable = first + BitOperations.TrailingZeroCount(lanes);
            double entry = _entries.At(variable),
                direction = (int)state.Basis.Sides.At(variable),
                rate = Math.CopySign(1, excess) * direction * entry,
                room = (direction * state.Dual.Values.At(variable)) + state.Overshoot;
            state.Row.Add(variable, entry);
            bool takesAllSlope = DualRatioTest.TakesAllSlope(state.Primal, variable, rate, excess);
            if (takesAllSlope && room < reach * rate && rate > minPivot && direction != (int)Side.Free)
                reach = Rounding.WithMargin(room / rate);
        }
        return reach;
    }
}
