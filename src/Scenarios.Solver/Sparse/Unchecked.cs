using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Sparse;

internal static class Unchecked
{
    /// <summary>
    /// An element, with its range check in debug builds only, which the tests run. For inner loops that index one array by the
    /// contents of another: the compiler can prove nothing there, and the checks cost as much as the arithmetic. The innermost
    /// loops take <see cref="Elements{T}"/> instead.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index)
        where T : struct
    {
#if DEBUG
        return ref array[index];
#else
        return ref Unsafe.Add(ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(array), (uint)index);
#endif
    }
}
