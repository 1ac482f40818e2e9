namespace Scenarios.Solver.Sparse;

internal static class Scratch
{
    /// <summary>
    /// An array of which each element is written before it is read. It is not cleared, since most of it is room that a sparse model never
    /// uses, and clearing would make the system find pages for it. A debug build fills it with NaN, or with an index that is out
    /// of range, so that the tests see a wrong read.
    /// </summary>
    public static T[] Array<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
#if DEBUG
        System.Runtime.InteropServices.MemoryMarshal.AsBytes(array.AsSpan()).Fill(typeof(T) == typeof(double) ? (byte)0xFF : (byte)0x7F);
#endif
        return array;
    }
}
