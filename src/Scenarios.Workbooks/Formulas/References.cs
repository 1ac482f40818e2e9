using ClosedXML.Parser;

namespace Scenarios.Workbooks.Formulas;

/// <summary>Finds the cells that a reference means, where that takes no cell's value.</summary>
internal static class References
{
    /// <returns>An area, an array of them, or an error.</returns>
    public static object Resolve(this WorkbookContent book, CellReference reference, BookCell at)
    {
        BookSheet? first = reference.Sheet is null ? at.Sheet : book.FindSheet(reference.Sheet);
        BookSheet? last = reference.LastSheet is null ? first : book.FindSheet(reference.LastSheet);
        if (first is null || last is null)
            return CellError.Reference;
        int top = reference.Top.From(at.Row, Area.LastRow),
            bottom = reference.Bottom.From(at.Row, Area.LastRow),
            left = reference.Left.From(at.Column, Area.LastColumn),
            right = reference.Right.From(at.Column, Area.LastColumn);
        var area = new Area(first, Math.Min(top, bottom), Math.Min(left, right), Math.Max(top, bottom), Math.Max(left, right));
        return first == last ? area : Through(book, area, last);
    }

    public static object Resolve(this WorkbookContent book, TableReference reference, BookCell at)
    {
        BookTable? table = reference.Table is { } name
            ? book.Tables.GetValueOrDefault(name)
            : book.Tables.Values.FirstOrDefault(own => own.Area.Sheet == at.Sheet && own.Area.Holds(at.Row, at.Column));
        return table?.Select(reference, at.Row) ?? (object)CellError.Reference;
    }

    public static Expression Meaning(this WorkbookContent book, NameReference name, BookCell at) =>
        book.FindName(name.Sheet is null ? at.Sheet : book.FindSheet(name.Sheet), name.Name)?.Formula.Expression
        ?? (
            book.Tables.ContainsKey(name.Name)
                ? new TableReference(name.Name, StructuredReferenceArea.Data, null, null)
                : new Literal(CellError.Name)
        );

    public static Area[]? AreasOf(object? value) => value is Area area ? [area] : value as Area[];

    public static object Join(BinaryOperation operation, object?[] operands)
    {
        if (operands.Any(operand => AreasOf(operand) is null))
            return operands.OfType<CellError>().FirstOrDefault() ?? CellError.Value;
        Area[] areas = [.. operands.SelectMany(operand => AreasOf(operand)!)];
        if (operation == BinaryOperation.Union)
            return areas.Length <= WorkbookLimits.FormulaLength ? areas : CellError.Value;
        if (areas.Any(area => area.Sheet != areas[0].Sheet))
            return CellError.Value;
        return operation == BinaryOperation.Range
            ? areas.Aggregate((all, area) => all.Span(area))
            : areas.Aggregate((Area?)areas[0], (all, area) => all?.Overlap(area)) ?? (object)CellError.Null;
    }

    /// <returns>As <see cref="Resolve(WorkbookContent, CellReference, BookCell)"/>, or null if it is no plain reference.</returns>
    public static object? Fixed(this WorkbookContent book, Expression expression, BookCell at)
    {
        int visits = 0;
        return Visit(expression, 0);

        object? Visit(Expression node, int depth) =>
            node switch
            {
                _ when depth > WorkbookLimits.Nesting || ++visits > WorkbookLimits.FormulaLength => null,
                CellReference cells => book.Resolve(cells, at),
                TableReference table => book.Resolve(table, at),
                NameReference name => Visit(book.Meaning(name, at), depth + 1),
                Literal { Value: CellError error } => error,
                Call { Name: "ANCHORARRAY", Arguments: [var anchor] } => Spill(Visit(anchor, depth + 1)),
                Joined joined => VisitOperands(joined, depth + 1),
                _ => null,
            };

        object? VisitOperands(Joined joined, int depth)
        {
            object?[] operands = new object?[joined.Operands.Count];
            for (int index = 0; index < operands.Length; index++)
                operands[index] = Visit(joined.Operands[index], depth);
            return operands.Contains(null) ? null : Join(joined.Operation, operands);
        }
    }

    /// <summary>The cells that the array formula in a cell fills.</summary>
    public static object Spill(object? anchor) =>
        anchor is Area area ? area.Sheet[area.Top, area.Left]?.Source?.Fills ?? area : CellError.Reference;

    /// <summary>Reads a reference that is given as text.</summary>
    public static object? Fixed(this WorkbookContent book, string text, BookCell at) =>
        book.Fixed(new Formula(text, at.Row, at.Column).Expression, at);

    private static Area[] Through(WorkbookContent book, Area area, BookSheet last) =>
        [
            .. book
                .Sheets.GetRange(Math.Min(area.Sheet.Index, last.Index), Math.Abs(area.Sheet.Index - last.Index) + 1)
                .Select(sheet => area with { Sheet = sheet }),
        ];
}
