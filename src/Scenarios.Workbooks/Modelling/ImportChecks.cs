namespace Scenarios.Workbooks.Modelling;

/// <summary>What is to be refused or told once the model has been evaluated.</summary>
internal static class ImportChecks
{
    private const int MaxTold = 5;

    /// <param name="cells">Has evaluated the model.</param>
    /// <exception cref="ModelException">A saved value is not ours, or a formula hides what it reads.</exception>
    public static void Run(ModelShape shape, Evaluator cells, List<string> notices)
    {
        if (shape.Graph.Opaque is [var opaque, ..])
            throw new ModelException($"The model may depend on {opaque}, which cannot be read or is nested too deeply.");
        CheckSaved(shape, cells, notices);
        foreach (var same in shape.Graph.Lacking.GroupBy(formula => formula.Value, formula => formula.Key).Take(MaxTold))
        {
            notices.Add(
                $"{same.First()} uses {same.Key}, which is not evaluated here. Its saved value is kept, and the inputs behind it "
                    + $"cannot be changed.{Others(same.Count())}"
            );
        }
        if (shape.Settings.IgnoresIntegers && shape.Integers.Count > 0)
            notices.Add("Solver's option 'Ignore Integer Constraints' is on in this file, so whole numbers are not required here either.");
        if (shape.Variables.FindAll(cell => cell.IsComputed) is [var first, ..] all)
            notices.Add($"{first} is a variable cell, so a plan replaces its formula, as it does in Solver.{Others(all.Count)}");
    }

    /// <summary>The cells behind what is not evaluated here, each with the reason why it cannot change.</summary>
    public static Dictionary<BookCell, string> Frozen(ModelShape shape)
    {
        Dictionary<BookCell, string> frozen = [];
        HashSet<object> seen = [];
        foreach (var (formula, what) in shape.Graph.Lacking)
        {
            string reason = $"It feeds {formula}, which uses {what}, and that is not evaluated here.";
            foreach (BookCell cell in shape.Graph.Upstream(formula, seen))
                frozen[cell] = reason;
        }
        return frozen;
    }

    private static void CheckSaved(ModelShape shape, Evaluator cells, List<string> notices)
    {
        var saved = new SavedValues(shape);
        List<Fault> differences = [.. shape.Book.Cells.Where(cells.HasEvaluated).Select(saved.Check).OfType<Fault>()];
        if (differences.Count == 0)
            return;
        string told = $"{differences[0]}{Others(differences.Count)}";
        notices.Add(
            shape.Book.MayBeStale
                ? $"The file was saved without being recalculated, so its formulas count and not its saved values. {told}"
                : throw new ModelException($"{told} Recalculate the workbook (Ctrl+Alt+F9 in Excel) and save it again.")
        );
    }

    private static string Others(int count) =>
        count switch
        {
            1 => "",
            2 => " The same applies to 1 more cell.",
            _ => $" The same applies to {count - 1:N0} more cells.",
        };
}
