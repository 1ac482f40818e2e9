using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Simplex;

/// <summary>
/// The value of every variable, under working bounds that may be shifted away from the problem's for a while.
/// Moving a nonbasic variable or changing a coefficient leaves a residual in <c>Ax - r = 0</c>; <see cref="Settle"/> passes all
/// of it to the basic variables in one solve.
/// </summary>
internal sealed class PrimalValues(Problem problem, Basis basis, DualEdgeWeights weights)
{
    public readonly double[] Lower = new double[problem.VariableCapacity];
    public readonly double[] Upper = new double[problem.VariableCapacity];

    /// <summary>Zero for a basic variable.</summary>
    public readonly double[] NonbasicValues = new double[problem.VariableCapacity];

    /// <summary>By position.</summary>
    public readonly BasicValue[] Basic = new BasicValue[problem.RowCapacity];

    /// <summary>
    /// The positions outside their bounds, by squared violation over edge weight. Brought up to date by <see cref="Rank()"/>.
    /// </summary>
    public readonly Tournament Violations = new(problem.RowCapacity);

    /// <summary>What has changed since these sets were last cleared, so that ranking and recording can skip the rest.</summary>
    public readonly IndexSet MovedPositions = new(problem.RowCapacity);
    public readonly IndexSet MovedVariables = new(problem.VariableCapacity);

    private readonly IndexSet _shifted = new(problem.VariableCapacity);
    private readonly Accumulator _residual = new(problem.RowCapacity);
    private readonly PackedVector _correction = new(problem.RowCapacity);

    public double Value(int variable) => basis.IsBasic(variable) ? Basic[basis.Positions[variable]].Value : NonbasicValues[variable];

    /// <summary>Gives a variable the problem's bounds. If it is nonbasic, it needs <see cref="Place"/> next.</summary>
    public void AdoptBounds(int variable) => SetBounds(variable, problem.Lower[variable], problem.Upper[variable]);

    /// <summary>Gives a variable other bounds until <see cref="RemoveShifts"/>.</summary>
    public void ShiftBounds(int variable, double lower, double upper)
    {
        _shifted.Add(variable);
        SetBounds(variable, lower, upper);
    }

    public void RemoveShifts()
    {
        foreach (int variable in _shifted)
        {
            AdoptBounds(variable);
            if (!basis.IsBasic(variable))
                Place(variable, basis.Sides[variable]);
        }
        _shifted.Clear();
    }

    /// <summary>Rests a nonbasic variable at the preferred bound if it has it, else at the other, else at zero.</summary>
    public void Place(int variable, Side preferred)
    {
        var (lower, upper) = (Lower[variable], Upper[variable]);
        if (double.IsFinite(upper) && (preferred == Side.Upper || double.IsInfinity(lower)))
            Move(variable, Side.Upper, upper);
        else if (double.IsFinite(lower))
            Move(variable, Side.Lower, lower);
        else
            Move(variable, Side.Free, 0);
    }

    /// <summary>Notes that the row's other variables must make up this much more.</summary>
    public void AddResidual(int row, double amount) => _residual.Add(row, amount);

    public void Settle()
    {
        if (SolveResidual())
            Step(_correction, -1);
    }

    /// <summary>As <see cref="Settle"/>, keeping <see cref="Violations"/> current.</summary>
    public void SettleAndRank()
    {
        if (SolveResidual())
            StepAndRank(_correction, -1);
    }

    /// <summary>Computes the basic values afresh from the nonbasic ones.</summary>
    public void Recompute()
    {
        for (int position = 0; position < problem.RowCount; position++)
            Basic[position].Value = 0;
        Refine();
    }

    /// <summary>One step of iterative refinement: measures the residual of the present values and settles it.</summary>
    public void Refine()
    {
        _residual.Clear();
        for (int variable = 0; variable < problem.VariableCount; variable++)
        {
            if (NonbasicValues.At(variable) != 0)
                AddColumnToResidual(variable, NonbasicValues.At(variable));
        }
        for (int position = 0; position < problem.RowCount; position++)
        {
            if (Basic.At(position).Value != 0)
                AddColumnToResidual(basis.Heads.At(position), Basic.At(position).Value);
        }
        MovedPositions.AddAllBelow(problem.RowCount);
        Settle();
    }

