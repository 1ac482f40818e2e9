namespace Scenarios.Proof;

internal static class Wording
{
    /// <summary>The item as the subject of a sentence.</summary>
    public static string Name(LinearProgram program, Item item)
    {
        string kind = item.Kind == ItemKind.Variable ? "variable" : "constraint";
        return program.Has(item) ? $"The {kind} '{program.NameOf(item)}'" : $"The absent {kind} in slot {item.Slot}";
    }
}
