namespace Scenarios.Solver.Factorization;

/// <summary>
/// <c>B = LU</c> with Forrest-Tomlin updates, held by pivot step: the order in which both factors are triangular. Each live step pairs one
/// row with one position.
/// <para>
/// Elimination makes the first steps. Replacing a column retires its step and opens one at the end, which gets the new column of U (the
/// spike) and a new row of L (the eta) that carries the retired row forward. A retired step's inverse pivot is zero, which cancels whatever
/// still points to it, so an update deletes nothing. Both factors are kept by column and by row, so that every solve can skip zeros.
/// </para>
/// <para>
/// Forrest and Tomlin, "Updated triangular factors of the basis to maintain sparsity in the product form simplex method", 1972.
/// </para>
/// </summary>
internal sealed class Factors(int rowCapacity, int stepCapacity)
{
    public readonly int[] StepOfRow = new int[rowCapacity];
    public readonly int[] StepOfPosition = new int[rowCapacity];

    /// <summary>-1 for a step opened by a replacement.</summary>
    public readonly int[] RowOfStep = new int[stepCapacity];
    public readonly int[] PositionOfStep = new int[stepCapacity];
    public readonly double[] InversePivots = new double[stepCapacity];

    /// <summary>Without the etas.</summary>
    public LineStore LowerColumns = new(0, 0);
    public readonly LineStore LowerRows = new(stepCapacity, rowCapacity);

    /// <summary>The etas again, by the step that they read.</summary>
    public readonly LineStore EtaColumns = new(stepCapacity, 64);
    public readonly LineStore UpperColumns = new(stepCapacity, 0);
    public readonly LineStore UpperRows = new(stepCapacity, 0);

    /// <summary>The steps whose column of L has entries, in order.</summary>
    public readonly List<int> LowerSteps = [];

    /// <summary>The steps whose row of L has entries, etas included, in order.</summary>
    public readonly List<int> LowerRowSteps = [];

    /// <summary>The columns of U before this step have only their pivots, as those of the logical variables do.</summary>
    public int FirstUpperStep { get; private set; }

    public int StepCount { get; private set; }

    /// <summary>The steps that came from elimination.</summary>
    public int EliminatedCount { get; private set; }

    public int EtaEntries { get; private set; }

    public long Bytes =>
        LowerColumns.Bytes + LowerRows.Bytes + EtaColumns.Bytes + UpperColumns.Bytes + UpperRows.Bytes + (24L * stepCapacity);

    /// <param name="firstNucleusStep">Rows eliminated before it enter U as they stand in the basis.</param>
    /// <param name="firstRepairStep">
    /// From here on the columns are substitutes, and what the elimination left for their positions is void.
    /// </param>
    public void Assemble(LineStore columns, ReadOnlySpan<int> heads, PivotSequence sequence, int firstNucleusStep, int firstRepairStep)
    {
        int size = heads.Length;
        (StepCount, EliminatedCount, EtaEntries) = (size, size, 0);
        Array.Copy(sequence.StepOfRow, StepOfRow, size);
        Array.Copy(sequence.StepOfPosition, StepOfPosition, size);
        Array.Copy(sequence.Rows, RowOfStep, size);
        Array.Copy(sequence.Positions, PositionOfStep, size);

        LowerColumns = sequence.Multipliers;
        LowerSteps.Clear();
        EtaColumns.Clear();
        for (int step = 0; step < size; step++)
        {
            InversePivots[step] = 1 / sequence.Pivots[step];
            EtaColumns.Open(step, 0);
            if (LowerColumns.Length(step) == 0)
                continue;
            LowerSteps.Add(step);
            foreach (ref int row in LowerColumns.IndicesOf(step))
                row = StepOfRow.At(row);
        }
        LowerRows.Transpose(LowerColumns, size, size);
        LowerRowSteps.Clear();
        for (int step = LowerSteps.Count == 0 ? size : LowerSteps[0]; step < size; step++)
        {
            if (LowerRows.Length(step) > 0)
                LowerRowSteps.Add(step);
        }
        AssembleUpper(columns, heads, sequence, firstNucleusStep, firstRepairStep);
        FirstUpperStep = 0;
        while (FirstUpperStep < size && UpperColumns.Length(FirstUpperStep) == 0)
            FirstUpperStep++;
        UpperRows.Transpose(UpperColumns, size, size);
        Invariant.Assert(BrokenInvariant());
    }

    /// <summary>Extends the basis by a row and a position that meet only each other.</summary>
    public void AddRow(int row, double pivot) => StepOfRow[row] = OpenStep(row, row, pivot, 0, 0);

