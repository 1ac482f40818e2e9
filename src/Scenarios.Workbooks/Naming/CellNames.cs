namespace Scenarios.Workbooks.Naming;

/// <summary>In the order of the <see cref="ModelShape"/>'s lists.</summary>
internal sealed record ModelNames(List<string> Variables, List<string> Inputs, List<string> Rows);

/// <summary>Names a model's variables, rows and inputs. Nothing here looks at the value of an input or a decision.</summary>
internal sealed class CellNames
{
    private const string Input = "Input";

    private readonly ModelShape _shape;
    private readonly Titles _titles;
    private readonly BlockNames _blocks;
    private readonly Lazy<InputRoles> _roles;
    private readonly Dictionary<Area, string> _defined = [];
    private readonly ModelNames _result;

    private CellNames(ModelShape shape)
    {
        var labels = new Labels(shape);
        (_shape, _titles) = (shape, new(labels));
        _blocks = new(new(labels), _titles);
        foreach (Area area in shape.Settings.Decisions)
            _blocks.Learn(area);
        var origin = new BookCell(shape.Settings.Sheet, 1, 1);
        foreach (DefinedName name in shape.Book.Names.OrderBy(name => name.Name, StringComparer.Ordinal))
        {
            if (!SolverSettings.IsHousekeeping(name.Name) && name.Formula.Expression is CellReference { Top.IsRelative: false } cells)
            {
                if (shape.Book.Resolve(cells, origin) is Area area && Wording.Clean(name.Name) is { Length: > 0 } clean)
                    _defined.TryAdd(area, clean);
            }
        }

        SolverConstraint[] lines = [.. shape.Rows.Select(row => row.Constraint).Distinct()];
        var byLine = lines.Zip(Name([.. lines.Select(line => (line.Left, WordFor(line)))], "Constraint", [])).ToDictionary();
        List<string> rows = shape.Rows.ConvertAll(row => byLine[row.Constraint][row.Position]);
        _roles = new(() => new(shape, _titles, rows));

        // Inputs and decisions are both found by name, so they share one stock of names.
        HashSet<string> taken = new(shape.Variables.Count + shape.Inputs.Count);
        Dictionary<BookCell, string> names = new(taken.Capacity);
        foreach (var (areas, kind) in new[] { (shape.Settings.Decisions, "Decision"), (_blocks.Join(Rectangles.Of(shape.Inputs)), Input) })
        {
            foreach (var (area, own) in areas.Zip(Name([.. areas.Select(area => (area, ""))], kind, taken)))
            {
                foreach (var ((row, column), name) in area.Places().Zip(own))
                {
                    if (area.Sheet[row, column] is { } cell)
                        names.TryAdd(cell, name);
                }
            }
        }
        _result = new(shape.Variables.ConvertAll(cell => names[cell]), shape.Inputs.ConvertAll(cell => names[cell]), rows);
    }

    /// <summary>The names alone, so that the labels from which they were made need not be kept.</summary>
    public static ModelNames Of(ModelShape shape) => new CellNames(shape)._result;

    /// <summary>What two names that are to differ must not share.</summary>
    public static string Key(string name) => Spellings.Decompose(name).ToUpperInvariant();

    private static string WordFor(SolverConstraint line) =>
        line.Relation switch
        {
            _ when line.Number == 0 => " target",
            Relation.AtMost => " max",
            Relation.AtLeast => " min",
            _ => " fixed",
        };

    /// <param name="blocks">Each with the word that sets it apart from another on the same cells.</param>
    private IEnumerable<string[]> Name((Area Area, string Word)[] blocks, string kind, HashSet<string> taken)
    {
        var uses = blocks.CountBy(block => block.Area).ToDictionary();
        var sharers = uses.Keys.Where(area => area.Size == 1).CountBy(area => Key(Stem(area) ?? "")).ToDictionary();
        foreach (var (area, word) in blocks)
        {
            string[] names = new string[area.Size];
            IEnumerable<NamedPart> parts =
                area.Size == 1 ? [Single(area, sharers, kind == Input)] : _blocks.Of(area, _defined.GetValueOrDefault(area), kind == Input);
            foreach (NamedPart part in kind == Input ? parts.SelectMany(Complete) : parts)
            {
                string start = (part.Stem ?? (area.Size == 1 ? Address(area) : kind)) + (uses[area] > 1 ? word : "");
                foreach (var ((row, column), name) in part.Area.Places().Zip(Claim(part, start, taken)))
                    names[((row - area.Top) * area.Columns) + column - area.Left] = name;
            }
            yield return names;
        }
    }

    /// <summary>Finds a stem for inputs that have none.</summary>
    private IEnumerable<NamedPart> Complete(NamedPart part)
    {
        if (part.Stem is not null && !Wording.IsVague(part.Stem))
            return [part];
        string? role = _roles.Value.StemOf(part.Area);
        if (role is null && _blocks.Parameters(part.Area) is { } parameters && !_defined.ContainsKey(part.Area))
            return parameters;
        if (part.Stem is not null)
            return [part];
        if (part.Area.Size > 1)
            return [part with { Stem = role ?? (_roles.Value.IsInConstraintRow(part.Area) ? $"Row {part.Area.Top}" : null) }];
        return
            _roles.Value.IsInConstraintRow(part.Area)
            && _titles.Beside(part.Area, isLeft: false) is { } above
            && _blocks.IsSubject(above.Text)
            ? [new(part.Area, $"Row {part.Area.Top}", [$"[{above.Text}]"])]
            : [part];
    }

    private string[] Claim(NamedPart part, string start, HashSet<string> taken)
    {
        string address = Address(part.Area);
        string[] names = Array.ConvertAll(part.Indexes, index => start + index);
        for (int copy = 1; names.Any(name => taken.Contains(Key(name))); copy++)
        {
            // A number that is surely new keeps many constraints on one cell from being counted through again and again.
            string mark = copy == 1 ? address : $"{address} {taken.Count + copy}";
            names = Array.ConvertAll(part.Indexes, index => $"{start} {mark}{index}");
        }
        return [.. names.Select(name => ModelRules.FreeName(name, "", other => !taken.Add(Key(other))))];
    }

    private string Address(Area cell) =>
        (cell.Sheet == _shape.Settings.Sheet ? "" : Wording.Clean(cell.Sheet.Name) + "!")
        + new CellAddress("", cell.Top, cell.Left).OnSheet;

    private string? Stem(Area cell) => _defined.GetValueOrDefault(cell) ?? _titles.OfCell(cell);

    private NamedPart Single(Area cell, Dictionary<string, int> sharers, bool isData)
    {
        if (Stem(cell) is not { } stem)
            return new(cell, null, [""]);
        string? other = new[] { _titles.Beside(cell, isLeft: false), _titles.Beside(cell, isLeft: true) }
            .FirstOrDefault(label => label is not null && label.Text != stem)
            ?.Text;

        // A coefficient that stands alone in a constraint's row is named like those that have neighbours.
        bool isCoefficient =
            isData && other is not null && _blocks.IsSubject(other) && _roles.Value.IsInConstraintRow(cell) && !_defined.ContainsKey(cell);
        return new(cell, stem, [isCoefficient || sharers[Key(stem)] > 1 ? $"[{other ?? Address(cell)}]" : ""]);
    }
}
