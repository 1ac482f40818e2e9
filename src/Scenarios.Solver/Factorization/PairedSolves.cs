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
        var (work, lower, etas, stepCount) = (_work, factors.LowerColumns, factors.LowerRows, factors.StepCount);
        foreach (int step in CollectionsMarshal.AsSpan(factors.LowerSteps))
        {
            Vector128<double> pair = work.At(step),
                kept = Significant(pair);
            if (kept.ExtractMostSignificantBits() != 0)
                lower.SubtractFrom(work, step, pair & kept);
        }
        for (int step = factors.EliminatedCount; step < stepCount; step++)
            work.At(step) -= etas.Dot(step, work);
        var (spikeIndices, spikeValues, count) = (spike.Indices, spike.Values, 0);
        for (int step = 0; step < stepCount; step++)
        {
            double value = work.At(step).ToScalar();
            spikeIndices.At(count) = step;
            spikeValues.At(count) = value;
            count += Math.Abs(value) > Tolerances.Negligible ? 1 : 0;
        }
        spike.Count = count;
    }

    private int ForwardUpper(PackedVector column, double[] products)
    {
        var (work, upper, inversePivots, positions) = (_work, factors.UpperColumns, factors.InversePivots, factors.PositionOfStep);
        int spikeWork = 0;
        for (int step = factors.StepCount - 1, first = factors.FirstUpperStep, eliminated = factors.EliminatedCount; step >= first; step--)
        {
            Vector128<double> pair = work.At(step) * Vector128.Create(inversePivots.At(step)),
                kept = Significant(pair);
            if (kept.ExtractMostSignificantBits() == 0)
                continue;
            upper.SubtractFrom(work, step, pair & kept);
            if (step >= eliminated)
                spikeWork += 8 + upper.Length(step);
        }

        var (indices, values, count) = (column.Indices, column.Values, 0);
        for (int step = factors.StepCount - 1; step >= 0; step--)
        {
            Vector128<double> pair = work.At(step) * Vector128.Create(inversePivots.At(step));
            work.At(step) = default;
            indices.At(count) = positions.At(step);
            values.At(count) = pair.ToScalar();
            products.At(count) = pair.GetElement(1);
            count += (int)Significant(pair).ExtractMostSignificantBits() & 1;
        }
        column.Count = count;
        return spikeWork;
    }

    private void BackwardUpper(PackedVector halfway)
    {
        var (work, upper, inversePivots, stepCount) = (_work, factors.UpperRows, factors.InversePivots, factors.StepCount);
        var (keptIndices, keptValues, count) = (halfway.Indices, halfway.Values, 0);
        for (int step = 0; step < stepCount; step++)
        {
            Vector128<double> pair = work.At(step) *= Vector128.Create(inversePivots.At(step)),
                kept = Significant(pair);
            int lanes = (int)kept.ExtractMostSignificantBits();
            if (lanes == 0)
                continue;
            keptIndices.At(count) = step;
            keptValues.At(count) = pair.ToScalar();
            count += lanes & 1;
            upper.SubtractFrom(work, step, pair & kept);
        }
        halfway.Count = count;
    }

    private void BackwardLower(PackedVector first, PackedVector second)
    {
        var (work, lower, rows) = (_work, factors.LowerRows, factors.RowOfStep);
        ReadOnlySpan<int> steps = CollectionsMarshal.AsSpan(factors.LowerRowSteps);
        for (int at = steps.Length - 1; at >= 0; at--)
        {
            Vector128<double> pair = work.At(steps[at]),
                kept = Significant(pair);
            if (kept.ExtractMostSignificantBits() != 0)
                lower.SubtractFrom(work, steps[at], pair & kept);
        }

        var (firstRows, firstValues, firstCount) = (first.Indices, first.Values, 0);
        var (secondRows, secondValues, secondCount) = (second.Indices, second.Values, 0);
        for (int step = factors.StepCount - 1; step >= 0; step--)
        {
            var (pair, row) = (work.At(step), rows.At(step));
            work.At(step) = default;
            firstRows.At(firstCount) = secondRows.At(secondCount) = row;
            firstValues.At(firstCount) = pair.ToScalar();
            secondValues.At(secondCount) = pair.GetElement(1);

            // A step that an update opened has the row -1, and no lane of it counts.
            int lanes = (int)Significant(pair).ExtractMostSignificantBits() & ~(row >> 31);
            firstCount += lanes & 1;
            secondCount += lanes >> 1;
        }
        (first.Count, second.Count) = (firstCount, secondCount);
    }
}
