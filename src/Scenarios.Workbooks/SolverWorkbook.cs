namespace Scenarios.Workbooks;

/// <summary>A workbook, and the linear model that Solver's settings on one of its sheets make of it. Safe for threads.</summary>
internal sealed partial class SolverWorkbook
{
    /// <summary>The sheet that a download may add. Unless the model reads it, it is no part of the structure.</summary>
    public const string NotesSheet = "Scenarios notes";

    private readonly ModelNames _names;
    private readonly LinearReading _saved;
    private readonly LinearProgram _program;
    private readonly Lazy<string> _structure;
    private readonly Lazy<DependencyGraph?> _whole;
    private readonly Dictionary<BookCell, WorkbookInput> _inputs;
    private readonly List<string> _notices = [];

    /// <param name="book">Not yet sealed. It belongs to this instance from here on.</param>
    /// <exception cref="ModelException">The model is refused.</exception>
    /// <exception cref="ModelTooLargeException">It passes a limit.</exception>
    public SolverWorkbook(WorkbookContent book, BookSheet sheet, bool relaxesIntegers, int maxNonzeros)
    {
        RelaxesIntegers = relaxesIntegers;
        Shape = new(book, new(book, sheet, _notices));
        _saved = new(Shape);
        CertainWork.RequireWithinLimit(Shape, _saved.Cells);
        _names = CellNames.Of(Shape);
        _program = ProgramAssembly.Build(Shape, _saved, _names, Math.Min(maxNonzeros, WorkbookLimits.Nonzeros));
        Integers = [.. _program.Integers];
        foreach (int variable in relaxesIntegers ? Integers : [])
            _program.SetInteger(variable, false);
        ImportChecks.Run(Shape, _saved.Cells, _notices);

        Dictionary<BookCell, string> frozen = ImportChecks.Frozen(Shape);
        Inputs =
        [
            .. Shape.Inputs.Zip(_names.Inputs, (cell, name) =>
                new WorkbookInput(cell.Address, name, (double)cell.Saved!, frozen.GetValueOrDefault(cell))
            ),
        ];
        _inputs = Shape.Inputs.Zip(Inputs).ToDictionary();
        Sheets = book.Sheets.ConvertAll(own => new SheetOutline(own.Name, own.Rows, own.Columns, own.IsHidden));
        SavedObjective = Objective is null ? null : SavedPlan.Objective(_program, Shape.Variables.ConvertAll(ModelShape.SavedDecision));
        _structure = new(() => StructureDigest.Of(Shape, _names));
        _whole = new(WholeGraph);
        _named = new(NamedCells);
    }

    public string Sheet => Shape.Settings.Sheet.Name;

    public IReadOnlyList<SheetOutline> Sheets { get; }

    public bool RelaxesIntegers { get; }

    /// <summary>The variables that Solver's settings want whole, relaxed or not.</summary>
    public IReadOnlyList<int> Integers { get; }

    public IReadOnlyList<string> Notices => _notices;

    /// <summary>In sheet order. The list does not depend on their values.</summary>
    public IReadOnlyList<WorkbookInput> Inputs { get; }

    /// <summary>The name of each decision cell's variable. Made when first needed; two threads may both make it.</summary>
    public IReadOnlyDictionary<CellAddress, string> Decisions =>
        field ??= Shape.Variables.Select(cell => cell.Address).Zip(_names.Variables).ToDictionary();

    public CellAddress? Objective => Shape.Settings.Objective is { } cell ? new(cell.Sheet.Name, cell.Top, cell.Left) : null;

    /// <summary>At the saved decisions, if they are a plan of the model.</summary>
    public double? SavedObjective { get; }

    /// <summary>Equal for two files that differ only in the values of inputs, decisions and saved results.</summary>
    public string Structure => _structure.Value;

    public long EstimatedBytes =>
        (350L * Shape.Book.CellCount) + (400L * _saved.Cells.Evaluations) + (32L * Shape.Graph.Edges) + (2 * _program.EstimatedBytes);

    internal ModelShape Shape { get; }

    internal DependencyGraph? Whole => _whole.Value;

    /// <summary>At the saved inputs.</summary>
    public Calculation Calculate() => new(this, new(Shape, _saved), CloneProgram());

    /// <summary>At the saved inputs.</summary>
    public LinearProgram CloneProgram() => _program.Clone();

    /// <summary>A variable's cell, or a constraint's left side.</summary>
    public CellAddress? CellOf(ItemKind kind, string name) =>
        _program.Find(kind, name) is not { Slot: var slot } ? null
        : kind == ItemKind.Variable ? Shape.Variables[slot].Address
        : Shape.Rows[slot].Address;

    private DependencyGraph? WholeGraph()
    {
        try
        {
            return new(Shape.Book, Shape.Book.Cells.Where(cell => cell.IsComputed), Shape.Slots.ContainsKey);
        }
        catch (ModelTooLargeException)
        {
            return null;
        }
    }
}
