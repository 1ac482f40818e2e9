namespace Scenarios.Benchmarks;

internal static class Statistics
{
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <param name="shift">Added before and taken off after, so that tiny values do not weigh as much as large ones.</param>
    public static double GeometricMean(IEnumerable<double> values, double shift = 0) => Math.Exp(values.Average(value => Math.Log(value + shift))) - shift;
}
