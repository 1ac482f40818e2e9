using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Scenarios.Solver.Factorization;

/// <summary>
/// The dense loops of <see cref="ForwardSolve"/> and <see cref="BackwardSolve"/> for two vectors at once, one in each lane of a register.
/// Steepest edge needs a second solve with every pivot. A solve's time goes into walking the factors and mispredicting the ends of their
/// lines, so the second costs little when it shares the walk.
/// </summary>
internal sealed class PairedSolves(Factors factors, int stepCapacity)
{
    private readonly Vector128<double>[] _work = new Vector128<double>[stepCapacity];

    /// <summary>Solves the column in place, and the companion as far as it meets the solved column.</summary>
    /// <param name="spike">Receives the column between L and U.</param>
    /// <param name="products">Receives the solved companion, in the order of the solved column's entries.</param>
    /// <returns>The operations spent on etas and spikes.</returns>
    public long Forward(PackedVector column, PackedVector companion, PackedVector spike, double[] products)
    {
        Load(column, companion, factors.StepOfRow);
        ForwardLower(spike);
        return factors.EtaEntries + ForwardUpper(column, products);
    }

    /// <summary>Solves the unit vector and the companion in place.</summary>
    /// <param name="halfway">Receives the unit vector between U and L.</param>
    public void Backward(PackedVector unit, PackedVector companion, PackedVector halfway)
    {
        Load(unit, companion, factors.StepOfPosition);
        BackwardUpper(halfway);
        BackwardLower(unit, companion);
    }

    /// <summary>All ones in each lane that is not negligible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Significant(Vector128<double> pair) =>
        Vector128.GreaterThan(Vector128.Abs(pair), Vector128.Create(Tolerances.Negligible));

    private void Load(PackedVector first, PackedVector second, int[] stepOfIndex)
    {
        Vector128<double>[] work = _work;
        for (int at = 0; at < second.Count; at++)
            work.At(stepOfIndex.At(second.Indices.At(at))) = Vector128.Create(0, second.Values.At(at));
        for (int at = 0; at < first.Count; at++)
            work.At(stepOfIndex.At(first.Indices.At(at))) += Vector128.CreateScalar(first.Values.At(at));
    }

    private void ForwardLower(PackedVector spike)
    {
        Elements<Vector128<double>> work = _work;
        LineArithmetic lower = factors.LowerColumns.Arithmetic;
        foreach (int step in CollectionsMarshal.AsSpan(factors.LowerSteps))
        {
            Vector128<double> pair = work[step],
                kept = Significant(pair);
            if (kept.ExtractMostSignificantBits() != 0)
                lower.SubtractFrom(work, step, pair & kept);
        }
        LineArithmetic etas = factors.LowerRows.Arithmetic;
        nint stepCount = factors.StepCount;
        for (nint step = factors.EliminatedCount; step < stepCount; step++)
            work[step] -= etas.Dot(step, work);
        var packer = new Packer(spike);
        for (nint step = 0; step < stepCount; step++)
        {
            double value = work[step].ToScalar();
            packer.AddIf(Math.Abs(value) > Tolerances.Negligible, step, value);
        }
        spike.Count = packer.Count;
    }

    private int ForwardUpper(PackedVector column, double[] products)
    {
        Elements<Vector128<double>> work = _work;
        Elements<double> inversePivots = factors.InversePivots;
        LineArithmetic upper = factors.UpperColumns.Arithmetic;
        int spikeWork = 0;
        for (nint step = factors.StepCount - 1, first = factors.FirstUpperStep, eliminated = factors.EliminatedCount; step >= first; step--)
        {
            Vector128<double> pair = work[step] * Vector128.Create(inversePivots[step]),
                kept = Significant(pair);
            if (kept.ExtractMostSignificantBits() == 0)
                continue;
            upper.SubtractFrom(work, step, pair & kept);
            if (step >= eliminated)
                spikeWork += 8 + upper.Length(step);
        }

        Elements<int> positions = factors.PositionOfStep;
        Elements<double> companion = products;
        var packer = new Packer(column);
        for (nint step = factors.StepCount - 1; step >= 0; step--)
        {
            Vector128<double> pair = work[step] * Vector128.Create(inversePivots[step]);
            work[step] = default;
            companion[packer.Count] = pair.GetElement(1);
            packer.AddIf(Math.Abs(pair.ToScalar()) > Tolerances.Negligible, positions[step], pair.ToScalar());
        }
        column.Count = packer.Count;
        return spikeWork;
    }

    private void BackwardUpper(PackedVector halfway)
    {
        Elements<Vector128<double>> work = _work;
        Elements<double> inversePivots = factors.InversePivots;
        LineArithmetic upper = factors.UpperRows.Arithmetic;
        var packer = new Packer(halfway);
        for (nint step = 0, stepCount = factors.StepCount; step < stepCount; step++)
        {
            Vector128<double> pair = work[step] *= Vector128.Create(inversePivots[step]),
                kept = Significant(pair);
            uint lanes = kept.ExtractMostSignificantBits();
            if (lanes == 0)
                continue;
            packer.AddIf((lanes & 1) != 0, step, pair.ToScalar());
            upper.SubtractFrom(work, step, pair & kept);
        }
        halfway.Count = packer.Count;
    }

    private void BackwardLower(PackedVector first, PackedVector second)
    {
        Elements<Vector128<double>> work = _work;
        LineArithmetic lower = factors.LowerRows.Arithmetic;
        ReadOnlySpan<int> steps = CollectionsMarshal.AsSpan(factors.LowerRowSteps);
        for (int at = steps.Length - 1; at >= 0; at--)
        {
            Vector128<double> pair = work[steps[at]],
                kept = Significant(pair);
            if (kept.ExtractMostSignificantBits() != 0)
                lower.SubtractFrom(work, steps[at], pair & kept);
        }

        Elements<int> rows = factors.RowOfStep;
        Packer firstPacker = new(first),
            secondPacker = new(second);
        for (nint step = factors.StepCount - 1; step >= 0; step--)
        {
            var (pair, row) = (work[step], rows[step]);
            work[step] = default;

            // A step that an update opened has the row -1, and no lane of it counts.
            int lanes = (int)Significant(pair).ExtractMostSignificantBits() & ~(row >> 31);
            firstPacker.AddIf((lanes & 1) != 0, row, pair.ToScalar());
            secondPacker.AddIf(lanes > 1, row, pair.GetElement(1));
        }
        (first.Count, second.Count) = (firstPacker.Count, secondPacker.Count);
    }
}
