namespace Scenarios.Workbooks.Naming;

/// <summary>Says what inputs do in the model, for those that no label names.</summary>
internal sealed class InputRoles
{
    private readonly Dictionary<Area, string> _stems = [];
    private readonly Dictionary<BookCell, string> _limits = [];
    private readonly HashSet<(BookSheet Sheet, int Row)> _constrained = [];

    /// <param name="rows">The names of the model's rows.</param>
    public InputRoles(ModelShape shape, Titles titles, List<string> rows)
    {
        foreach (var (row, name) in shape.Rows.Zip(rows))
        {
            _constrained.Add((row.Constraint.Left.Sheet, row.Address.Row));
            if (row.Right is not null)
                _limits.TryAdd(row.Right, name.Split('[') is [var stem, _] && !Wording.IsVague(stem) ? $"{stem} limit" : "Limit");
        }
        foreach (Statement bound in shape.BoundsOf.Items.Where(bound => bound.Right is not null))
            _limits.TryAdd(bound.Right!, "Limit");
        if (shape.Objective is { Formula: not null } objective)
        {
            string label = titles.OfCell(shape.Settings.Objective!) is { } text && !Wording.IsVague(text) ? text : "Objective";
            HashSet<long> sizes = [shape.Variables.Count, .. shape.Settings.Decisions.Select(area => area.Size)];
            foreach (Area area in new Precedents(shape.Book, objective).Areas.Where(area => area.Size > 1 && sizes.Contains(area.Size)))
                _stems[area] = $"{label} coefficient";
        }
    }

    public bool IsInConstraintRow(Area area) => area.Rows == 1 && _constrained.Contains((area.Sheet, area.Top));

    public string? StemOf(Area area) =>
        _stems.GetValueOrDefault(area) ?? (area.Sheet[area.Top, area.Left] is { } first ? _limits.GetValueOrDefault(first) : null);
}
