namespace Scenarios.Formats.Drafting;

/// <summary>What a file has said of a variable, beyond what the model keeps. Defaults that depend on it are settled at the end.</summary>
internal struct VariableFacts
{
    /// <summary>The line that gave the lower bound, or zero.</summary>
    public int LowerLine;

    /// <summary>The line that gave the upper bound, or zero.</summary>
    public int UpperLine;

    /// <summary>The line that made it an integer, or zero.</summary>
    public int IntegerLine;
}
