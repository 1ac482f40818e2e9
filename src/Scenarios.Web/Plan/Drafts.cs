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

/// <summary>What was typed into a field and is no number. Nothing is recorded until it is mended.</summary>
internal sealed record Slip(string? Typed, string Problem);

internal sealed class Edits
{
    private readonly List<CellEdit> _edits = [];

    public event Action? Changed;

    /// <summary>The latest revision that the planner knows of.</summary>
    public int BasedOn { get; set; }

    public string? Reason { get; set; }

    public string? Branch { get; set; }

    public int Version { get; private set; }

    public Dictionary<Cell, Slip> Slips { get; } = [];

    /// <summary>Removals come last, since nothing can be edited after its removal.</summary>
    public CellEdit[] All => [.. _edits.OrderBy(edit => edit.Change is RemoveVariable or RemoveConstraint)];

    public Change[] Changes => [.. All.Select(edit => edit.Change)];

    public CellEdit? this[Cell cell] => _edits.Find(edit => edit.Cell == cell);

    public void Set(CellEdit edit, int shownRevision)
    {
        if (_edits.Count == 0)
            BasedOn = shownRevision;
        Slips.Remove(edit.Cell);
        _edits.RemoveAll(earlier => earlier.Cell == edit.Cell);
        _edits.Add(edit);
        Announce();
    }

    /// <param name="slip">What the field holds instead.</param>
    public void Drop(Cell cell, Slip? slip = null)
    {
        _edits.RemoveAll(edit => edit.Cell == cell);
        Slips.Remove(cell);
        if (slip is not null)
            Slips[cell] = slip;
        Announce();
    }

    /// <summary>Takes the edits that were recorded or discarded. One made meanwhile stays.</summary>
    public void Drop(CellEdit[] done)
    {
        _edits.RemoveAll(done.Contains);
        Slips.Clear();
        (Reason, Branch) = (null, null);
        Announce();
    }

    private void Announce()
    {
        Version++;
        Changed?.Invoke();
    }
}
