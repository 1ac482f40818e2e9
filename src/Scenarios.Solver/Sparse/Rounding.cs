namespace Scenarios.Solver.Sparse;

internal static class Rounding
{
    /// <summary>Prefers a number of six decimals that lies within rounding error: 2, and not 1.9999999999999996. Never gives -0.</summary>
    public static double Tidy(double value)
    {
        double rounded = Math.Round(value * 1e6) / 1e6;
        return (Math.Abs(rounded - value) <= 2e-15 * Math.Abs(value) ? rounded : value) + 0.0;
    }
}
