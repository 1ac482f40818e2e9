using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Sparse;

/// <summary>
/// The rows or columns of a sparse matrix in two flat arrays, each line's entries in no order. A line that outgrows its room moves
/// to the end. The arrays are replaced when they grow, so a copy of the fields does not survive <see cref="Open"/> or <see cref="Append"/>.
/// </summary>
internal sealed class LineStore(int lines, int entries)
{
    public readonly Extent[] Lines = new Extent[lines];
    public int[] Indices = Scratch.Array<int>(entries);
    public double[] Values = Scratch.Array<double>(entries);
    private readonly int[] _limits = new int[lines];

    /// <summary>The room given out so far.</summary>
    public int Used { get; private set; }

    public long Bytes => 12L * (Lines.Length + Indices.Length);

    /// <summary>Valid until the arrays are replaced.</summary>
    public LineArithmetic Arithmetic => new(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Length(int line) => Lines[line].End - Lines[line].Start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> IndicesOf(int line) => Indices.AsSpan(Lines[line].Start, Length(line));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> ValuesOf(int line) => Values.AsSpan(Lines[line].Start, Length(line));

    /// <summary>Forgets every line; each must be opened again.</summary>
    /// <param name="room">For all the lines to come, if that is known, so that the arrays grow only once.</param>
    public void Clear(int room = 0)
    {
        Used = 0;
        if (room > Indices.Length)
            Grow(room);
    }

    /// <summary>Starts a line, empty, with room for so many entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(int line, int room)
    {
        if (Used + room > Indices.Length)
            Grow(Used + room);
        Lines[line] = new Extent { Start = Used, End = Used };
        _limits[line] = Used += room;
    }

    /// <summary>Gives back the room that the line opened last did not use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Trim(int line) => _limits[line] = Used = Lines[line].End;

    /// <summary>Adds an entry to a line that is known to have room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int line, int index, double value)
    {
        Debug.Assert(Lines[line].End < _limits[line], "A line stays within its room.");
        int at = Lines.At(line).End++;
        Indices.At(at) = index;
        Values.At(at) = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int line, int index, double value)
    {
        if (Lines.At(line).End == _limits.At(line))
            Relocate(line);
        Push(line, index, value);
    }

    /// <returns>The place of the entry in the flat arrays, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int line, int index)
    {
        int at = IndicesOf(line).IndexOf(index);
        return at < 0 ? -1 : Lines[line].Start + at;
    }

    /// <summary>The line's last entry takes the place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveAt(int line, int at)
    {
        Debug.Assert(at >= Lines[line].Start && at < Lines[line].End, "A removed entry belongs to its line.");
        int last = --Lines.At(line).End;
        Indices[at] = Indices.At(last);
        Values.At(at) = Values.At(last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Swap(int first, int second)
    {
        (Indices[first], Indices[second]) = (Indices[second], Indices[first]);
        (Values.At(first), Values.At(second)) = (Values.At(second), Values.At(first));
    }

    /// <summary>Becomes the transpose of the first <paramref name="sourceLines"/> lines of another store.</summary>
    public void Transpose(LineStore source, int sourceLines, int ownLines)
    {
        Elements<int> lengths = _limits,
            sourceIndices = source.Indices;
        int entries = 0;
        Array.Clear(_limits, 0, ownLines);
        foreach (Extent extent in source.Lines.AsSpan(0, sourceLines))
        {
            for (nint at = extent.Start; at < extent.End; at++)
                lengths[sourceIndices[at]]++;
            entries += extent.End - extent.Start;
        }
        Clear(entries);
        for (int line = 0; line < ownLines; line++)
            Open(line, lengths[line]);

        Elements<Extent> lines = Lines;
        Elements<int> indices = Indices;
        Elements<double> values = Values,
            sourceValues = source.Values;
        for (int line = 0; line < sourceLines; line++)
        {
            Extent extent = source.Lines[line];
            for (nint at = extent.Start; at < extent.End; at++)
            {
                nint place = lines[sourceIndices[at]].End++;
                indices[place] = line;
                values[place] = sourceValues[at];
            }
        }
    }

    private void Relocate(int line)
    {
        var (from, length) = (Lines[line].Start, Length(line));
        Open(line, (2 * length) + 4);
        Indices.AsSpan(from, length).CopyTo(Indices.AsSpan(Lines[line].Start));
        Values.AsSpan(from, length).CopyTo(Values.AsSpan(Lines[line].Start));
        Lines[line].End += length;
    }

    private void Grow(int needed)
    {
        int capacity = (int)Math.Min(Array.MaxLength, needed + (needed / 2L) + 64);
        var (indices, values) = (Scratch.Array<int>(capacity), Scratch.Array<double>(capacity));
        Indices.AsSpan(0, Used).CopyTo(indices);
        Values.AsSpan(0, Used).CopyTo(values);
        (Indices, Values) = (indices, values);
    }

    public struct Extent
    {
        public int Start;
        public int End;
    }
}
