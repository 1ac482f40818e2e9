namespace Scenarios.Workbooks.Modelling;

/// <summary>What is the same whatever the inputs: the variables, the rows and bounds, and what each depends on.</summary>
internal sealed class ModelShape
{
    /// <summary>Seals the workbook, once its empty decision cells have been made.</summary>
    public ModelShape(WorkbookContent book, SolverSettings settings)
    {
        (Book, Settings) = (book, settings);
        WorkbookContent.RequireRoom(settings.Decisions.Sum(area => area.Size));
        WorkbookContent.RequireRoom(settings.Constraints.Sum(constraint => constraint.Left.Size));
        foreach (BookCell cell in settings.Decisions.SelectMany(area => area.Places(), (area, at) => area.Sheet.Claim(at.Row, at.Column)))
        {
            if (Slots.TryAdd(cell, Variables.Count))
                Variables.Add(cell);
        }
        book.Seal();

        Objective = settings.Objective is { } place ? place.Sheet[place.Top, place.Left] : null;
        List<Statement> statements = [.. settings.Constraints.Concat(TargetConstraint(settings)).SelectMany(Statement.Of)];
        Graph = new(book, statements.SelectMany(Sides).Append(Objective).OfType<BookCell>(), Slots.ContainsKey);
        Moving = Graph.Downstream(Variables);
        foreach (Statement statement in statements)
            Place(statement);
        Inputs = [.. book.Cells.Where(cell => cell is { IsComputed: false, Saved: double } && Graph.Has(cell) && !Slots.ContainsKey(cell))];
    }

    public WorkbookContent Book { get; }

    public SolverSettings Settings { get; }

    public DependencyGraph Graph { get; }

    /// <summary>The decisions, and what in the model may depend on them.</summary>
    public HashSet<object> Moving { get; }

    public List<BookCell> Variables { get; } = [];

    public Dictionary<BookCell, int> Slots { get; } = [];

    public BookCell? Objective { get; }

    public List<BookCell> Inputs { get; }

    public List<Statement> Rows { get; } = [];

    public SortedSet<int> Integers { get; } = [];

    /// <summary>The rows of which a cell is a side.</summary>
    public ListsByKey<BookCell, int> RowsOf { get; } = new();

    /// <summary>By variable.</summary>
    public ListsByKey<int, Statement> BoundsOf { get; } = new();

    /// <summary>The variables that a cell bounds.</summary>
    public ListsByKey<BookCell, int> VariablesOf { get; } = new();

    public static double SavedDecision(BookCell cell) => cell.Saved as double? ?? 0;

    private static IEnumerable<BookCell> Sides(Statement statement) => new[] { statement.Left, statement.Right }.OfType<BookCell>();

    private static SolverConstraint[] TargetConstraint(SolverSettings settings) =>
        settings.Target is { } target
            ?
            [
                new(
                    0,
                    settings.Objective!,
                    Relation.Equal,
                    new BookCell(settings.Sheet, 1, 1) { Formula = new(Values.ToText(target), 1, 1), Title = "Solver's target" }
                ),
            ]
            : [];

    private bool IsBound(Statement statement) =>
        statement.Left is { } left && Slots.ContainsKey(left) && (statement.Right is null || !Moving.Contains(statement.Right));

    private void Place(Statement statement)
    {
        if (statement.Constraint.Relation is Relation.Integer or Relation.Binary)
        {
            Integers.Add(
                IsBound(statement)
                    ? Slots[statement.Left!]
                    : throw new ModelException(
                        $"Solver's constraint {statement.Constraint.Number} wants a whole number in {statement.Address}, "
                            + "which is not one of its variable cells."
                    )
            );
        }
        if (IsBound(statement))
        {
            BoundsOf.Add(Slots[statement.Left!], statement);
            if (statement.Right is { } limit)
                VariablesOf.Add(limit, Slots[statement.Left!]);
            return;
        }
        foreach (BookCell side in Sides(statement))
            RowsOf.Add(side, Rows.Count);
        Rows.Add(statement);
    }
}
