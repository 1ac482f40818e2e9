namespace Scenarios.Model;

/// <summary>A name or number that no model may hold. The message gives the cause; the caller adds the place.</summary>
public class ModelException(string message) : Exception(message);

/// <summary>A name that the model does not have.</summary>
public sealed class UnknownNameException(ItemKind kind, string name)
    : ModelException($"There is no {(kind == ItemKind.Variable ? "variable" : "constraint")} '{name}'.")
{
    public ItemKind Kind { get; } = kind;

    public string Name { get; } = name;
}

/// <summary>A model that is being built has passed the limit that its builder was given.</summary>
public sealed class ModelTooLargeException(string message) : Exception(message);
