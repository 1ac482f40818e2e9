namespace Scenarios.Solver.Simplex;

/// <summary>
/// What the simplex solves: minimise <c>c·x</c> subject to <c>Ax - r = 0</c> and bounds on <c>x</c> and <c>r</c>. Each row's activity
/// <c>r</c> is its logical variable. Structural and logical variables share one numbering and are treated alike.
/// </summary>
internal sealed class Problem(int rowCapacity, int variableCapacity, int entryCapacity)
{
    public readonly LineStore Columns = new(variableCapacity, entryCapacity);
    public readonly double[] Costs = new double[variableCapacity];
    public readonly double[] Lower = new double[variableCapacity];
    public readonly double[] Upper = new double[variableCapacity];
    public readonly float[] PrimalTolerances = new float[variableCapacity];
    public readonly float[] DualTolerances = new float[variableCapacity];
    public readonly int[] LogicalOfRow = new int[rowCapacity];

    /// <summary>-1 for a structural variable.</summary>
    public readonly int[] RowOfVariable = new int[variableCapacity];

    public int RowCapacity => LogicalOfRow.Length;

    public int VariableCapacity => Costs.Length;

    public int RowCount { get; private set; }

    public int VariableCount { get; private set; }

    /// <summary>Adds a variable with room for so many entries.</summary>
    public int AddVariable(int room, double cost, double lower, double upper)
    {
        int variable = VariableCount++;
        Columns.Open(variable, room);
        (Costs[variable], Lower[variable], Upper[variable], RowOfVariable[variable]) = (cost, lower, upper, -1);
        PrimalTolerances[variable] = DualTolerances[variable] = Tolerances.Feasibility;
        return variable;
    }

    /// <summary>Adds a variable with a copy of a column, times a factor.</summary>
    public int AddVariable(LineView column, double cost, double lower, double upper, double factor = 1)
    {
        int variable = AddVariable(column.Length, cost, lower, upper);
        for (int at = 0; at < column.Length; at++)
            Columns.Push(variable, column.Indices[at], factor * column.Values[at]);
        return variable;
    }

    /// <returns>The new row's logical variable.</returns>
    public int AddRow(double lower, double upper)
    {
        int logical = AddVariable(1, 0, lower, upper);
        Columns.Push(logical, RowCount, -1);
        RowOfVariable[logical] = RowCount;
        return LogicalOfRow[RowCount++] = logical;
    }

    public bool IsFixed(int variable) => Lower[variable] == Upper[variable];

    public bool IsFree(int variable) => double.IsInfinity(Lower[variable]) && double.IsInfinity(Upper[variable]);

    public void LoadColumn(int variable, PackedVector result)
    {
        Columns.IndicesOf(variable).CopyTo(result.Indices);
        Columns.ValuesOf(variable).CopyTo(result.Values);
        result.Count = Columns.Length(variable);
    }
}
