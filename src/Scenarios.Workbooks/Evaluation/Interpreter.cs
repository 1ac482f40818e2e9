using ClosedXML.Parser;

namespace Scenarios.Workbooks.Evaluation;

/// <summary>
/// Runs one formula. Besides a cell's kinds of value, an expression may give a <see cref="Linear"/> form, a <see cref="Matrix"/>,
/// an <see cref="Area"/> or an array of areas.
/// </summary>
internal sealed class Interpreter(Evaluator cells)
{
    private int _depth;

    public Evaluator Cells { get; } = cells;

    /// <summary>The names that LET has given, the innermost last.</summary>
    public List<(string Name, object? Value)> Locals { get; } = [];

    public object? Run(BookCell cell)
    {
        _depth = 0;
        Locals.Clear();
        bool isArray = cell.Fills is not null;
        object? result = Operand(cell.Formula!.Expression, isArray);
        return (result is Matrix matrix && !isArray ? matrix[0] : result) ?? 0.0;
    }

    /// <param name="isArray">Whether a range in the place of one value stands for all its cells, or for the one in line.</param>
    public object? Evaluate(Expression expression, bool isArray)
    {
        Cells.Spend(1);
        if (Cells.HasFault)
            return CellError.NotAvailable;
        if (_depth >= WorkbookLimits.Depth)
        {
            return Cells.Fail(
                FaultKind.Unreadable,
                $"has a circular name, or is deeper than the limit of {WorkbookLimits.Depth} operations"
            );
        }
        _depth++;
        object? result = expression switch
        {
            Literal literal => literal.Value,
            CellReference reference => Cells.Book.Resolve(reference, Cells.Cell),
            TableReference reference => Cells.Book.Resolve(reference, Cells.Cell),
            NameReference name => Evaluate(name),
            Chain chain => Evaluate(chain, isArray),
            Joined joined => Evaluate(joined, isArray),
            Call call => FunctionTable.Find(call.Name)?.Invoke(this, call, isArray) ?? Empty(call),
            Foreign foreign => Lack(foreign.What),
            _ => Cells.Fail(FaultKind.Unreadable, ((Unreadable)expression).Reason),
        };
        _depth--;
        return result;
    }

    /// <returns>One value or a matrix.</returns>
    public object? Operand(Expression expression, bool isArray) => Dereference(Evaluate(expression, isArray), isArray);

    public object? Dereference(object? value, bool isArray)
    {
        if (value is not Area area)
            return value is Area[] ? CellError.Value : value;
        if (isArray && area.Size > 1)
            return MatrixOf(area);
        int row = area.Rows == 1 ? area.Top : Cells.Cell.Row,
            column = area.Columns == 1 ? area.Left : Cells.Cell.Column;
        return area.Holds(row, column) ? Cells.Read(area.Sheet[row, column]) : CellError.Value;
    }

    public Grid GridOf(object? value) =>
        value is Area area ? new AreaGrid(Cells, area) : value as Matrix ?? new(1, 1, [value is Area[] ? CellError.Value : value]);

    public Matrix MatrixOf(object? value)
    {
        Grid grid = GridOf(value);
        return grid as Matrix ?? Build(grid.Rows, grid.Columns, (row, column) => grid[row, column]);
    }

    public Matrix Build(int rows, int columns, Func<int, int, object?> item)
    {
        if ((long)rows * columns > WorkbookLimits.ArrayCells)
            throw new ModelTooLargeException($"{Cells.Cell} works on more than the limit of {WorkbookLimits.ArrayCells:N0} cells at once.");
        Cells.Spend(rows * columns);
        object?[] items = new object?[rows * columns];
        for (int at = 0; at < items.Length && !Cells.HasFault; at++)
            items[at] = item(at / columns, at % columns);
        return new(rows, columns, items);
    }

    /// <summary>Applies an operation to single values, item by item where some are matrices.</summary>
    /// <param name="isSingle">Which of the operands the operation takes as one value. Null for all.</param>
    public object? Spread(object?[] operands, Func<object?[], object?> operation, Func<int, bool>? isSingle = null)
    {
        var (rows, columns) = (0, 0);
        for (int at = 0; at < operands.Length; at++)
        {
            if (Spreads(at) is { } matrix)
                (rows, columns) = (Math.Max(rows, matrix.Rows), Math.Max(columns, matrix.Columns));
        }
        return rows == 0 ? operation(operands) : Build(rows, columns, Item);

        Matrix? Spreads(int at) => operands[at] is Matrix matrix && isSingle?.Invoke(at) != false ? matrix : null;

        object? Item(int row, int column)
        {
            object?[] items = new object?[operands.Length];
            for (int at = 0; at < items.Length; at++)
                items[at] = Spreads(at) is { } matrix ? matrix.Stretched(row, column) : operands[at];
            object? result = operation(items);
            return result is Area or Area[] or Matrix ? GridOf(result)[0, 0] : result;
        }
    }

    /// <summary>A form whose terms cancel is a number. Any other is not linear in this place.</summary>
    /// <param name="action">Such as "applies ABS to".</param>
    public object? Data(object? value, string action) =>
        value is not Linear form ? value
        : !Cells.IsVoid && form.Listed() is double number ? number
        : Cells.Fail(FaultKind.NotLinear, $"{action} a value that depends on the decisions");

    public CellError Lack(string what) => Cells.Fail(FaultKind.Lacking, $"uses {what}, which is not evaluated here");

    private CellError? Empty(Call call) => FunctionTable.Has(call.Name) ? null : Lack($"the function {call.Name}");

    private object? Evaluate(NameReference name)
    {
        int local = Locals.FindLastIndex(known => known.Name.Equals(name.Name, StringComparison.OrdinalIgnoreCase));
        return local >= 0 ? Locals[local].Value : Evaluate(Cells.Book.Meaning(name, Cells.Cell), isArray: true);
    }

    private object Evaluate(Joined joined, bool isArray) =>
        References.Join(joined.Operation, [.. joined.Operands.Select(operand => Evaluate(operand, isArray))]);

    private object? Evaluate(Chain chain, bool isArray)
    {
        object? left = Operand(chain.First, isArray);
        foreach (var (operation, operand) in chain.Rest)
        {
            object? right = Operand(operand, isArray);
            left = left is Matrix || right is Matrix ? Spread(operation, left, right) : this.Apply(operation, left, right);
        }
        return left;
    }

    private object? Spread(BinaryOperation operation, object? left, object? right) =>
        Spread([left, right], pair => this.Apply(operation, pair[0], pair[1]));
}
