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
        Elements<double> values = work;
        Elements<ulong> marks = reached;
        LineArithmetic lower = factors.LowerColumns.Arithmetic,
            etas = factors.EtaColumns.Arithmetic;
        var (words, eliminated, etaWork) = ((factors.StepCount + 63) >> 6, factors.EliminatedCount, 0);
        spike?.Count = 0;
        for (int word = 0; (word = Marks.Next(reached, word, words)) < words; word++)
        {
            for (ulong bits = marks[word]; bits != 0; )
            {
                int step = (word << 6) + BitOperations.TrailingZeroCount(bits);
                double value = values[step];
                if (Math.Abs(value) > Tolerances.Negligible)
                {
                    if (step < eliminated)
                        lower.SubtractFrom(values, marks, step, value);
                    etas.SubtractFrom(values, marks, step, value);
                    etaWork += etas.Length(step);
                    spike?.Add(step, value);
                }
                bits = marks[word] & (~1UL << step);
            }
        }
        UpdateWork += etaWork;
    }

    private void SparseUpper(PackedVector result)
    {
        Elements<double> values = work,
            inversePivots = factors.InversePivots;
        Elements<int> positions = factors.PositionOfStep;
        Elements<ulong> marks = reached;
        LineArithmetic upper = factors.UpperColumns.Arithmetic;
        var packer = new Packer(result);
        var (eliminated, spikeWork) = (factors.EliminatedCount, 0);
        for (int word = (factors.StepCount - 1) >> 6; (word = Marks.Previous(reached, word)) >= 0; word--)
        {
            for (ulong bits = marks[word]; bits != 0; bits = marks[word])
            {
                int step = (word << 6) + BitOperations.Log2(bits);
                marks[word] = bits ^ (1UL << step);
                double value = values[step] * inversePivots[step];
                values[step] = 0;
                if (step >= eliminated)
                    spikeWork += 8 + (value == 0 ? 0 : upper.Length(step));
                if (Math.Abs(value) <= Tolerances.Negligible)
                    continue;
                packer.Add(positions[step], value);
                upper.SubtractFrom(values, marks, step, value);
            }
        }
        result.Count = packer.Count;
        UpdateWork += spikeWork;
    }

    private void DenseLower(PackedVector? spike)
    {
        Elements<double> values = work;
        LineArithmetic lower = factors.LowerColumns.Arithmetic;
        foreach (int step in CollectionsMarshal.AsSpan(factors.LowerSteps))
        {
            double value = values[step];
            if (Math.Abs(value) > Tolerances.Negligible)
                lower.SubtractFrom(values, step, value);
        }
        LineArithmetic etas = factors.LowerRows.Arithmetic;
        nint stepCount = factors.StepCount;
        for (nint step = factors.EliminatedCount; step < stepCount; step++)
            values[step] -= etas.Dot(step, values);
        UpdateWork += factors.EtaEntries;
        if (spike is null)
            return;
        var packer = new Packer(spike);
        for (nint step = 0; step < stepCount; step++)
            packer.AddIf(Math.Abs(values[step]) > Tolerances.Negligible, step, values[step]);
        spike.Count = packer.Count;
    }

    private void DenseUpper(PackedVector result)
    {
        Elements<double> values = work,
            inversePivots = factors.InversePivots;
        Elements<int> positions = factors.PositionOfStep;
        LineArithmetic upper = factors.UpperColumns.Arithmetic;
        var packer = new Packer(result);
        int spikeWork = 0;
        nint step = factors.StepCount - 1;
        for (nint first = factors.FirstUpperStep, eliminated = factors.EliminatedCount; step >= first; step--)
        {
            double value = values[step] * inversePivots[step];
            values[step] = 0;
            if (Math.Abs(value) <= Tolerances.Negligible)
                continue;
            packer.Add(positions[step], value);
            upper.SubtractFrom(values, step, value);
            if (step >= eliminated)
                spikeWork += 8 + upper.Length(step);
        }
        for (; step >= 0; step--)
        {
            double value = values[step] * inversePivots[step];
            values[step] = 0;
            packer.AddIf(Math.Abs(value) > Tolerances.Negligible, positions[step], value);
        }
        result.Count = packer.Count;
        UpdateWork += spikeWork;
    }
}
