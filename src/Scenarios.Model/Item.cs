namespace Scenarios.Model;

/// <summary>The two kinds of thing that can be basic.</summary>
public enum ItemKind : byte
{
    Variable,

    /// <summary>A constraint, which takes part in a basis through its slack.</summary>
    Slack,
}

/// <summary>A variable or a constraint's slack, by its slot in a <see cref="LinearProgram"/>.</summary>
public readonly record struct Item(ItemKind Kind, int Slot)
{
    public static Item Variable(int slot) => new(ItemKind.Variable, slot);

    public static Item Slack(int slot) => new(ItemKind.Slack, slot);
}
