using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Sparse;

/// <summary>The nonzeros of a vector, in no order.</summary>
internal sealed class PackedVector(int capacity)
{
    // One spare place lets a loop write an entry before it knows whether to keep it.
    public readonly int[] Indices = Scratch.Array<int>(capacity + 1);
    public readonly double[] Values = Scratch.Array<double>(capacity + 1);
    public int Count;

    /// <summary>The running share of nonzeros in the solves written here, by which the next one chooses its loops.</summary>
    public double AverageDensity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        Indices[Count] = index;
        Values[Count++] = value;
    }

    public void SetUnit(int index)
    {
        Count = 0;
        Add(index, 1);
    }

    public double ValueAt(int index)
    {
        int at = Indices.AsSpan(0, Count).IndexOf(index);
        return at < 0 ? 0 : Values[at];
    }

    public double SquaredNorm() => DenseLoops.SquaredNorm(Values.AsSpan(0, Count));

    public double MaxMagnitude() => DenseLoops.MaxMagnitude(Values.AsSpan(0, Count));
}
