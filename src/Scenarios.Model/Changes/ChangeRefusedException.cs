namespace Scenarios.Model;

/// <summary>One change of a list does not apply to the model, so none was made.</summary>
public sealed class ChangeRefusedException(int index, ModelException cause) : Exception($"Change {index + 1}: {cause.Message}", cause)
{
    /// <summary>The change's place in the list, from zero.</summary>
    public int Index { get; } = index;

    public ModelException Cause { get; } = cause;
}
