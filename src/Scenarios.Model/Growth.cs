namespace Scenarios.Model;

/// <summary>Arrays keep a little spare room, so that adding one row or column to a large model does not copy it.</summary>
internal static class Growth
{
    public static int Roomy(int length) => length + (length / 16) + 16;

    public static void Ensure<T>(ref T[] array, int length)
    {
        if (array.Length < length)
            Array.Resize(ref array, length + (length / 4) + 16);
    }
}