    /// <param name="spike">The new column after L, by step.</param>
    /// <param name="unitSolve"><c>U⁻ᵀ</c> times the unit vector of the position's step.</param>
    /// <param name="pivot">The entry of <c>B⁻¹a</c> at the position.</param>
    public void Replace(int position, PackedVector spike, PackedVector unitSolve, double pivot)
    {
        int retired = StepOfPosition[position];
        double oldPivot = 1 / InversePivots[retired];
        InversePivots[retired] = 0;
        int step = OpenStep(-1, position, oldPivot * pivot, unitSolve.Count, spike.Count);

        // Weighted by the unit solve, the rows of U add up to zero outside the retired column: that sum is the new last row.
        for (int at = 0; at < unitSolve.Count; at++)
        {
            double entry = -oldPivot * unitSolve.Values.At(at);
            LowerRows.Push(step, unitSolve.Indices.At(at), entry);
            EtaColumns.Append(unitSolve.Indices.At(at), step, entry);
        }
        EtaEntries += unitSolve.Count;
        LowerRowSteps.Add(step);
        for (int at = 0; at < spike.Count; at++)
        {
            int above = spike.Indices.At(at);
            if (InversePivots.At(above) == 0)
                continue;
            UpperColumns.Push(step, above, spike.Values.At(at));
            UpperRows.Append(above, step, spike.Values.At(at));
        }
    }

    /// <summary>For factors that have not been updated since they were assembled.</summary>
    /// <returns>The first invariant that is broken, or null.</returns>
    public string? BrokenInvariant()
    {
        for (int step = 0; step < EliminatedCount; step++)
        {
            if (StepOfRow[RowOfStep[step]] != step || StepOfPosition[PositionOfStep[step]] != step)
                return "The steps are a permutation of the rows, and one of the positions.";
            if (LowerColumns.IndicesOf(step).ContainsAnyExceptInRange(step + 1, int.MaxValue))
                return "L is lower triangular in the order of the steps.";
            if (UpperColumns.IndicesOf(step).ContainsAnyInRange(step, int.MaxValue))
                return "U is upper triangular in the order of the steps.";
        }
        return null;
    }

    private int OpenStep(int row, int position, double pivot, int etaRoom, int spikeRoom)
    {
        int step = StepCount++;
        (RowOfStep[step], PositionOfStep[step], InversePivots[step], StepOfPosition[position]) = (row, position, 1 / pivot, step);
        LowerRows.Open(step, etaRoom);
        EtaColumns.Open(step, 0);
        UpperColumns.Open(step, spikeRoom);
        UpperRows.Open(step, 0);
        return step;
    }

    private void AssembleUpper(
        LineStore columns,
        ReadOnlySpan<int> heads,
        PivotSequence sequence,
        int firstNucleusStep,
        int firstRepairStep
    )
    {
        // The positions by step have been copied, so their array is free to count the entries that the nucleus adds to each column.
        int[] nucleusCounts = sequence.Positions;
        Array.Clear(nucleusCounts, 0, heads.Length);
        LineStore nucleus = sequence.NucleusRows;
        for (int step = firstNucleusStep; step < firstRepairStep; step++)
        {
            foreach (int position in nucleus.IndicesOf(step))
                nucleusCounts.At(position)++;
        }

        int room = nucleus.Used;
        foreach (int variable in heads)
            room += variable < 0 ? 0 : columns.Length(variable) - 1;
        UpperColumns.Clear(room);
        for (int step = 0; step < heads.Length; step++)
        {
            int position = PositionOfStep.At(step);
            LineStore.Extent extent = step < firstRepairStep ? columns.Lines.At(heads[position]) : new() { End = 1 };
            UpperColumns.Open(step, extent.End - extent.Start - 1 + nucleusCounts.At(position));
            bool hasOnlyPivot = (extent.End - extent.Start == 1 && step < firstNucleusStep) || step >= firstRepairStep;
            if (hasOnlyPivot)
                continue;
            int limit = Math.Min(step, firstNucleusStep);
            for (int at = extent.Start; at < extent.End; at++)
            {
                int above = StepOfRow.At(columns.Indices.At(at));
                if (above < limit)
                    UpperColumns.Push(step, above, columns.Values.At(at));
            }
        }
        for (int step = firstNucleusStep; step < firstRepairStep; step++)
        {
            LineStore.Extent extent = nucleus.Lines[step];
            for (int at = extent.Start; at < extent.End; at++)
            {
                int columnStep = StepOfPosition.At(nucleus.Indices.At(at));
                if (columnStep < firstRepairStep)
                    UpperColumns.Push(columnStep, step, nucleus.Values.At(at));
            }
        }
    }
}
