using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Scenarios.Model;

/// <summary>
/// Between two what-ifs a model leaves the processor's caches, and a small solve then spends most of its time waiting for scattered
/// elements, one after another. Asked for ahead of their loop, they arrive together. This is only a hint: it reads nothing, no index
/// can make it fail, and on processors other than x86 it does nothing.
/// </summary>
internal static class Prefetch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Element<T>(T[] array, nint index)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array)) + (index * Unsafe.SizeOf<T>()));
    }

    public static void Elements<T>(T[] array, ReadOnlySpan<int> indices)
    {
        foreach (int index in indices)
            Element(array, index);
    }

    /// <summary>Both ends of a sparse line, which is all of a short one. The processor reads ahead in a long one by itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Line(int[] indices, double[] values, nint start, nint end)
    {
        Element(indices, start);
        Element(indices, end - 1);
        Element(values, start);
        Element(values, end - 1);
    }
}
