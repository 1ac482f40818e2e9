using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Sparse;

/// <summary>Fills a packed vector from its start, in an inner loop.</summary>
internal ref struct Packer(PackedVector vector)
{
    private readonly Elements<int> _indices = vector.Indices;
    private readonly Elements<double> _values = vector.Values;
    private nint _count;

    /// <summary>To be given to the vector at the end.</summary>
    public readonly int Count => (int)_count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(nint index, double value) => AddIf(true, index, value);

    /// <summary>The entry is written either way, since a branch on whether to keep it could not be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddIf(bool isKept, nint index, double value)
    {
        _indices[_count] = (int)index;
        _values[_count] = value;
        _count += Unsafe.BitCast<bool, byte>(isKept);
    }
}
