namespace Scenarios.Workbooks.Modelling;

/// <summary>
/// A lower bound on the steps that a model takes, so that one far past the limit is refused without taking them. It counts the ranges
/// that SUMPRODUCT goes through, and follows only operators and sums, which always read all that they are given.
/// </summary>
internal sealed class CertainWork(ModelShape shape, Evaluator cells)
{
    /// <summary>One to read the cell of a range, and one to place it.</summary>
    private const int StepsForCell = 2;

    private readonly HashSet<object> _seen = [];
    private readonly Stack<object> _open = [];
    private readonly HashSet<(Area, Area?)> _products = [];
    private long _steps;

    /// <summary>A model with too few cells in ranges to be far past the limit is not counted. Calculating it has the same limit.</summary>
    /// <exception cref="ModelTooLargeException">The model is sure to take too many steps.</exception>
    public static void RequireWithinLimit(ModelShape shape, Evaluator cells)
    {
        if (StepsForCell * shape.Graph.RangeCells > WorkbookLimits.Steps)
            Evaluator.RequireWithinLimit(new CertainWork(shape, cells).Steps());
    }

    public long Steps()
    {
        Reach(shape.Objective);
        foreach (Statement row in shape.Rows)
        {
            Reach(row.Left);
            Reach(row.Right);
        }
        while (_steps <= WorkbookLimits.Steps && _open.TryPop(out object? node))
        {
            if (node is BookCell cell)
            {
                Visit(cell);
                continue;
            }
            foreach (object part in node is Area area ? area.Sheet.Parts(area) : ((Block)node).Parts)
                Reach(part);
        }
        return _steps;
    }

    private void Reach(object? node)
    {
        if (node is not (null or BookCell { IsComputed: false }) && _seen.Add(node))
            _open.Push(node);
    }

    private void Visit(BookCell cell)
    {
        if (shape.Slots.ContainsKey(cell) || shape.Graph.Lacking.ContainsKey(cell))
            return;
        if (cell.Source is { } source)
            Reach(source);
        else
            Visit(cell.Formula!.Expression, cell, isArray: cell.Fills is not null, depth: 0);
    }

    private void Visit(Expression expression, BookCell cell, bool isArray, int depth)
    {
        if (depth > WorkbookLimits.Nesting)
            return;
        if (expression is Chain chain)
        {
            Visit(chain.First, cell, isArray, depth + 1);
            foreach (var (_, operand) in chain.Rest)
                Visit(operand, cell, isArray, depth + 1);
        }
        else if (expression is Call { Name: "SUM" or "SUMPRODUCT" } call)
        {
            Area?[] areas = [.. call.Arguments.Select(argument => shape.Book.Fixed(argument, cell) as Area)];
            bool goesThrough = call.Name == "SUMPRODUCT" && !MayBeRemembered(call, areas);
            foreach (var (argument, area) in call.Arguments.Zip(areas))
            {
                if (area is null || goesThrough)
                    Visit(argument, cell, isArray || call.Name == "SUMPRODUCT", depth + 1);
                else
                    Reach(area);
            }
        }
        else if (shape.Book.Fixed(expression, cell) is Area area && (isArray || area.Size == 1))
        {
            Reach(area.Size == 1 ? area.Sheet[area.Top, area.Left] : area);

            // A range that is too large has a refusal of its own.
            if (new AreaGrid(cells, area).Size is > 1 and <= WorkbookLimits.ArrayCells and long size)
                _steps += StepsForCell * size;
        }
    }

    /// <summary>The product of one or two ranges is worked out once for all the formulas that ask for it.</summary>
    private bool MayBeRemembered(Call call, Area?[] areas) =>
        areas.Length is 1 or 2
        && !call.Arguments.Any(argument => argument is Chain)
        && (areas.Contains(null) || !_products.Add((areas[0]!, areas.ElementAtOrDefault(1))));
}
