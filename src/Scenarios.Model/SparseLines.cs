using System.Runtime.CompilerServices;

namespace Scenarios.Model;

/// <summary>
/// The rows, or the columns, of a matrix in two flat arrays. A line that outgrows its room moves to the end with twice the room,
/// so an edit costs the length of its line. Entries stay sorted, which makes every sum over a line independent of history.
/// </summary>
internal sealed class SparseLines
{
    private Extent[] _extents;
    private int[] _slots;
    private double[] _values;
    private int _used;

    /// <summary>Whether a clone may have the same arrays. Nobody writes to those again.</summary>
    private bool _isShared;

    /// <summary>Empty lines with exactly the given room each.</summary>
    public SparseLines(ReadOnlySpan<int> room)
    {
        _extents = new Extent[Growth.Roomy(room.Length)];
        foreach (int size in room)
        {
            _extents[Count++] = new Extent { Start = _used, Room = size };
            _used += size;
        }
        _slots = new int[Growth.Roomy(_used)];
        _values = new double[_slots.Length];
    }

    public int Count { get; private set; }

    public long Bytes => 12L * (_extents.Length + _slots.Length);

    public SparseLine this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Extent extent = _extents[line];
            return new(_slots.AsSpan(extent.Start, extent.Length), _values.AsSpan(extent.Start, extent.Length));
        }
    }

    /// <summary>Copy on write: most clones never have a coefficient changed.</summary>
    public SparseLines Clone()
    {
        _isShared = true;
        return (SparseLines)MemberwiseClone();
    }

    public void PrefetchLines(ReadOnlySpan<int> lines)
    {
        foreach (int line in lines)
            Prefetch.Line(_slots, _values, _extents[line].Start, _extents[line].Start + _extents[line].Length);
    }

    public void AddLine()
    {
        Unshare();
        Growth.Ensure(ref _extents, Count + 1);
        _extents[Count++] = default;
    }

    public void RemoveLastLine() => Count--;

    /// <summary>Fills reserved room, before any clone is made. The caller brings the slots in ascending order.</summary>
    public void Append(int line, int slot, double value)
    {
        ref Extent extent = ref _extents[line];
        int at = extent.Start + extent.Length++;
        (_slots[at], _values[at]) = (slot, value);
    }

    public double Get(int line, int slot)
    {
        SparseLine entries = this[line];
        int at = entries.Slots.BinarySearch(slot);
        return at < 0 ? 0 : entries.Values[at];
    }

    /// <summary>Zero removes the entry.</summary>
    public void Set(int line, int slot, double value)
    {
        Unshare();
        ref Extent extent = ref _extents[line];
        int at = this[line].Slots.BinarySearch(slot);
        if (at >= 0 && value != 0)
        {
            _values[extent.Start + at] = value;
        }
        else if (at >= 0)
        {
            Move(extent.Start + at + 1, extent.Start + at, --extent.Length - at);
        }
        else if (value != 0)
        {
            if (extent.Length == extent.Room)
                Relocate(ref extent);
            int place = extent.Start + ~at;
            Move(place, place + 1, extent.Length++ - ~at);
            (_slots[place], _values[place]) = (slot, value);
        }
    }

    private void Unshare()
    {
        if (_isShared)
            (_extents, _slots, _values, _isShared) = ([.. _extents], [.. _slots], [.. _values], false);
    }

    private void Relocate(ref Extent extent)
    {
        int room = Math.Max(4, 2 * extent.Length);
        Growth.Ensure(ref _slots, _used + room);
        Growth.Ensure(ref _values, _used + room);
        Move(extent.Start, _used, extent.Length);
        (extent.Start, extent.Room) = (_used, room);
        _used += room;
    }

    private void Move(int from, int to, int length)
    {
        Array.Copy(_slots, from, _slots, to, length);
        Array.Copy(_values, from, _values, to, length);
    }

    private struct Extent
    {
        public int Start;
        public int Length;
        public int Room;
    }
}
