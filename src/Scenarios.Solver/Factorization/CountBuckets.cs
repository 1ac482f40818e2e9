using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Factorization;

/// <summary>Rows or columns in doubly linked lists, one list for each number of entries.</summary>
internal sealed class CountBuckets(int capacity)
{
    private readonly int[] _first = Scratch.Array<int>(capacity + 1);
    private readonly int[] _next = Scratch.Array<int>(capacity);

    /// <summary>For the head of a list, the complement of its count.</summary>
    private readonly int[] _previous = Scratch.Array<int>(capacity);

    public void Reset(int maxCount) => _first.AsSpan(0, maxCount + 1).Fill(-1);

    public int First(int count) => _first[count];

    public int Next(int line) => _next[line];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int line, int count)
    {
        int next = _first.At(count);
        (_next.At(line), _previous.At(line), _first.At(count)) = (next, ~count, line);
        if (next >= 0)
            _previous.At(next) = line;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int line)
    {
        var (previous, next) = (_previous.At(line), _next.At(line));
        if (previous >= 0)
            _next.At(previous) = next;
        else
            _first.At(~previous) = next;
        if (next >= 0)
            _previous.At(next) = previous;
    }
}
