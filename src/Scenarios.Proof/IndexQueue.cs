using System.Numerics;

namespace Scenarios.Proof;

/// <summary>The slots, or blocks of slots, that wait to be looked at again, one bit each, handed out in ascending order.</summary>
internal sealed class IndexQueue
{
    private ulong[] _words = [];
    private int _first;

    /// <summary>Makes room for the indices below <paramref name="count"/>.</summary>
    public void Reserve(int count)
    {
        if (_words.Length <= count >> 6)
            Array.Resize(ref _words, (count >> 6) + 8);
    }

    public void Add(int index) => _words[index >> 6] |= 1UL << index;

    public void Add(ReadOnlySpan<int> indices)
    {
        ulong[] words = _words;
        foreach (int index in indices)
            words[index >> 6] |= 1UL << index;
    }

    public void AddAllBelow(int count)
    {
        _words.AsSpan(0, count >> 6).Fill(ulong.MaxValue);
        _words[count >> 6] |= (1UL << count) - 1;
    }

    /// <summary>Nothing may be added until this has returned false or <see cref="PutBack"/> has been called.</summary>
    public bool TryTake(out int index)
    {
        if (_words[_first] == 0)
        {
            int skipped = _words.AsSpan(_first).IndexOfAnyExcept(0UL);
            _first = skipped < 0 ? 0 : _first + skipped;
            if (skipped < 0)
            {
                index = -1;
                return false;
            }
        }
        ref ulong word = ref _words[_first];
        index = (_first << 6) + BitOperations.TrailingZeroCount(word);
        word &= word - 1;
        return true;
    }

    /// <summary>The first that wait, as many as there is room for. They stay in the queue.</summary>
    public ReadOnlySpan<int> Peek(Span<int> room)
    {
        int count = 0;
        for (int at = 0; at < _words.Length && count < room.Length; at++)
        {
            for (ulong word = _words[at]; word != 0 && count < room.Length; word &= word - 1)
                room[count++] = (at << 6) + BitOperations.TrailingZeroCount(word);
        }
        return room[..count];
    }

    public void PutBack(int index)
    {
        Add(index);
        _first = 0;
    }
}
