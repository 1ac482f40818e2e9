namespace Scenarios.Solver.Resident;

/// <summary>
/// Units for variables and constraints that bring the coefficients near one. An item's value in the model is its unit times its
/// value in the solver. All units are powers of two, so converting loses nothing.
/// </summary>
internal static class Scaling
{
    private const int Passes = 4;

    public static double PowerOfTwo(double value)
    {
        // Multiplying by √2 first turns cutting off the mantissa into rounding to the nearest power.
        long bits = BitConverter.DoubleToInt64Bits(Math.Clamp(value, 1e-30, 1e30) * 1.4142135623730951);
        return BitConverter.Int64BitsToDouble(bits & 0x7FF0000000000000);
    }

    /// <summary>Geometric means of each line's extremes, in turn by row and by column; then every column's largest entry is made one.</summary>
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
                    constraintUnits[constraint] = 1 / Middle(Extremes(program.Row(constraint), variableUnits));
                for (int variable = 0; pass < Passes - 1 && variable < variableUnits.Length; variable++)
                    variableUnits[variable] = 1 / Middle(Extremes(program.Column(variable), constraintUnits));
            }
            foreach (ref double factor in constraintUnits)
                factor = PowerOfTwo(factor);
            for (int variable = 0; variable < variableUnits.Length; variable++)
                variableUnits[variable] = PowerOfTwo(1 / Extremes(program.Column(variable), constraintUnits).Largest);
            foreach (ref double factor in constraintUnits)
                factor = 1 / factor;
        }
        ShrinkToBounds(program, variableUnits, constraintUnits);
    }

    /// <summary>Tolerances are absolute, so costs that are all far below one are brought up to it.</summary>
    public static double ChooseCostUnit(LinearProgram program, ReadOnlySpan<double> variableUnits)
    {
        double largest = 0;
        for (int variable = 0; variable < variableUnits.Length; variable++)
            largest = double.MaxNative(largest, Math.Abs(program.Cost(variable)) * variableUnits[variable]);
        return largest is > 0 and < 1 ? PowerOfTwo(largest) : 1;
    }

    private static double Middle((double Smallest, double Largest) extremes) => Math.Sqrt(extremes.Smallest * extremes.Largest);

    private static (double Smallest, double Largest) Extremes(SparseLine line, ReadOnlySpan<double> factors)
    {
        double smallest = double.PositiveInfinity, largest = 0;
        for (int at = 0; at < line.Length; at++)
        {
            double size = Math.Abs(line.Values[at]) * factors[line.Slots[at]];
            (smallest, largest) = (double.MinNative(smallest, size), double.MaxNative(largest, size));
        }

        // An entry far below the rest of its line is an outlier, and must not drag the line's unit with it.
        return largest == 0 ? (1, 1) : (double.MaxNative(smallest, 1e-12 * largest), largest);
    }

    private static bool IsWellScaled(LinearProgram program, ReadOnlySpan<double> ones)
    {
        for (int variable = 0; variable < program.VariableSlots; variable++)
        {
            if (Extremes(program.Column(variable), ones) is not ( >= 0.2, <= 5))
                return false;
        }
        return true;
    }

    /// <summary>Likewise for bounds that are all far below one. Shrinking every unit alike leaves the coefficients as they are.</summary>
    private static void ShrinkToBounds(LinearProgram program, Span<double> variableUnits, Span<double> constraintUnits)
    {
        static double Size(Bounds bounds) => Math.Max(bounds.HasLower ? Math.Abs(bounds.Lower) : 0, bounds.HasUpper ? Math.Abs(bounds.Upper) : 0);

        double largest = 0;
        for (int constraint = 0; constraint < constraintUnits.Length && largest < 1; constraint++)
            largest = Math.Max(largest, Size(program.ConstraintBounds(constraint)) / constraintUnits[constraint]);
        for (int variable = 0; variable < variableUnits.Length && largest < 1; variable++)
            largest = Math.Max(largest, Size(program.VariableBounds(variable)) / variableUnits[variable]);
        if (largest is 0 or >= 1)
            return;
        foreach (ref double unit in variableUnits)
            unit *= PowerOfTwo(largest);
        foreach (ref double unit in constraintUnits)
            unit *= PowerOfTwo(largest);
    }
}
