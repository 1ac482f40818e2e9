namespace Scenarios.Solver.Simplex;

/// <summary>
/// Chooses the leaving position of a primal pivot, in Harris's two passes: the longest step that overshoots no bound by more than
/// is allowed, then the largest pivot among the positions that block within it.
/// <para>
/// Harris, "Pivot selection methods of the Devex LP code", 1973.
/// </para>
/// </summary>
internal static class PrimalRatioTest
{
    /// <param name="direction">1 if the variable of the state's column rises, -1 if it falls.</param>
    /// <param name="range">How far it can go before it meets its own bound.</param>
    /// <returns>The position and its entry in the column, or -1 if nothing blocks within the range.</returns>
    public static (int Position, double Pivot) Choose(SimplexState state, double direction, double range, double minPivot)
    {
        Elements<PrimalValues.BasicValue> basic = state.Primal.Basic;
        Elements<int> positions = state.Column.Indices;
        Elements<double> values = state.Column.Values;
        nint count = state.Column.Count;
        double overshoot = state.Overshoot,
            maxStep = double.PositiveInfinity;
        for (nint at = 0; at < count; at++)
        {
            double rate = Math.Abs(values[at]);
            double room = Room(in basic[positions[at]], direction * values[at]) + overshoot;
            if (room < maxStep * rate && rate > minPivot)
                maxStep = room / rate;
        }
        if (range <= maxStep)
            return (-1, 0);

        maxStep = Rounding.WithMargin(maxStep);
        var (position, pivot, maxRate) = (-1, 0.0, minPivot);
        for (nint at = 0; at < count; at++)
        {
            double rate = Math.Abs(values[at]);
            if (Room(in basic[positions[at]], direction * values[at]) <= maxStep * rate && rate > maxRate)
                (position, pivot, maxRate) = (positions[at], values[at], rate);
        }
        return (position, pivot);
    }

    /// <summary>The distance to the bound that a basic variable approaches when it falls at this rate.</summary>
    public static double Room(in PrimalValues.BasicValue basic, double fall)
    {
        long isRising = BitConverter.DoubleToInt64Bits(fall) >> 63;
        long below = BitConverter.DoubleToInt64Bits(basic.Value - basic.Lower),
            above = BitConverter.DoubleToInt64Bits(basic.Upper - basic.Value);

        // The sign of an entry cannot be predicted, so the choice is made with a mask and not a branch.
        return BitConverter.Int64BitsToDouble((above & isRising) | (below & ~isRising));
    }
}
