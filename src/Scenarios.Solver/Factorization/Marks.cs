using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Factorization;

/// <summary>Skips the empty words among a solve's marks: the neighbour is tried directly, and longer gaps by vector search.</summary>
internal static class Marks
{
    /// <returns>The first word from <paramref name="word"/> on that has a mark, or <paramref name="limit"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(ulong[] marks, int word, int limit)
    {
        if (word >= limit || marks.At(word) != 0)
            return word;
        int skipped = marks.AsSpan(word, limit - word).IndexOfAnyExcept(0UL);
        return skipped < 0 ? limit : word + skipped;
    }

    /// <returns>The last word up to <paramref name="word"/> that has a mark, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Previous(ulong[] marks, int word) =>
        word < 0 || marks.At(word) != 0 ? word : marks.AsSpan(0, word).LastIndexOfAnyExcept(0UL);
}
