using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Resident;

/// <summary>
/// Units for variables and constraints that bring the coefficients near one. An item's value in the model is its unit times its
/// value in the solver. All units are powers of two, so converting loses nothing.
/// <para>
/// Geometric scaling followed by equilibration, as compared in Tomlin, "On scaling linear programming problems", 1975.
/// </para>
/// </summary>
internal static class Scaling
{
    private const int Passes = 4;
    private const double SquareRootOfTwo = 1.4142135623730951;
    private const long ExponentBits = 0x7FF0000000000000;

    /// <summary>With units between this and its inverse, no number that a model may hold overflows when it is scaled or squared.</summary>
    private const double MinUnit = 1e-30;

    public static double PowerOfTwo(double value)
    {
        // Multiplying by √2 first turns cutting off the mantissa into rounding to the nearest power.
        long bits = BitConverter.DoubleToInt64Bits(Math.Clamp(value, MinUnit, 1 / MinUnit) * SquareRootOfTwo);
        return BitConverter.Int64BitsToDouble(bits & ExponentBits);
    }

    /// <summary>
    /// Geometric means of each line's extremes, in turn by row and by column; then every column's largest entry is made one.
    /// </summary>
    public static void Choose(LinearProgram program, Span<double> variableUnits, Span<double> constraintUnits)
    {
        variableUnits.Fill(1);
        constraintUnits.Fill(1);
        if (!IsWellScaled(program, constraintUnits))
        {
            // Until the end, a constraint's entry is the inverse of its unit, so that both directions multiply.
            for (int pass = 0; pass < Passes; pass++)
            {
                for (int constraint = 0; constraint < constraintUnits.Length; constraint++)
                    constraintUnits[constraint] = 1 / Middle(Extremes(program, Item.Slack(constraint), variableUnits));
                for (int variable = 0; pass < Passes - 1 && variable < variableUnits.Length; variable++)
                    variableUnits[variable] = 1 / Middle(Extremes(program, Item.Variable(variable), constraintUnits));
            }
            foreach (ref double factor in constraintUnits)
                factor = PowerOfTwo(factor);
            for (int variable = 0; variable < variableUnits.Length; variable++)
                variableUnits[variable] = PowerOfTwo(1 / Extremes(program, Item.Variable(variable), constraintUnits).Max);
            foreach (ref double factor in constraintUnits)
                factor = 1 / factor;
        }
        ShrinkToBounds(program, variableUnits, constraintUnits);
    }

    /// <summary>Tolerances are absolute, so costs that are all far below one are brought up to it.</summary>
    public static double ChooseCostUnit(LinearProgram program, ReadOnlySpan<double> variableUnits)
    {
        double maxMagnitude = 0;
        for (int variable = 0; variable < variableUnits.Length; variable++)
            maxMagnitude = double.MaxNative(maxMagnitude, Math.Abs(program.Cost(variable)) * variableUnits[variable]);
        return maxMagnitude is > 0 and < 1 ? PowerOfTwo(maxMagnitude) : 1;
    }

    /// <summary>The size of the larger finite bound, or zero.</summary>
    public static double Size(Bounds bounds) =>
        Math.Max(bounds.HasLower ? Math.Abs(bounds.Lower) : 0, bounds.HasUpper ? Math.Abs(bounds.Upper) : 0);

    /// <summary>Kept within the range of a unit, so that a line of very small numbers leads to no division by zero.</summary>
    private static double Middle((double Min, double Max) extremes) => Math.Max(MinUnit, Math.Sqrt(extremes.Min * extremes.Max));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Min, double Max) Extremes(LinearProgram program, Item item, ReadOnlySpan<double> factors)
    {
        SparseLine line = program.LineOf(item);
        var (min, max, minUnscaled) = Magnitudes(line, factors);
        if (minUnscaled < Tolerances.CrumbShare)
            (min, max, _) = Magnitudes(Crumbs.Without(program, item, line), factors);

        // An entry far below the rest of its line is an outlier, and must not drag the line's unit with it.
        return max == 0 ? (1, 1) : (double.MaxNative(min, Tolerances.CrumbShare * max), max);
    }

    /// <summary>The loop has no test for crumbs, which are rare: a call in it would keep its numbers out of the registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Min, double Max, double MinUnscaled) Magnitudes(SparseLine line, ReadOnlySpan<double> factors)
    {
        ReadOnlySpan<int> slots = line.Slots;
        ReadOnlySpan<double> values = line.Values;
        var (min, max, minUnscaled) = (double.PositiveInfinity, 0.0, double.PositiveInfinity);
        for (int at = 0; at < slots.Length; at++)
        {
            double unscaled = Math.Abs(values[at]),
                size = unscaled * factors[slots[at]];
            (min, max, minUnscaled) = (double.MinNative(min, size), double.MaxNative(max, size), double.MinNative(minUnscaled, unscaled));
        }
        return (min, max, minUnscaled);
    }

    private static bool IsWellScaled(LinearProgram program, ReadOnlySpan<double> ones)
    {
        for (int variable = 0; variable < program.VariableSlots; variable++)
        {
            if (Extremes(program, Item.Variable(variable), ones) is not (>= Tolerances.MinWellScaled, <= Tolerances.MaxWellScaled))
                return false;
        }
        return true;
    }

    /// <summary>
    /// Tolerances are absolute, so bounds that are all far below one are brought up to it. Shrinking every unit alike changes no
    /// coefficient.
    /// </summary>
    private static void ShrinkToBounds(LinearProgram program, Span<double> variableUnits, Span<double> constraintUnits)
    {
        double maxMagnitude = 0;
        for (int constraint = 0; constraint < constraintUnits.Length && maxMagnitude < 1; constraint++)
            maxMagnitude = Math.Max(maxMagnitude, Size(program.ConstraintBounds(constraint)) / constraintUnits[constraint]);
        for (int variable = 0; variable < variableUnits.Length && maxMagnitude < 1; variable++)
            maxMagnitude = Math.Max(maxMagnitude, Size(program.VariableBounds(variable)) / variableUnits[variable]);
        if (maxMagnitude is 0 or >= 1)
            return;
        foreach (ref double unit in variableUnits)
            unit *= PowerOfTwo(maxMagnitude);
        foreach (ref double unit in constraintUnits)
            unit *= PowerOfTwo(maxMagnitude);
    }
}
