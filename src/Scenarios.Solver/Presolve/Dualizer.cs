using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Presolve;

/// <summary>
/// Turns a problem with many rows and few columns into its dual, which has a smaller basis. As with presolve, only a basis comes back.
/// <para>
/// Each variable is measured from its anchor: its lower bound, or else its upper, or else zero. The dual has a column for each row's
/// price <c>y</c>, and a row for each structural variable, which keeps <c>d = c - aᵀy</c> at the sign that the anchor needs. A variable
/// with two bounds adds a column that buys the other sign at the cost of its range. A variable is nonbasic exactly if its counterpart, or
/// that column, is basic.
/// </para>
/// </summary>
internal sealed class Dualizer
{
    /// <summary>The dual's basis must be this many times smaller.</summary>
    private const int MinShrinkage = 2;

    private readonly Problem _primal;

    /// <summary>By variable of the dual: the primal variable that rests if this one is basic, and where.</summary>
    private readonly List<(int Variable, Side Side)> _counterparts = [];

    /// <param name="primal">With its structural variables numbered first.</param>
    public Dualizer(Problem primal)
    {
        _primal = primal;
        int columns = primal.VariableCount - primal.RowCount;
        var rows = new LineStore(primal.RowCount, primal.Columns.Used);
        rows.Transpose(primal.Columns, columns, primal.RowCount);
        int boxed = Enumerable.Range(0, primal.VariableCount).Count(IsBoxed);
        Dual = new(columns, primal.VariableCount + boxed, rows.Used + columns + boxed);

        for (int row = 0; row < primal.RowCount; row++)
            AddPrice(primal.LogicalOfRow[row], new(rows.IndicesOf(row), rows.ValuesOf(row)));
        for (int variable = 0; variable < columns; variable++)
        {
            if (IsBoxed(variable))
                AddRange(variable);
        }
        for (int variable = 0; variable < columns; variable++)
        {
            var (min, max) = ReducedCostLimits(variable);
            Dual.AddRow(primal.Costs[variable] - max, primal.Costs[variable] - min);
            _counterparts.Add((variable, AnchorSide(variable)));
        }
    }

    public Problem Dual { get; }

    /// <summary>A column with one entry is only a bound in the dual, and so does not count towards the size of its basis.</summary>
    public static bool IsWorthwhile(Problem problem)
    {
        int dualRows = 0;
        for (int variable = 0; variable < problem.VariableCount; variable++)
            dualRows += problem.Columns.Length(variable) > 1 ? 1 : 0;
        return MinShrinkage * dualRows < problem.RowCount;
    }

    /// <summary>The primal problem at the basis that is complementary to one of the dual.</summary>
    public SimplexState Restore(SimplexState dual)
    {
        var sides = new Side[_primal.VariableCount];
        foreach (int basic in dual.Basis.Heads.AsSpan(0, Dual.RowCount))
            sides[_counterparts[basic].Variable] = _counterparts[basic].Side;
        return SimplexState.WithSides(_primal, sides);
    }

    private double Range(int variable) => _primal.Upper[variable] - _primal.Lower[variable];

    private bool IsBoxed(int variable) => Range(variable) is > 0 and < double.PositiveInfinity;

    private Side AnchorSide(int variable) =>
        double.IsFinite(_primal.Lower[variable]) ? Side.Lower
        : double.IsFinite(_primal.Upper[variable]) ? Side.Upper
        : Side.Free;

    private double Anchor(int variable) =>
        AnchorSide(variable) switch
        {
            Side.Lower => _primal.Lower[variable],
            Side.Upper => _primal.Upper[variable],
            _ => 0,
        };

    private (double Min, double Max) ReducedCostLimits(int variable) =>
        (
            _primal.IsFixed(variable) || AnchorSide(variable) == Side.Upper ? double.NegativeInfinity : 0,
            AnchorSide(variable) == Side.Lower ? double.PositiveInfinity : 0
        );

    /// <summary>A row's price is the reduced cost of its logical variable, and earns what the row lacks at the anchors.</summary>
    private void AddPrice(int logical, LineView row)
    {
        double cost = -Anchor(logical);
        for (int at = 0; at < row.Length; at++)
            cost += row.Values[at] * Anchor(row.Indices[at]);
        var (min, max) = ReducedCostLimits(logical);
        AddColumn(logical, AnchorSide(logical), row, 1, cost, min, max);
        if (IsBoxed(logical))
            AddColumn(logical, Side.Upper, row, -1, Range(logical) - cost, 0, double.PositiveInfinity);
    }

    private void AddRange(int variable)
    {
        Dual.Columns.Push(Dual.AddVariable(1, Range(variable), 0, double.PositiveInfinity), variable, -1);
        _counterparts.Add((variable, Side.Upper));
    }

    private void AddColumn(int counterpart, Side side, LineView line, double sign, double cost, double lower, double upper)
    {
        Dual.AddVariable(line, cost, lower, upper, sign);
        _counterparts.Add((counterpart, side));
    }
}
