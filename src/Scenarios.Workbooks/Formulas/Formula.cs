using ClosedXML.Parser;

namespace Scenarios.Workbooks.Formulas;

/// <summary>A formula as written at one cell. It is parsed when first needed, and may be shared by other cells.</summary>
internal sealed class Formula(string text, int row, int column, ExpressionPool? pool = null)
{
    private Expression? _expression;

    public string Text { get; } = text;

    // Two threads may both parse it, and get equal trees.
    public Expression Expression => _expression ??= pool is null ? Parse(Text, row, column) : pool.Share(Parse(Text, row, column));

    /// <summary>A data table, which Excel fills by trying out the values along its edges in the formulas there.</summary>
    public static Formula DataTable(Area area)
    {
        var edges = new CellReference(
            null,
            null,
            new(Math.Max(1, area.Top - 1), false),
            new(Math.Max(1, area.Left - 1), false),
            new(area.Bottom, false),
            new(area.Right, false)
        );
        return new("TABLE()", area.Top, area.Left)
        {
            _expression = new Foreign("a data table", [edges with { Bottom = edges.Top }, edges with { Right = edges.Left }]),
        };
    }

    public string TextAt(int otherRow, int otherColumn)
    {
        if ((otherRow, otherColumn) == (row, column) || Expression is Unreadable)
            return "=" + Text;
        try
        {
            return "=" + FormulaConverter.ToA1(FormulaConverter.ToR1C1(Text, row, column), otherRow, otherColumn);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return "=" + Text;
        }
    }

    private static Expression Parse(string text, int row, int column)
    {
        if (text.Length > WorkbookLimits.FormulaLength)
            return new Unreadable($"is longer than the limit of {WorkbookLimits.FormulaLength:N0} characters");
        if (Nesting(text) > WorkbookLimits.Nesting)
            return new Unreadable($"is nested deeper than the limit of {WorkbookLimits.Nesting} levels");
        try
        {
            return FormulaParser<object?, Expression, (int, int)>.CellFormulaA1(text.Trim(), (row, column), ExpressionFactory.Instance);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The parser has an exception of its own, but throws others too on malformed text.
            return new Unreadable("is not written in a way that can be read here");
        }
    }

    /// <summary>The parser calls itself for each bracket and each leading sign.</summary>
    private static int Nesting(string text)
    {
        Stack<int> open = [];
        int depth = 0,
            signs = 0,
            deepest = 0,
            squares = 0;
        char quote = '\0';
        for (int at = 0; at < text.Length; at++)
        {
            char letter = text[at];
            if (quote != '\0')
                quote = letter == quote ? '\0' : quote;
            else if (squares > 0 && letter == '\'')
                at++;
            else if (letter is '[' or ']')
                squares = Math.Max(0, squares + (letter == '[' ? 1 : -1));
            else if (squares > 0)
                continue;
            else if (letter is '"' or '\'')
                quote = letter;
            else if (letter is '+' or '-' or '@')
                signs++;
            else if (letter == '(')
                Open();
            else if (letter == ')')
                depth = open.TryPop(out int outer) ? outer : 0;
            else if (!char.IsWhiteSpace(letter))
                signs = 0;
            deepest = Math.Max(deepest, depth + signs);
        }
        return deepest;

        void Open()
        {
            open.Push(depth);
            (depth, signs) = (depth + Math.Max(1, signs), 0);
        }
    }
}
