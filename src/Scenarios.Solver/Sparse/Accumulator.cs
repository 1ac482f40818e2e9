using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Sparse;

/// <summary>Sums contributions by index, at a cost that follows the entries touched and not the vector's length.</summary>
internal sealed class Accumulator(int capacity)
{
    /// <summary>Added to every sum so that one that cancels does not look untouched. It is lost in any number that matters.</summary>
    private const double Trace = 1e-100;

    private readonly double[] _sums = new double[capacity];
    private readonly int[] _touched = Scratch.Array<int>(capacity + 1);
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
        Elements<int> indices = store.Indices,
            touched = _touched;
        Elements<double> values = store.Values,
            sums = _sums;
        nint count = _count;
        for (nint at = start; at < end; at++)
        {
            int index = indices[at];
            double old = sums[index];
            touched[count] = index;
            count += BitConverter.DoubleToInt64Bits(old) == 0 ? 1 : 0;
            sums[index] = old + (factor * values[at]) + Trace;
        }
        _count = (int)count;
    }

    /// <summary>Hands over the sums below an index, in order, and starts afresh.</summary>
    public void MoveAllTo(PackedVector result, int limit)
    {
        Elements<double> sums = _sums;
        var packer = new Packer(result);
        for (nint index = 0; index < limit; index++)
            packer.AddIf(Math.Abs(sums[index]) > Tolerances.Negligible, index, sums[index]);
        Array.Clear(_sums, 0, limit);
        result.Count = packer.Count;
    }

    /// <summary>Hands the sums over and starts afresh.</summary>
    public void MoveTo(PackedVector result)
    {
        Elements<double> sums = _sums;
        var packer = new Packer(result);
        foreach (int index in _touched.AsSpan(0, _count))
        {
            packer.AddIf(Math.Abs(sums[index]) > Tolerances.Negligible, index, sums[index]);
            sums[index] = 0;
        }
        (result.Count, _count) = (packer.Count, 0);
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
