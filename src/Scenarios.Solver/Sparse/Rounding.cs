using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Sparse;

internal static class Rounding
{
    private const double SixDecimals = 1e6;

    /// <summary>Prefers a number of six decimals that lies within rounding error: 2, and not 1.9999999999999996. Never gives -0.</summary>
    public static double Tidy(double value)
    {
        double rounded = Math.Round(value * SixDecimals) / SixDecimals;
        return (Math.Abs(rounded - value) <= Tolerances.TidyShare * Math.Abs(value) ? rounded : value) + 0.0;
    }

    /// <summary>A ratio test's longest step, with a margin that lets in the entry that set it, whatever the rounding of the product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double WithMargin(double step) => double.MaxNative(0, step) * (1 + Tolerances.RatioMarginShare);
}
