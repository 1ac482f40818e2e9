using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Resident;

/// <summary>
/// Recognizes coefficients such as 1e-17, which a formula leaves where it means zero. They stay in the matrix, but have no say in the
/// choice of units. A whole row or column of tiny numbers is not crumbs: it is in small units, which scaling undoes.
/// </summary>
internal static class Crumbs
{
    /// <summary>A crumb is tiny beside one, beside some number of its row, and beside some number of its column.</summary>
    /// <param name="owner">The row or column that holds the entry.</param>
    /// <param name="slot">The column or row that crosses it there.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsCrumb(LinearProgram program, Item owner, int slot, double entry) =>
        Math.Abs(entry) < Tolerances.CrumbShare && IsTinyBesideItsNeighbors(program, owner, slot, entry);

    /// <summary>A copy of the owner's row or column, less its crumbs.</summary>
    public static SparseLine Without(LinearProgram program, Item owner, SparseLine line)
    {
        var (slots, values, kept) = (new int[line.Length], new double[line.Length], 0);
        for (int at = 0; at < line.Length; at++)
        {
            if (!IsCrumb(program, owner, line.Slots[at], line.Values[at]))
                (slots[kept], values[kept++]) = (line.Slots[at], line.Values[at]);
        }
        return new(slots.AsSpan(0, kept), values.AsSpan(0, kept));
    }

    private static bool IsTinyBesideItsNeighbors(LinearProgram program, Item owner, int slot, double entry)
    {
        var (constraint, variable) = owner.Kind == ItemKind.Slack ? (owner.Slot, slot) : (slot, owner.Slot);
        double large = Math.Abs(entry) / Tolerances.CrumbShare;
        Bounds bounds = program.VariableBounds(variable);
        bool isConfined = Math.Max(-bounds.Lower, bounds.Upper) * large < 1;
        return (Scaling.Size(program.ConstraintBounds(constraint)) > large || Exceeds(program.Row(constraint), large))
            && (isConfined || Math.Abs(program.Cost(variable)) > large || Exceeds(program.Column(variable), large));
    }

    private static bool Exceeds(SparseLine line, double size) => line.Values.ContainsAnyExceptInRange(-size, size);
}
