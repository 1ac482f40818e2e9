using System.Numerics;

namespace Scenarios.Proof;

/// <summary>The slots that wait to be checked, one bit each, handed out in ascending order.</summary>
internal sealed class SlotQueue
{
    private ulong[] _words = [];
    private int _first;

    /// <summary>Makes room for the slots below <paramref name="count"/>.</summary>
    public void Reserve(int count)
    {
        if (_words.Length <= count >> 6)
            Array.Resize(ref _words, (count >> 6) + 8);
    }

    public void Add(int slot) => _words[slot >> 6] |= 1UL << slot;

    public void Add(ReadOnlySpan<int> slots)
    {
        ulong[] words = _words;
        foreach (int slot in slots)
            words[slot >> 6] |= 1UL << slot;
    }

    public void AddAllBelow(int count)
    {
        _words.AsSpan(0, count >> 6).Fill(ulong.MaxValue);
        _words[count >> 6] |= (1UL << count) - 1;
    }

    /// <summary>Nothing may be added until this has returned false or <see cref="PutBack"/> has been called.</summary>
    public bool TryTake(out int slot)
    {
        if (_words[_first] == 0)
        {
            int skipped = _words.AsSpan(_first).IndexOfAnyExcept(0UL);
            _first = skipped < 0 ? 0 : _first + skipped;
            if (skipped < 0)
            {
                slot = -1;
                return false;
            }
        }
        ref ulong word = ref _words[_first];
        slot = (_first << 6) + BitOperations.TrailingZeroCount(word);
        word &= word - 1;
        return true;
    }

    public void PutBack(int slot)
    {
        Add(slot);
        _first = 0;
    }
}
