using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Resident;

/// <summary>Turns what has moved in a state into a difference from the recorded solution, in the model's own units and sense.</summary>
internal sealed class SolutionWriter(ScaledModel model, SimplexState state)
{
    private readonly Collector<double> _values = new(),
        _prices = new();
    private readonly Collector<BasisStatus> _variableStatuses = new(),
        _constraintStatuses = new();
    private readonly List<int> _listed = [];

    public BasisStatus StatusOf(int variable) =>
        state.Basis.IsBasic(variable)
            ? BasisStatus.Basic
            : state.Basis.Sides[variable] switch
            {
                Side.Lower => BasisStatus.AtLower,
                Side.Upper => BasisStatus.AtUpper,
                Side.Free => BasisStatus.Free,
                _ => BasisStatus.Fixed,
            };

    /// <summary>Makes the next difference look at everything, for when the recorded solution is not the one last written.</summary>
    public void ForgetRecord()
    {
        state.Primal.MovedVariables.AddAllBelow(state.Problem.VariableCount);
        state.Dual.Moved.AddAllBelow(state.Problem.VariableCount);
    }

    /// <summary>Clears the state's sets of what has moved, so its rankings must be current.</summary>
    public SolutionDifference Write(Solution recorded)
    {
        IndexSet moved = state.Primal.MovedVariables;
        foreach (int position in state.Primal.MovedPositions)
            moved.Add(state.Basis.Heads[position]);

        ReadOnlySpan<int> variables = moved.ListIn(_listed);
        PrefetchVariables(variables, recorded);

        // Variables and slots are numbered in the same order, so each list comes out sorted.
        foreach (int variable in variables)
            WriteValue(variable, recorded);
        int[] rowOfVariable = state.Problem.RowOfVariable;
        foreach (int variable in state.Dual.Moved)
        {
            if (rowOfVariable.At(variable) >= 0)
                WritePrice(variable, rowOfVariable.At(variable), recorded);
        }
        moved.Clear();
        state.Primal.MovedPositions.Clear();
        state.Dual.Moved.Clear();
        return new(_values.Take(), _prices.Take(), _variableStatuses.Take(), _constraintStatuses.Take());
    }

    /// <summary>
    /// For a state that has gone back to where it had this record: of what has moved, only what really differs from the record is left for
    /// the next difference. The rankings must be current.
    /// </summary>
    public void Resume(Solution recorded)
    {
        static bool Differs(double old, double value, double unit) =>
            !(Math.Abs(value - old) <= Tolerances.RecordedDriftShare * Math.Max(Math.Abs(unit), Math.Abs(value)));

        var (values, prices, variableStatuses, constraintStatuses) = Write(recorded);
        foreach (Item item in variableStatuses.Slots.Select(Item.Variable).Concat(constraintStatuses.Slots.Select(Item.Slack)))
            state.Primal.MovedVariables.Add(model.VariableOf(item));
        foreach (var (slot, value) in values.Slots.Zip(values.Values))
        {
            int variable = model.VariableOf(Item.Variable(slot));
            if (!state.Basis.IsBasic(variable) || Differs(recorded.Value(slot), value, model.Units[variable]))
                state.Primal.MovedVariables.Add(variable);
        }
        foreach (var (row, price) in prices.Slots.Zip(prices.Values))
        {
            if (Differs(recorded.Price(row), price, model.ObjectiveUnit / model.RowUnit(row)))
                state.Dual.Moved.Add(state.Problem.LogicalOfRow[row]);
        }
    }

    private static double Tidy(double value, double unit) => Math.Abs(value) < Tolerances.Unmoved * unit ? 0 : Rounding.Tidy(value);

    private static bool HasMoved(double old, double value, double unit) =>
        !(Math.Abs(value - old) <= Tolerances.Unmoved * double.MaxNative(unit, Math.Abs(value)));

    /// <summary>A variable's number is its slot unless it is a logical or was added later, which is near enough for a hint.</summary>
    private void PrefetchVariables(ReadOnlySpan<int> variables, Solution recorded)
    {
        Prefetch.Elements(state.Basis.Positions, variables);
        model.PrefetchVariables(variables);
        model.Program.VariableCatalog.PrefetchSlots(variables);
        recorded.PrefetchValues(variables);
        recorded.PrefetchStatuses(ItemKind.Variable, variables);
    }

    private void WriteValue(int variable, Solution recorded)
    {
        Item item = model.ItemOf(variable);
        BasisStatus status = model.Program.Has(item) ? StatusOf(variable) : BasisStatus.Absent;
        if (status != recorded.StatusOf(item))
            (item.Kind == ItemKind.Variable ? _variableStatuses : _constraintStatuses).Add(item.Slot, status);
        if (item.Kind == ItemKind.Slack)
            return;
        double unit = model.Units[variable],
            value = state.Primal.Value(variable) * unit,
            old = recorded.Value(item.Slot);
        if (status == BasisStatus.Basic ? HasMoved(old, value, unit) : value != old)
            _values.Add(item.Slot, status == BasisStatus.Basic ? Tidy(value, unit) : value + 0.0);
    }

    private void WritePrice(int logical, int row, Solution recorded)
    {
        double unit = model.ObjectiveUnit / model.Units[logical],
            price = state.Dual.Values[logical] * unit,
            old = recorded.Price(row);
        if (price == 0 ? old != 0 : HasMoved(old, price, Math.Abs(unit)))
            _prices.Add(row, Tidy(price, Math.Abs(unit)));
    }

    private sealed class Collector<T>
    {
        private readonly List<int> _slots = [];
        private readonly List<T> _values = [];

        public void Add(int slot, T value)
        {
            _slots.Add(slot);
            _values.Add(value);
        }

        public SlotValues<T> Take()
        {
            var taken = new SlotValues<T>([.. _slots], [.. _values]);
            _slots.Clear();
            _values.Clear();
            return taken;
        }
    }
}
