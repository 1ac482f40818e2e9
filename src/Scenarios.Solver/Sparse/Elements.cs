namespace Scenarios.Solver.Sparse;

/// <summary>
/// An array as the innermost loops read it, with range checks in debug builds only. <see cref="Unchecked.At"/> still tests the array for
/// null and widens its index at every use, which is a third of the instructions of such a loop. Here the test is made once.
/// </summary>
internal readonly ref struct Elements<T>(T[] array)
    where T : struct
{
#if DEBUG
    public ref T this[nint index] => ref array[index];
#else
    private readonly ref T _first = ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(array);

    public ref T this[nint index] => ref System.Runtime.CompilerServices.Unsafe.Add(ref _first, index);
#endif

    public static implicit operator Elements<T>(T[] array) => new(array);
}
