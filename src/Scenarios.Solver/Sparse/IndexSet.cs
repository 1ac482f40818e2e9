using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Scenarios.Solver.Sparse;

/// <summary>A set of indices, one bit each, that lists its members in ascending order.</summary>
internal sealed class IndexSet(int capacity)
{
    private readonly ulong[] _words = new ulong[(capacity >> 6) + 1];
    private int _filledTo;

    public bool IsEmpty => !_words.AsSpan().ContainsAnyExcept(0UL);

    public bool Contains(int index) => (_words[index >> 6] & (1UL << index)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index) => _words[index >> 6] |= 1UL << index;

    /// <summary>Adds <paramref name="first"/> plus the place of each bit. They must all lie in one run of 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int first, ulong bits) => _words.At(first >> 6) |= bits << first;

    public void Remove(int index)
    {
        _words[index >> 6] &= ~(1UL << index);
        _filledTo = 0;
    }

    /// <summary>Adds the indices of a vector, all of which lie below <paramref name="limit"/>. Free once the set is full.</summary>
    public void Add(PackedVector vector, int limit)
    {
        if (_filledTo >= limit)
            return;
        ulong[] words = _words;
        foreach (int index in vector.Indices.AsSpan(0, vector.Count))
            words.At(index >> 6) |= 1UL << index;
    }

    /// <summary>Adds the members of a set of the same capacity.</summary>
    public void Add(IndexSet other)
    {
        Span<Vector<ulong>> own = MemoryMarshal.Cast<ulong, Vector<ulong>>(_words.AsSpan());
        ReadOnlySpan<Vector<ulong>> others = MemoryMarshal.Cast<ulong, Vector<ulong>>(other._words);
        for (int group = 0; group < own.Length; group++)
            own[group] |= others[group];
        for (int word = own.Length * Vector<ulong>.Count; word < _words.Length; word++)
            _words[word] |= other._words[word];
    }

    public void AddAllBelow(int limit)
    {
        _words.AsSpan(0, limit >> 6).Fill(ulong.MaxValue);
        _words[limit >> 6] |= (1UL << limit) - 1;
        _filledTo = limit;
    }

    public void Clear()
    {
        Array.Clear(_words);
        _filledTo = 0;
    }

    /// <summary>For several passes over the members. What the list held is lost.</summary>
    public ReadOnlySpan<int> ListIn(List<int> list)
    {
        list.Clear();
        list.EnsureCapacity(_filledTo);
        foreach (int index in this)
            list.Add(index);
        return CollectionsMarshal.AsSpan(list);
    }

    public Enumerator GetEnumerator() => new(_words);

    public struct Enumerator(ulong[] words)
    {
        private int _word = -1;
        private ulong _bits;

        public int Current { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (_bits == 0)
            {
                int skipped = words.AsSpan(_word + 1).IndexOfAnyExcept(0UL);
                if (skipped < 0)
                    return false;
                _word += skipped + 1;
                _bits = words[_word];
            }
            Current = (_word << 6) + BitOperations.TrailingZeroCount(_bits);
            _bits &= _bits - 1;
            return true;
        }
    }
}
