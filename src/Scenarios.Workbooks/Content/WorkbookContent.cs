namespace Scenarios.Workbooks.Content;

/// <param name="Sheet">Null for a name of the whole workbook.</param>
internal sealed record DefinedName(string Name, BookSheet? Sheet, Formula Formula);

/// <summary>What a file holds that bears on calculation.</summary>
internal sealed class WorkbookContent
{
    private readonly Dictionary<string, BookSheet> _sheets = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(BookSheet? Sheet, string Name), DefinedName> _names = [];

    public List<BookSheet> Sheets { get; } = [];

    public IEnumerable<DefinedName> Names => _names.Values;

    public Dictionary<string, BookTable> Tables { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The file itself says that it was not recalculated before it was saved.</summary>
    public bool MayBeStale { get; init; }

    public bool CountsFrom1904 { get; init; }

    /// <summary>
    /// In sheet order, once it is sealed. That is their order in memory too, and so the quickest way through a large workbook.
    /// </summary>
    public IEnumerable<BookCell> Cells => Sheets.SelectMany(sheet => sheet.Cells);

    public int CellCount { get; private set; }

    /// <summary>The most of any sheet. Whole columns are cut here, so that they have the same length on every sheet.</summary>
    public int Rows { get; private set; }

    public int Columns { get; private set; }

    public static void RequireRoom(long cells)
    {
        if (cells > WorkbookLimits.Cells)
            throw new ModelTooLargeException($"The workbook has more than the limit of {WorkbookLimits.Cells:N0} cells.");
    }

    /// <returns>The count so far.</returns>
    public int CountCell()
    {
        RequireRoom(++CellCount);
        return CellCount;
    }

    public BookSheet AddSheet(string name, bool isHidden)
    {
        var sheet = new BookSheet(this, name, Sheets.Count, isHidden);
        Sheets.Add(_sheets.TryAdd(name, sheet) ? sheet : throw new InvalidDataException($"Two sheets are named '{name}'."));
        return sheet;
    }

    public void Define(string name, BookSheet? sheet, string formula) =>
        _names[(sheet, name.ToUpperInvariant())] = new(name, sheet, new(formula, 1, 1));

    public BookSheet? FindSheet(string name) => _sheets.GetValueOrDefault(name);

    public BookCell? Find(CellAddress address) => FindSheet(address.Sheet)?[address.Row, address.Column];

    public DefinedName? OwnName(BookSheet? sheet, string name) => _names.GetValueOrDefault((sheet, name.ToUpperInvariant()));

    /// <summary>A sheet's own name hides the workbook's.</summary>
    public DefinedName? FindName(BookSheet? sheet, string name) => OwnName(sheet, name) ?? OwnName(null, name);

    public void Seal()
    {
        Sheets.ForEach(sheet => sheet.Seal());
        (Rows, Columns) = (Sheets.Max(sheet => sheet.Rows), Sheets.Max(sheet => sheet.Columns));
    }
}
