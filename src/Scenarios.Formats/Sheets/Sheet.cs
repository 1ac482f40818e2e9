namespace Scenarios.Formats;

/// <summary>A table to write. A cell is a string, a double, an int, a time or null; the first row is the header.</summary>
public sealed record Sheet(string Name, IEnumerable<object?[]> Rows);
