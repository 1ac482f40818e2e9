namespace Scenarios.Web;

/// <summary>The edits that have not been recorded, by scenario. They outlive the views, and the revisions of others.</summary>
internal sealed class Drafts
{
    private readonly Dictionary<ScenarioKey, Edits> _byScenario = [];

    public Edits this[ScenarioKey key] => _byScenario.GetValueOrDefault(key) ?? (_byScenario[key] = new());
}

/// <summary>A field of the plan's tables. A later edit of it replaces an earlier one.</summary>
/// <param name="Other">For a coefficient, whose name is the constraint's: the variable.</param>
internal readonly record struct Cell(string Field, ItemKind Kind, string Name, string? Other = null);

/// <param name="Value">What the field shows, if it is a number's.</param>
internal sealed record CellEdit(Cell Cell, Change Change, double Value = 0);

internal sealed class Edits
{
    private readonly List<CellEdit> _edits = [];

    public event Action? Changed;

    /// <summary>The latest revision that the planner knows of.</summary>
    public int BasedOn { get; set; }

    public string? Reason { get; set; }

    public int Version { get; private set; }

    /// <summary>In an order that applies: a right-hand side moves before its row gets a second side, and nothing is edited after its removal.</summary>
    public CellEdit[] All => [.. _edits.OrderBy(edit => edit.Change switch { SetRhs => 0, RemoveVariable or RemoveConstraint => 2, _ => 1 })];

    public Change[] Changes => [.. All.Select(edit => edit.Change)];

    public CellEdit? this[Cell cell] => _edits.Find(edit => edit.Cell == cell);

    public void Set(CellEdit edit, int shownRevision)
    {
        if (_edits.Count == 0)
            BasedOn = shownRevision;
        _edits.RemoveAll(earlier => earlier.Cell == edit.Cell);
        _edits.Add(edit);
        Announce();
    }

    public void Drop(Cell cell)
    {
        if (_edits.RemoveAll(edit => edit.Cell == cell) > 0)
            Announce();
    }

    /// <summary>Takes the edits that were recorded or discarded. One made meanwhile stays.</summary>
    public void Drop(CellEdit[] done)
    {
        _edits.RemoveAll(done.Contains);
        Reason = null;
        Announce();
    }

    private void Announce()
    {
        Version++;
        Changed?.Invoke();
    }
}
