namespace Scenarios.Benchmarks;

/// <summary>Collects each measure with its target, and prints them as a Markdown table.</summary>
internal sealed class Scoreboard
{
    private readonly List<string> _lines = [];

    public static string Number(double value) => value >= 100 ? value.ToString("N0", null) : value.ToString("G3", null);

    public static void Row(params object[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell is double number ? Number(number) : cell))} |");

    public static void Heading(params string[] cells)
    {
        Console.WriteLine();
        Row([.. cells]);
        Row([.. cells.Select(_ => "---")]);
    }

    public void Ratio(string measure, double ours, double other, string unit, string otherName, double? target) =>
        Add(measure, $"{Number(ours)} {unit}", $"{Number(other)} {unit} ({otherName})", ours / other, target);

    public void Add(string measure, string ours, string against, double figure, double? target) =>
        _lines.Add(
            $"| {measure} | {ours} | {against} | {Number(figure)} | "
                + $"{(target is null ? "" : Number(target.Value))}{(figure > target ? ", **missed**" : "")} |"
        );

    /// <summary>For a rate, where more is better.</summary>
    public void Share(string measure, double ours, double other, string otherName, double? least) =>
        _lines.Add(
            $"| {measure} | {Number(ours)} /s | {Number(other)} /s ({otherName}) | {Number(ours / other)} | "
                + $"{(least is null ? "" : $"at least {Number(least.Value)}")}{(ours / other < least ? ", **missed**" : "")} |"
        );

    public void Print()
    {
        Heading("Measure", "Ours", "Against", "Result", "Target, at most");
        _lines.ForEach(Console.WriteLine);
    }
}
