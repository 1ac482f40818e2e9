using System.Numerics;
using System.Runtime.InteropServices;

namespace Scenarios.Solver.Factorization;

/// <summary>Solves <c>Bᵀy = c</c> (BTRAN): the mirror of <see cref="ForwardSolve"/>, on the factors' rows.</summary>
internal sealed class BackwardSolve(Factors factors, double[] work, ulong[] reached)
{
    /// <param name="input">By position. May be the same object as the result.</param>
    /// <param name="result">By row.</param>
    /// <param name="halfway">Receives the vector between U and L, from which an update makes its eta.</param>
    public void Run(PackedVector input, PackedVector result, PackedVector halfway, bool isSparse)
    {
        int first = factors.StepCount;
        for (int at = 0; at < input.Count; at++)
        {
            int step = factors.StepOfPosition.At(input.Indices.At(at));
            work.At(step) = input.Values.At(at);
            first = Math.Min(first, step);
            if (isSparse)
                reached.At(step >> 6) |= 1UL << step;
        }
        if (isSparse)
        {
            SparseUpper(first, halfway);
            SparseLower(result);
        }
        else
        {
            DenseUpper(first, halfway);
            DenseLower(result);
        }
    }

    private void SparseUpper(int first, PackedVector halfway)
    {
        var (values, marks, upper, inversePivots) = (work, reached, factors.UpperRows, factors.InversePivots);
        var (keptIndices, keptValues, count) = (halfway.Indices, halfway.Values, 0);
        int words = (factors.StepCount + 63) >> 6;
        for (int word = first >> 6; (word = Marks.Next(marks, word, words)) < words; word++)
        {
            for (ulong bits = marks.At(word); bits != 0; )
            {
                int step = (word << 6) + BitOperations.TrailingZeroCount(bits);
                double value = values.At(step) *= inversePivots.At(step);
                if (Math.Abs(value) > Tolerances.Negligible)
                {
                    keptIndices.At(count) = step;
                    keptValues.At(count++) = value;
                    upper.SubtractFrom(values, marks, step, value);
                }
                bits = marks.At(word) & (~1UL << step);
            }
        }
        halfway.Count = count;
    }

    private void SparseLower(PackedVector result)
    {
        var (values, marks, lower, rows) = (work, reached, factors.LowerRows, factors.RowOfStep);
        var (resultIndices, resultValues, count) = (result.Indices, result.Values, 0);
        for (int word = (factors.StepCount - 1) >> 6; (word = Marks.Previous(marks, word)) >= 0; word--)
        {
            for (ulong bits = marks.At(word); bits != 0; bits = marks.At(word))
            {
                int step = (word << 6) + BitOperations.Log2(bits);
                marks.At(word) = bits ^ (1UL << step);
                double value = values.At(step);
                values.At(step) = 0;
                if (Math.Abs(value) <= Tolerances.Negligible)
                    continue;
                resultIndices.At(count) = rows.At(step);
                resultValues.At(count) = value;
                count += rows.At(step) >= 0 ? 1 : 0;
                lower.SubtractFrom(values, marks, step, value);
            }
        }
        result.Count = count;
    }

    private void DenseUpper(int first, PackedVector halfway)
    {
        var (values, upper, inversePivots, stepCount) = (work, factors.UpperRows, factors.InversePivots, factors.StepCount);
        var (keptIndices, keptValues, count) = (halfway.Indices, halfway.Values, 0);
        for (int step = first; step < stepCount; step++)
        {
            double value = values.At(step) *= inversePivots.At(step);
            if (Math.Abs(value) <= Tolerances.Negligible)
                continue;
            keptIndices.At(count) = step;
            keptValues.At(count++) = value;
            upper.SubtractFrom(values, step, value);
        }
        halfway.Count = count;
    }

    private void DenseLower(PackedVector result)
    {
        var (values, lower, rows) = (work, factors.LowerRows, factors.RowOfStep);
        ReadOnlySpan<int> steps = CollectionsMarshal.AsSpan(factors.LowerRowSteps);
        for (int at = steps.Length - 1; at >= 0; at--)
        {
            double value = values.At(steps[at]);
            if (Math.Abs(value) > Tolerances.Negligible)
                lower.SubtractFrom(values, steps[at], value);
        }
        var (resultIndices, resultValues, count) = (result.Indices, result.Values, 0);
        for (int step = factors.StepCount - 1; step >= 0; step--)
        {
            double value = values.At(step);
            values.At(step) = 0;
            resultIndices.At(count) = rows.At(step);
            resultValues.At(count) = value;
            count += (Math.Abs(value) > Tolerances.Negligible ? 1 : 0) & (rows.At(step) >= 0 ? 1 : 0);
        }
        result.Count = count;
    }
}
