namespace Scenarios.Formats;

/// <summary>A table to write. A cell is a string, a <see cref="Heading"/>, a double, an int, a time or null.</summary>
internal sealed record Sheet(string Name, IEnumerable<object?[]> Rows)
{
    public static object?[] Headings(params string[] titles) => [.. titles.Select(title => new Heading(title))];
}

/// <summary>Text that a workbook shows in bold.</summary>
internal sealed record Heading(string Text);
