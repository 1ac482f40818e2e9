using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Scenarios.Solver.Sparse;

/// <summary>
/// Finds the index of greatest merit. Merits are kept in blocks, each with its best; only blocks written since the last search
/// are looked at again, so pricing costs what the last pivot touched. Non-negative floats order like their bits, and are held so.
/// </summary>
internal sealed class Tournament
{
    private const int BlockShift = 6;
    private const int BlockSize = 1 << BlockShift;

    /// <summary>Below every ordinary merit, yet still a candidate.</summary>
    private const int LastResort = 1;

    private readonly int[] _merits;
    private readonly int[] _blockBest;
    private readonly byte[] _stale;

    public Tournament(int capacity)
    {
        int blocks = (capacity >> BlockShift) + 1;
        _merits = new int[blocks * BlockSize];
        _blockBest = new int[(blocks + 15) & ~15];
        _stale = new byte[(blocks + 31) & ~31];
    }

    public void Withdraw(int index) => new Writer(this).Set(index, false, 0);

    /// <summary>Sends a candidate to the back until its merit is next set.</summary>
    /// <returns>False if it was there already: nothing better is left.</returns>
    public bool Postpone(int index)
    {
        bool moved = _merits[index] != LastResort;
        _merits[index] = LastResort;
        _stale[index >> BlockShift] = 1;
        return moved;
    }

    /// <summary>Adds the candidates, as of the last <see cref="Best"/>, to a set.</summary>
    public void AddCandidatesTo(IndexSet set)
    {
        for (int block = 0; block < _blockBest.Length; block++)
        {
            for (int index = block << BlockShift; _blockBest[block] != 0 && index < (block + 1) << BlockShift; index++)
            {
                if (_merits[index] != 0)
                    set.Add(index);
            }
        }
    }

    /// <returns>The best candidate, or -1 if there is none.</returns>
    public int Best()
    {
        Span<Vector256<byte>> groups = MemoryMarshal.Cast<byte, Vector256<byte>>(_stale.AsSpan());
        for (int group = 0; group < groups.Length; group++)
        {
            if (groups[group] == Vector256<byte>.Zero)
                continue;
            for (uint bits = Vector256.Equals(groups[group], Vector256<byte>.One).ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
            {
                int block = (group << 5) + BitOperations.TrailingZeroCount(bits);
                _blockBest[block] = Max(_merits.AsSpan(block << BlockShift, BlockSize));
            }
            groups[group] = default;
        }
        int best = Max(_blockBest);
        if (best == 0)
            return -1;
        int first = _blockBest.AsSpan().IndexOf(best) << BlockShift;
        return first + _merits.AsSpan(first, BlockSize).IndexOf(best);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Max(ReadOnlySpan<int> merits)
    {
        Vector256<int> wide = Vector256<int>.Zero;
        foreach (Vector256<int> part in MemoryMarshal.Cast<int, Vector256<int>>(merits))
            wide = Vector256.Max(wide, part);
        Vector128<int> narrow = Vector128.Max(wide.GetLower(), wide.GetUpper());
        narrow = Vector128.Max(narrow, Vector128.Shuffle(narrow, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Max(narrow, Vector128.Shuffle(narrow, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    /// <summary>Sets merits. Made once before a loop, it keeps the arrays in registers.</summary>
    public readonly ref struct Writer(Tournament tournament)
    {
        private readonly Elements<int> _merits = tournament._merits;
        private readonly Elements<byte> _stale = tournament._stale;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Set(nint index, bool isCandidate, double merit)
        {
            int bits = (BitConverter.SingleToInt32Bits((float)merit) & int.MaxValue) | (LastResort + 1);
            _merits[index] = bits & -Unsafe.BitCast<bool, byte>(isCandidate);
            _stale[index >> BlockShift] = 1;
        }
    }
}
