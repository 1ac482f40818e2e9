namespace Scenarios.Solver;

// Scaling and presolve.
internal static partial class Tolerances
{
    /// <summary>
    /// A coefficient below this share of the numbers around it is taken for the remains of a cancellation, and has no say in the units.
    /// </summary>
    public const double CrumbShare = 1e-12;

    /// <summary>A matrix with every entry between this and <see cref="MaxWellScaled"/> would gain nothing from scaling.</summary>
    public const double MinWellScaled = 0.2;

    /// <summary>The inverse of <see cref="MinWellScaled"/>.</summary>
    public const double MaxWellScaled = 5;

    /// <summary>
    /// Presolve takes bounds this close for equal. It is inside <see cref="Feasibility"/>, so the restored basis stays feasible.
    /// </summary>
    public const double PresolveBound = 1e-10;

    /// <summary>
    /// A variable with a smaller coefficient does not become its row's slack, since its cost is divided by that coefficient.
    /// </summary>
    public const double MinSlackEntry = 1e-3;

    /// <summary>A substitution is a step of Gaussian elimination, so its pivot needs this share of the largest entry beside it.</summary>
    public const double SubstitutionPivotShare = 1e-2;

    /// <summary>An implied bound is loosened by this share of one plus its size, and is tightened only by more than that.</summary>
    public const double ImpliedBoundMargin = 0.1;

    /// <summary>A variable resting on a larger implied bound would drown the other terms of its rows in rounding.</summary>
    public const double MaxImpliedBound = 1e9;

    /// <summary>A coefficient that a substitution cancels to this share of what was added is removed as rounding error.</summary>
    public const double CancelledEntryShare = 1e-12;
}
