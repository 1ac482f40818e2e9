namespace Scenarios.Model;

/// <summary>
/// A basis with its values and shadow prices, by slot, in the model's own sense and units. Activities and reduced costs follow
/// from these and the model by one sum in slot order, so they always read the same. A slot never written is zero and absent.
/// </summary>
public sealed class Solution
{
    private double[] _values = [];
    private double[] _prices = [];
    private BasisStatus[] _variableStatuses = [];
    private BasisStatus[] _constraintStatuses = [];

    public long EstimatedBytes => (8L * (_values.Length + _prices.Length)) + _variableStatuses.Length + _constraintStatuses.Length;

    public double Value(int variable) => Read(_values, variable);

    /// <summary>The objective's change per unit increase of the constraint's right-hand side.</summary>
    public double Price(int constraint) => Read(_prices, constraint);

    public BasisStatus VariableStatus(int variable) => Read(_variableStatuses, variable);

    public BasisStatus ConstraintStatus(int constraint) => Read(_constraintStatuses, constraint);

    public BasisStatus StatusOf(Item item) => item.Kind == ItemKind.Variable ? VariableStatus(item.Slot) : ConstraintStatus(item.Slot);

    /// <summary><c>c_j - y·A_j</c>, which for a basic variable is zero by definition.</summary>
    public double ReducedCost(LinearProgram program, int variable) =>
        VariableStatus(variable) == BasisStatus.Basic ? 0 : program.Cost(variable) - Dot(program.Column(variable), _prices);

    /// <summary><c>a_i·x</c>, which for a binding constraint is its side by definition.</summary>
    public double Activity(LinearProgram program, int constraint) =>
        ConstraintStatus(constraint) switch
        {
            BasisStatus.AtLower or BasisStatus.Fixed => program.ConstraintBounds(constraint).Lower,
            BasisStatus.AtUpper => program.ConstraintBounds(constraint).Upper,
            _ => Dot(program.Row(constraint), _values),
        };

    /// <summary>The distance to the upper side, or to the lower one if there is no upper. Never negative; null for a free row.</summary>
    public double? Slack(LinearProgram program, int constraint)
    {
        Bounds bounds = program.ConstraintBounds(constraint);
        double activity = Activity(program, constraint);
        return bounds.IsFree ? null : Math.Max(0, bounds.HasUpper ? bounds.Upper - activity : activity - bounds.Lower);
    }

    /// <returns>The difference that takes this one back.</returns>
    public SolutionDifference Apply(SolutionDifference difference) =>
        new(
            Write(ref _values, difference.Values),
            Write(ref _prices, difference.Prices),
            Write(ref _variableStatuses, difference.VariableStatuses),
            Write(ref _constraintStatuses, difference.ConstraintStatuses)
        );

    /// <summary>The whole solution, as its difference from an empty one.</summary>
    public SolutionDifference ToFrame() => new Solution().DifferenceTo(this);

    /// <summary>What turns this solution into another.</summary>
    internal SolutionDifference DifferenceTo(Solution other) =>
        new(
            Differing(_values, other._values),
            Differing(_prices, other._prices),
            Differing(_variableStatuses, other._variableStatuses),
            Differing(_constraintStatuses, other._constraintStatuses)
        );

    internal double[] Values(LinearProgram program) => [.. Enumerable.Range(0, program.VariableSlots).Select(Value)];

    internal void PrefetchValues(ReadOnlySpan<int> variables) => Prefetch.Elements(_values, variables);

    internal void PrefetchStatuses(ItemKind kind, ReadOnlySpan<int> slots) =>
        Prefetch.Elements(kind == ItemKind.Variable ? _variableStatuses : _constraintStatuses, slots);

    public Solution Clone() =>
        new()
        {
            _values = [.. _values],
            _prices = [.. _prices],
            _variableStatuses = [.. _variableStatuses],
            _constraintStatuses = [.. _constraintStatuses],
        };

    private static T Read<T>(T[] array, int slot)
        where T : struct => (uint)slot < (uint)array.Length ? array[slot] : default;

    private static double Dot(SparseLine line, double[] vector)
    {
        double sum = 0;
        for (int at = 0; at < line.Length; at++)
            sum += line.Values[at] * Read(vector, line.Slots[at]);
        return sum;
    }

    private static SlotValues<T> Write<T>(ref T[] array, SlotValues<T> entries)
    {
        if (entries.Count == 0)
            return entries;
        Growth.Ensure(ref array, entries.Slots[^1] + 1);
        var old = new T[entries.Count];
        for (int index = 0; index < old.Length; index++)
        {
            ref T place = ref array[entries.Slots[index]];
            (old[index], place) = (place, entries.Values[index]);
        }
        return entries with { Values = old };
    }

    private static SlotValues<T> Differing<T>(T[] before, T[] after)
        where T : struct
    {
        List<int> slots = [];
        for (int slot = 0; slot < Math.Max(before.Length, after.Length); slot++)
        {
            if (!EqualityComparer<T>.Default.Equals(Read(before, slot), Read(after, slot)))
                slots.Add(slot);
        }
        return new([.. slots], [.. slots.Select(slot => Read(after, slot))]);
    }
}
