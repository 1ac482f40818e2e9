using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Sparse;

/// <summary>Sums contributions by index, at a cost that follows the entries touched and not the vector's length.</summary>
internal sealed class Accumulator(int capacity)
{
    /// <summary>Added to every sum so that one that cancels does not look untouched. It is lost in any number that matters.</summary>
    private const double Trace = 1e-100;

    private readonly double[] _sums = new double[capacity];
    private readonly int[] _touched = new int[capacity + 1];
    private int _count;

    public bool IsEmpty => _count == 0;

    /// <summary>The sums themselves. What is added here is collected only by <see cref="MoveAllTo"/>.</summary>
    public double[] Unlisted => _sums;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        ref double sum = ref _sums[index];
        _touched[_count] = index;
        _count += sum == 0 ? 1 : 0;
        sum = sum + value + Trace;
    }

    /// <summary>
    /// Adds <paramref name="factor"/> times the stored entries from <paramref name="start"/> up to <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(LineStore store, int start, int end, double factor)
    {
        var (indices, values, sums, touched, count) = (store.Indices, store.Values, _sums, _touched, _count);
        for (int at = start; at < end; at++)
        {
            int index = indices.At(at);
            double old = sums.At(index);
            touched.At(count) = index;
            count += BitConverter.DoubleToInt64Bits(old) == 0 ? 1 : 0;
            sums.At(index) = old + (factor * values.At(at)) + Trace;
        }
        _count = count;
    }

    /// <summary>Hands over the sums below an index, in order, and starts afresh.</summary>
    public void MoveAllTo(PackedVector result, int limit)
    {
        var (indices, values, sums, count) = (result.Indices, result.Values, _sums, 0);
        for (int index = 0; index < limit; index++)
        {
            double sum = sums.At(index);
            indices.At(count) = index;
            values.At(count) = sum;
            count += Math.Abs(sum) > Tolerances.Negligible ? 1 : 0;
        }
        Array.Clear(sums, 0, limit);
        result.Count = count;
    }

    /// <summary>Hands the sums over and starts afresh.</summary>
    public void MoveTo(PackedVector result)
    {
        var (indices, values, sums, touched) = (result.Indices, result.Values, _sums, _touched);
        int count = 0;
        for (int at = 0; at < _count; at++)
        {
            int index = touched.At(at);
            double sum = sums.At(index);
            sums.At(index) = 0;
            indices.At(count) = index;
            values.At(count) = sum;
            count += Math.Abs(sum) > Tolerances.Negligible ? 1 : 0;
        }
        (result.Count, _count) = (count, 0);
        Debug.Assert(
            _sums.Length > 2 * Invariant.SmallSize || !_sums.ContainsAnyExcept(0),
            "The list of touched indices covers every nonzero sum."
        );
    }

    public void Clear()
    {
        while (_count > 0)
            _sums[_touched[--_count]] = 0;
    }
}
