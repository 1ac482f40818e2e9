namespace Scenarios.Model;

/// <summary>The nonzero coefficients of one row or column, by ascending slot. Valid until the model next changes.</summary>
public readonly ref struct SparseLine(ReadOnlySpan<int> slots, ReadOnlySpan<double> values)
{
    public ReadOnlySpan<int> Slots { get; } = slots;

    public ReadOnlySpan<double> Values { get; } = values;

    public int Length => Slots.Length;
}
