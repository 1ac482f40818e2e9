using System.Numerics;
using System.Runtime.InteropServices;

namespace Scenarios.Solver.Factorization;

/// <summary>
/// Solves <c>Bx = b</c> (FTRAN). Where results are usually sparse, a bit for each step marks what has been reached; walking the
/// set bits in order visits the nonzeros in a valid order of substitution, with no search of the graph beforehand.
/// <para>
/// On why such solves matter: Hall and McKinnon, "Hyper-sparsity in the revised simplex method and how to exploit it", 2005.
/// </para>
/// </summary>
internal sealed class ForwardSolve(Factors factors, double[] work, ulong[] reached)
{
    /// <summary>The operations spent on etas and spikes, which a fresh factorization would not have.</summary>
    public long UpdateWork { get; set; }

    /// <param name="input">By row. May be the same object as the result.</param>
    /// <param name="result">By position.</param>
    /// <param name="spike">Receives the vector between L and U, if an update may follow.</param>
    public void Run(PackedVector input, PackedVector result, PackedVector? spike, bool isSparse)
    {
        int[] stepOfRow = factors.StepOfRow;
        if (isSparse)
        {
            for (int at = 0; at < input.Count; at++)
            {
                int step = stepOfRow.At(input.Indices.At(at));
                work.At(step) = input.Values.At(at);
                reached.At(step >> 6) |= 1UL << step;
            }
            SparseLower(spike);
            SparseUpper(result);
        }
        else
        {
            for (int at = 0; at < input.Count; at++)
                work.At(stepOfRow.At(input.Indices.At(at))) = input.Values.At(at);
            DenseLower(spike);
            DenseUpper(result);
        }
    }

    private void SparseLower(PackedVector? spike)
    {
        var (values, marks, lower, etas, eliminated) = (work, reached, factors.LowerColumns, factors.EtaColumns, factors.EliminatedCount);
        int words = (factors.StepCount + 63) >> 6;
        int etaWork = 0;
        spike?.Count = 0;
        for (int word = 0; (word = Marks.Next(marks, word, words)) < words; word++)
        {
            for (ulong bits = marks.At(word); bits != 0; )
            {
                int step = (word << 6) + BitOperations.TrailingZeroCount(bits);
                double value = values.At(step);
                if (Math.Abs(value) > Tolerances.Negligible)
                {
                    if (step < eliminated)
                        lower.SubtractFrom(values, marks, step, value);
                    etas.SubtractFrom(values, marks, step, value);
                    etaWork += etas.Lines.At(step).End - etas.Lines.At(step).Start;
                    spike?.Add(step, value);
                }
                bits = marks.At(word) & (~1UL << step);
            }
        }
        UpdateWork += etaWork;
    }

    private void SparseUpper(PackedVector result)
    {
        var (values, marks, upper, inversePivots, eliminated) = (
            work,
            reached,
            factors.UpperColumns,
            factors.InversePivots,
            factors.EliminatedCount
        );
        var (positions, resultIndices, resultValues) = (factors.PositionOfStep, result.Indices, result.Values);
        int count = 0,
            spikeWork = 0;
        for (int word = (factors.StepCount - 1) >> 6; (word = Marks.Previous(marks, word)) >= 0; word--)
        {
            for (ulong bits = marks.At(word); bits != 0; bits = marks.At(word))
            {
                int step = (word << 6) + BitOperations.Log2(bits);
                marks.At(word) = bits ^ (1UL << step);
                double value = values.At(step) * inversePivots.At(step);
                values.At(step) = 0;
                if (step >= eliminated)
                    spikeWork += 8 + (value == 0 ? 0 : upper.Length(step));
                if (Math.Abs(value) <= Tolerances.Negligible)
                    continue;
                resultIndices.At(count) = positions.At(step);
                resultValues.At(count++) = value;
                upper.SubtractFrom(values, marks, step, value);
            }
        }
        result.Count = count;
        UpdateWork += spikeWork;
    }

    private void DenseLower(PackedVector? spike)
    {
        var (values, lower, stepCount) = (work, factors.LowerColumns, factors.StepCount);
        foreach (int step in CollectionsMarshal.AsSpan(factors.LowerSteps))
        {
            double value = values.At(step);
            if (Math.Abs(value) > Tolerances.Negligible)
                lower.SubtractFrom(values, step, value);
        }
        for (int step = factors.EliminatedCount; step < stepCount; step++)
            values.At(step) -= factors.LowerRows.Dot(step, values);
        UpdateWork += factors.EtaEntries;
        if (spike is null)
            return;
        var (spikeIndices, spikeValues, count) = (spike.Indices, spike.Values, 0);
        for (int step = 0; step < stepCount; step++)
        {
            spikeIndices.At(count) = step;
            spikeValues.At(count) = values.At(step);
            count += Math.Abs(values.At(step)) > Tolerances.Negligible ? 1 : 0;
        }
        spike.Count = count;
    }

    private void DenseUpper(PackedVector result)
    {
        var (values, upper, inversePivots, eliminated) = (work, factors.UpperColumns, factors.InversePivots, factors.EliminatedCount);
        var (positions, resultIndices, resultValues) = (factors.PositionOfStep, result.Indices, result.Values);
        int count = 0,
            spikeWork = 0;
        int step = factors.StepCount - 1;
        for (int first = factors.FirstUpperStep; step >= first; step--)
        {
            double value = values.At(step) * inversePivots.At(step);
            values.At(step) = 0;
            if (Math.Abs(value) <= Tolerances.Negligible)
                continue;
            resultIndices.At(count) = positions.At(step);
            resultValues.At(count++) = value;
            upper.SubtractFrom(values, step, value);
            if (step >= eliminated)
                spikeWork += 8 + upper.Length(step);
        }
        for (; step >= 0; step--)
        {
            double value = values.At(step) * inversePivots.At(step);
            values.At(step) = 0;
            resultIndices.At(count) = positions.At(step);
            resultValues.At(count) = value;
            count += Math.Abs(value) > Tolerances.Negligible ? 1 : 0;
        }
        result.Count = count;
        UpdateWork += spikeWork;
    }
}
