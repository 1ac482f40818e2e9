using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Presolve;

internal enum ReductionKind : byte
{
    /// <summary>A variable was fixed at a side.</summary>
    FixedColumn,

    /// <summary>A row at its side fixed all its variables.</summary>
    ForcingRow,

    /// <summary>An inequality was made an equality at its side.</summary>
    BindingRow,

    /// <summary>A variable took its side, or both if that is free, from the only other variable of a row.</summary>
    PassedBounds,

    /// <summary>A variable became the slack of its one row.</summary>
    AbsorbedSlack,

    /// <summary>A free variable left with the row that defines it.</summary>
    Substitution,
}

/// <summary>What must be known to take one reduction back, beside the lines that it removed.</summary>
internal readonly record struct Reduction(ReductionKind Kind, int Row, int Column)
{
    public Side Side { get; init; }

    /// <summary>The coefficient where the row and the column meet.</summary>
    public double Entry { get; init; }

    public double Cost { get; init; }

    public int Giver { get; init; }

    public double GiverEntry { get; init; }
}
