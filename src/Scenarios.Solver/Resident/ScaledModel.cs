using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Resident;

/// <summary>
/// A model as the simplex sees it, with the dictionary between the two: numbering, units and sense. A row's number is its
/// constraint's slot. What the model has removed stays in the problem, as a variable fixed at zero or a free row.
/// </summary>
internal sealed class ScaledModel
{
    public readonly LinearProgram Program;
    public readonly Problem Problem;

    /// <summary>By solver variable.</summary>
    public readonly double[] Units;
    private readonly int[] _variableOfSlot;
    private readonly int[] _slotOfVariable;
    private readonly double _costUnit;
    private int _variableSlots;

    /// <param name="spare">How many more variables and constraints must fit, beyond the usual margin.</param>
    /// <param name="basis">If given, the units are made to suit this basis.</param>
    public ScaledModel(LinearProgram program, int spare, Solution? basis = null)
    {
        Program = program;
        var (columns, rows) = (program.VariableSlots, program.ConstraintSlots);
        int margin = spare + 64 + (rows / 64),
            capacity = columns + rows + (2 * margin);
        Problem = new(rows + margin, capacity, program.NonzeroCount + (program.NonzeroCount / 32) + rows + 256);
        (Units, _variableOfSlot, _slotOfVariable) = (new double[capacity], new int[capacity], new int[capacity]);
        Scaling.Choose(program, Units.AsSpan(0, columns), Units.AsSpan(columns, rows));
        if (basis is not null)
            BasisScaling.Adjust(program, basis, Units.AsSpan(0, columns), Units.AsSpan(columns, rows));
        _costUnit = Scaling.ChooseCostUnit(program, Units.AsSpan(0, columns));

        for (int slot = 0; slot < columns; slot++)
        {
            SparseLine column = program.Column(slot);
            AddStructural(column.Length, Units[slot]);
            for (int at = 0; at < column.Length; at++)
                Problem.Columns.Push(slot, column.Slots[at], column.Values[at] * Units[slot] / Units[columns + column.Slots[at]]);
        }
        for (int slot = 0; slot < rows; slot++)
            AddLogical(Units[columns + slot]);
    }

    /// <summary>The model's objective per unit of the solver's: negative when maximising.</summary>
    public double ObjectiveUnit => Program.Sense == Sense.Minimize ? _costUnit : -_costUnit;

    public bool HasRoomFor(int additions) =>
        Problem.RowCount + additions <= Problem.RowCapacity && Problem.VariableCount + additions <= Problem.VariableCapacity;

    public int VariableOf(Item item) => item.Kind == ItemKind.Variable ? _variableOfSlot[item.Slot] : Problem.LogicalOfRow[item.Slot];

    public Item ItemOf(int variable) =>
        Problem.RowOfVariable[variable] is >= 0 and int row ? Item.Slack(row) : Item.Variable(_slotOfVariable[variable]);

    public bool IsPresent(int variable) => Program.Has(ItemOf(variable));

    public void PrefetchVariables(ReadOnlySpan<int> variables)
    {
        Prefetch.Elements(Problem.RowOfVariable, variables);
        Prefetch.Elements(_slotOfVariable, variables);
        Prefetch.Elements(Units, variables);
    }

    public double RowUnit(int row) => Units[Problem.LogicalOfRow[row]];

    public double Coefficient(int constraint, int slot) =>
        Program.Coefficient(constraint, slot) * Units[_variableOfSlot[slot]] / RowUnit(constraint);

    /// <summary>Adds the model's next slot with no entries yet, in a unit that makes the largest of those to come one.</summary>
    public int Add(Item item)
    {
        bool isVariable = item.Kind == ItemKind.Variable;
        SparseLine line = Program.LineOf(item);
        double maxMagnitude = 0;
        int knownSlots = isVariable ? Problem.RowCount : _variableSlots;
        for (int at = 0; at < line.Length && line.Slots[at] < knownSlots; at++)
        {
            double factor = isVariable ? 1 / RowUnit(line.Slots[at]) : Units[_variableOfSlot[line.Slots[at]]];
            if (!Crumbs.IsCrumb(Program, item, line.Slots[at], line.Values[at]))
                maxMagnitude = Math.Max(maxMagnitude, Math.Abs(line.Values[at]) * factor);
        }
        double size = maxMagnitude == 0 ? 1 : Scaling.PowerOfTwo(maxMagnitude);
        return isVariable ? AddStructural(line.Length, 1 / size) : AddLogical(size);
    }

    public void ReadCost(int variable)
    {
        Problem.Costs[variable] =
            Problem.RowOfVariable[variable] >= 0 ? 0 : Program.Cost(_slotOfVariable[variable]) * Units[variable] / ObjectiveUnit;
        Problem.DualTolerances[variable] = Tolerance(Units[variable] / _costUnit);
    }

    public void ReadBounds(int variable)
    {
        Bounds bounds = Program.BoundsOf(ItemOf(variable));
        (Problem.Lower[variable], Problem.Upper[variable]) = (bounds.Lower / Units[variable], bounds.Upper / Units[variable]);
        Problem.PrimalTolerances[variable] = Tolerance(1 / Units[variable]);
    }

    private static float Tolerance(double solverUnitsPerModelUnit) =>
        (float)
            double.MaxNative(
                Tolerances.MinFeasibility,
                double.MinNative(Tolerances.Feasibility, Tolerances.ModelFeasibility * solverUnitsPerModelUnit)
            );

    private int AddStructural(int room, double unit)
    {
        int variable = Problem.AddVariable(room, 0, 0, 0);
        (_variableOfSlot[_variableSlots], _slotOfVariable[variable]) = (variable, _variableSlots++);
        return Describe(variable, unit);
    }

    private int AddLogical(double unit) => Describe(Problem.AddRow(0, 0), unit);

    private int Describe(int variable, double unit)
    {
        Units[variable] = unit;
        ReadCost(variable);
        ReadBounds(variable);
        return variable;
    }
}
