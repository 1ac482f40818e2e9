using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Scenarios.Solver.Sparse;

/// <summary>
/// The products of a store's lines with dense vectors, where a solve spends most of its time. Taken once before a loop over lines, it keeps
/// the store's arrays in registers.
/// </summary>
internal readonly ref struct LineArithmetic(LineStore store)
{
    private readonly Elements<LineStore.Extent> _lines = store.Lines;
    private readonly Elements<int> _indices = store.Indices;
    private readonly Elements<double> _values = store.Values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Length(nint line) => _lines[line].End - _lines[line].Start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(nint line, Elements<double> dense)
    {
        double sum = 0;
        for (nint at = _lines[line].Start, end = _lines[line].End; at < end; at++)
            sum += _values[at] * dense[_indices[at]];
        return sum;
    }

    /// <summary>For two vectors at once, one in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<double> Dot(nint line, Elements<Vector128<double>> pairs)
    {
        Vector128<double> sum = Vector128<double>.Zero;
        for (nint at = _lines[line].Start, end = _lines[line].End; at < end; at++)
            sum += Vector128.Create(_values[at]) * pairs[_indices[at]];
        return sum;
    }

    /// <summary>Adds a multiple of a line's first entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Elements<double> dense, nint line, int count, double factor)
    {
        for (nint at = _lines[line].Start, end = at + count; at < end; at++)
        {
            nint index = _indices[at];
            dense[index] = (factor * _values[at]) + dense[index];
        }
    }

    /// <summary>The factor is negated, since a sum can read its operand from memory in the same instruction and a difference cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SubtractFrom(Elements<double> dense, nint line, double factor)
    {
        factor = -factor;
        for (nint at = _lines[line].Start, end = _lines[line].End; at < end; at++)
        {
            nint index = _indices[at];
            dense[index] = (factor * _values[at]) + dense[index];
        }
    }

    /// <summary>For two vectors at once, one in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SubtractFrom(Elements<Vector128<double>> pairs, nint line, Vector128<double> factors)
    {
        factors = -factors;
        for (nint at = _lines[line].Start, end = _lines[line].End; at < end; at++)
        {
            ref Vector128<double> pair = ref pairs[_indices[at]];
            pair = (factors * Vector128.Create(_values[at])) + pair;
        }
    }

    /// <summary>Also sets the bit of each index reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SubtractFrom(Elements<double> dense, Elements<ulong> reached, nint line, double factor)
    {
        factor = -factor;
        for (nint at = _lines[line].Start, end = _lines[line].End; at < end; at++)
        {
            nint index = _indices[at];
            dense[index] = (factor * _values[at]) + dense[index];
            reached[index >> 6] |= 1UL << (int)index;
        }
    }
}
