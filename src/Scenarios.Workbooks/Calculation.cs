namespace Scenarios.Workbooks;

/// <summary>A workbook's model at inputs that can be changed. For one thread at a time.</summary>
internal sealed class Calculation
{
    private readonly SolverWorkbook _book;
    private readonly ModelShape _shape;
    private readonly LinearReading _reading;

    internal Calculation(SolverWorkbook book, LinearReading reading, LinearProgram program) =>
        (_book, _shape, _reading, Program) = (book, book.Shape, reading, program);

    /// <summary>What the formulas give now. Only to be read or cloned.</summary>
    public LinearProgram Program { get; }

    /// <summary>Formulas evaluated for the model so far, those of the import included.</summary>
    public long Evaluations => _reading.Cells.Evaluations;

    public double ValueOf(WorkbookInput input) => _reading.Changed.GetValueOrDefault(_shape.Book.Find(input.Cell)!, input.Saved);

    /// <summary>Sets all or none. The model that results depends on the inputs alone, not on the way to them.</summary>
    /// <returns>One change for each parameter that differs.</returns>
    /// <exception cref="ModelException">An input cannot be set, or the model would hold an error or not be linear.</exception>
    public IReadOnlyList<AppliedChange> Set(IReadOnlyList<(CellAddress Cell, double Value)> inputs)
    {
        Dictionary<BookCell, double> wanted = [],
            before = [];
        foreach (var (address, value) in inputs)
        {
            WorkbookInput input = _book.InputAt(address);
            if (!double.IsFinite(value))
                throw new ModelException($"The input {input.Cell} must be a finite number.");
            if (input.FrozenBy is not null && value != input.Saved)
                throw new ModelException($"The input {input.Cell} cannot be changed. {input.FrozenBy}");
            BookCell cell = _shape.Book.Find(address)!;
            (wanted[cell], before[cell]) = (value + 0.0, ValueOf(input));
        }
        BookCell[] moved = [.. wanted.Keys.Where(cell => wanted[cell] != before[cell])];
        HashSet<object> reached = _shape.Graph.Downstream(moved);
        Assign(wanted, reached);
        try
        {
            return Program.Apply(ProgramAssembly.Update(_shape, _reading, Program, [.. reached.OfType<BookCell>()])).Changes;
        }
        catch (Exception cause) when (cause is ModelException or ModelTooLargeException or ChangeRefusedException)
        {
            Assign(before, reached);
            string change = moved is [var only] ? $"{only.Address} cannot be {Values.ToText(wanted[only])}" : "These inputs cannot be set";
            throw new ModelException($"{change}. {cause.Message}");
        }
    }

    /// <summary>What any cell shows at the present inputs.</summary>
    /// <param name="plan">Gives a variable's value by its name. Null if there is no plan.</param>
    public CellReading Read(CellAddress cell, Func<string, double?>? plan) => Read([cell], plan)[0];

    public CellReading[] Read(IReadOnlyList<CellAddress> cells, Func<string, double?>? plan)
    {
        PlanReading reading = At(plan ?? (_ => null));
        return
        [
            .. from address in cells
            let cell = _shape.Book.Find(address)
            let value = reading.ValueOf(cell)
            select new CellReading(
                value is Fault ? null : value,
                cell is null || _shape.Slots.ContainsKey(cell) ? null : cell.FormulaText,
                cell?.NumberFormat,
                (value as Fault)?.ToString()
            ),
        ];
    }

    /// <summary>Every cell whose value is not the saved one, with null where the saved one is stale and no other can be had.</summary>
    /// <param name="plan">Where it gives no value, the saved decision stays.</param>
    public IReadOnlyDictionary<CellAddress, object?> Differences(Func<string, double?>? plan)
    {
        PlanReading reading = At(plan, keepsSaved: true);
        Dictionary<CellAddress, object?> differences = [];
        foreach (BookCell cell in _shape.Book.Cells)
        {
            object? value = reading.ValueOf(cell) is not Fault and var known ? known : null;
            if (!Equals(value, cell.Saved))
                differences[cell.Address] = value;
        }
        return differences;
    }

    private void Assign(Dictionary<BookCell, double> values, HashSet<object> reached)
    {
        foreach (var (cell, value) in values)
        {
            if (value.Equals(cell.Saved))
                _reading.Changed.Remove(cell);
            else
                _reading.Changed[cell] = value;
        }
        _reading.Cells.Forget(reached);
    }

    private PlanReading At(Func<string, double?>? plan, bool keepsSaved = false)
    {
        var given = _reading.Changed.ToDictionary(input => input.Key, object? (input) => input.Value);
        foreach (var (slot, cell) in _shape.Variables.Index())
        {
            double? value = plan?.Invoke(Program.VariableName(slot));
            if (value is null && !keepsSaved)
                given[cell] = new Fault(FaultKind.NoPlan, cell, "");
            else if (value is { } number && !number.Equals(cell.Saved))
                given[cell] = Values.Finite(number);
        }
        return new(_shape, given.Count == 0 ? null : _book.Whole, given);
    }
}