    /// <summary>The basic values after the variable whose solved column this is has risen by <paramref name="step"/>.</summary>
    public void Step(PackedVector column, double step)
    {
        var (basic, positions, values) = (Basic, column.Indices, column.Values);
        for (int at = 0; at < column.Count; at++)
            basic.At(positions.At(at)).Value -= step * values.At(at);
        MovedPositions.Add(column, problem.RowCount);
    }

    public void StepAndRank(PackedVector column, double step)
    {
        Elements<BasicValue> basics = Basic;
        Elements<int> positions = column.Indices;
        Elements<double> values = column.Values,
            edgeWeights = weights.Weights;
        var violations = new Tournament.Writer(Violations);
        for (nint at = 0, count = column.Count; at < count; at++)
        {
            nint position = positions[at];
            ref BasicValue basic = ref basics[position];
            basic.Value -= step * values[at];
            Rank(violations, position, in basic, edgeWeights[position]);
        }
        MovedPositions.Add(column, problem.RowCount);
    }

    /// <summary>Records that a variable has come to rest, the basic values having followed it already.</summary>
    public void Rest(int variable, Side side, double value)
    {
        Debug.Assert(!basis.IsBasic(variable), "Only a nonbasic variable rests on a side.");
        basis.Sides[variable] = Lower[variable] == Upper[variable] || problem.IsFixed(variable) ? Side.Held : side;
        NonbasicValues[variable] = value;
        MovedVariables.Add(variable);
    }

    /// <summary>Records that a variable has taken a position, <paramref name="step"/> above where it rested.</summary>
    public void Enter(int position, double step)
    {
        int variable = basis.Heads[position];
        Basic[position].Value = NonbasicValues[variable] + step;
        NonbasicValues[variable] = 0;
        SetBounds(variable, Lower[variable], Upper[variable]);
    }

    /// <returns>Whether every basic value is within its working bounds.</returns>
    public bool Rank()
    {
        foreach (int position in MovedPositions)
            Rank(position);
        return Violations.Best() < 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rank(int position) => Rank(new(Violations), position, in Basic.At(position), weights.Weights.At(position));

    /// <summary>Accepts a position's present violation if it is within the variable's leeway.</summary>
    public bool TryTolerate(int position)
    {
        ref BasicValue basic = ref Basic[position];
        double maxViolation = Tolerances.Leeway * problem.PrimalTolerances[basis.Heads[position]];
        if (basic.Violation > maxViolation + (Tolerances.RoundingShare * Math.Abs(basic.Value)))
            return false;
        basic.Tolerance = Math.Max(maxViolation, basic.Violation);
        Violations.Withdraw(position);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rank(Tournament.Writer violations, nint position, in BasicValue basic, double weight)
    {
        double violation = basic.Violation;
        violations.Set(position, violation > basic.Tolerance, violation * violation / weight);
    }

    private void SetBounds(int variable, double lower, double upper)
    {
        (Lower[variable], Upper[variable]) = (lower, upper);
        int position = basis.Positions[variable];
        if (position < 0)
            return;
        ref BasicValue basic = ref Basic[position];
        (basic.Lower, basic.Upper, basic.Tolerance) = (lower, upper, problem.PrimalTolerances[variable]);
        MovedPositions.Add(position);
    }

    private void Move(int variable, Side side, double value)
    {
        if (value != NonbasicValues[variable])
            AddColumnToResidual(variable, value - NonbasicValues[variable]);
        Rest(variable, side, value);
    }

    private void AddColumnToResidual(int variable, double rise)
    {
        LineStore.Extent extent = problem.Columns.Lines[variable];
        _residual.Add(problem.Columns, extent.Start, extent.End, -rise);
    }

    private bool SolveResidual()
    {
        if (_residual.IsEmpty)
            return false;
        _residual.MoveTo(_correction);
        basis.Factorization.Solve(_correction, _correction);
        return true;
    }

    /// <summary>What the ratio test and the ranking need of a basic variable, in half a cache line.</summary>
    public struct BasicValue
    {
        public double Value;
        public double Lower;
        public double Upper;
        public double Tolerance;

        public readonly double Violation => double.MaxNative(Lower - Value, Value - Upper);
    }
}
