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
        Elements<double> values = work,
            inversePivots = factors.InversePivots;
        Elements<ulong> marks = reached;
        LineArithmetic upper = factors.UpperRows.Arithmetic;
        var packer = new Packer(halfway);
        int words = (factors.StepCount + 63) >> 6;
        for (int word = first >> 6; (word = Marks.Next(reached, word, words)) < words; word++)
        {
            for (ulong bits = marks[word]; bits != 0; )
            {
                int step = (word << 6) + BitOperations.TrailingZeroCount(bits);
                double value = values[step] *= inversePivots[step];
                if (Math.Abs(value) > Tolerances.Negligible)
                {
                    packer.Add(step, value);
                    upper.SubtractFrom(values, marks, step, value);
                }
                bits = marks[word] & (~1UL << step);
            }
        }
        halfway.Count = packer.Count;
    }

    private void SparseLower(PackedVector result)
    {
        Elements<double> values = work;
        Elements<int> rows = factors.RowOfStep;
        Elements<ulong> marks = reached;
        LineArithmetic lower = factors.LowerRows.Arithmetic;
        var packer = new Packer(result);
        for (int word = (factors.StepCount - 1) >> 6; (word = Marks.Previous(reached, word)) >= 0; word--)
        {
            for (ulong bits = marks[word]; bits != 0; bits = marks[word])
            {
                int step = (word << 6) + BitOperations.Log2(bits);
                marks[word] = bits ^ (1UL << step);
                double value = values[step];
                values[step] = 0;
                if (Math.Abs(value) <= Tolerances.Negligible)
                    continue;
                packer.AddIf(rows[step] >= 0, rows[step], value);
                lower.SubtractFrom(values, marks, step, value);
            }
        }
        result.Count = packer.Count;
    }

    private void DenseUpper(int first, PackedVector halfway)
    {
        Elements<double> values = work,
            inversePivots = factors.InversePivots;
        LineArithmetic upper = factors.UpperRows.Arithmetic;
        var packer = new Packer(halfway);
        for (nint step = first, stepCount = factors.StepCount; step < stepCount; step++)
        {
            double value = values[step] *= inversePivots[step];
            if (Math.Abs(value) <= Tolerances.Negligible)
                continue;
            packer.Add(step, value);
            upper.SubtractFrom(values, step, value);
        }
        halfway.Count = packer.Count;
    }

    private void DenseLower(PackedVector result)
    {
        Elements<double> values = work;
        Elements<int> rows = factors.RowOfStep;
        LineArithmetic lower = factors.LowerRows.Arithmetic;
        ReadOnlySpan<int> steps = CollectionsMarshal.AsSpan(factors.LowerRowSteps);
        for (int at = steps.Length - 1; at >= 0; at--)
        {
            double value = values[steps[at]];
            if (Math.Abs(value) > Tolerances.Negligible)
                lower.SubtractFrom(values, steps[at], value);
        }
        var packer = new Packer(result);
        for (nint step = factors.StepCount - 1; step >= 0; step--)
        {
            double value = values[step];
            int row = rows[step];
            values[step] = 0;
            packer.AddIf((Math.Abs(value) > Tolerances.Negligible) & (row >= 0), row, value);
        }
        result.Count = packer.Count;
    }
}
