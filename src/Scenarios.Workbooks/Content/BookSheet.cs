using System.Runtime.InteropServices;

namespace Scenarios.Workbooks.Content;

/// <summary>The cells of one sheet. It is filled, then sealed, and only read from then on.</summary>
internal sealed class BookSheet(WorkbookContent book, string name, int index, bool isHidden)
{
    /// <summary>Up to this size a range is taken row by row, which is the order in which Excel adds.</summary>
    private const int SmallArea = 64;

    /// <summary>Until the sheet is sealed. Each is in order of column.</summary>
    private Dictionary<int, List<BookCell>>? _rows = [];
    private CellOrder _byRow = CellOrder.Empty,
        _byColumn = CellOrder.Empty;

    public string Name { get; } = name;

    public int Index { get; } = index;

    public bool IsHidden { get; } = isHidden;

    public HashSet<int> HiddenRows { get; } = [];

    public bool IsFiltered { get; set; }

    /// <summary>Row by row.</summary>
    public BookCell[] Cells => _byRow.Cells;

    public int Rows => _byRow.LastLine;

    public int Columns => _byColumn.LastLine;

    /// <summary>The number formats of cells that hold nothing.</summary>
    public Dictionary<(int Row, int Column), string> EmptyFormats { get; } = [];

    public BookCell? this[int row, int column] =>
        _rows is null ? _byRow[row, column]
        : _rows.TryGetValue(row, out List<BookCell>? cells) && IndexIn(cells, column) is >= 0 and int at ? cells[at]
        : null;

    /// <summary>The cell at that place, which is made if need be.</summary>
    public BookCell Claim(int row, int column)
    {
        if (_rows is null)
            throw new InvalidOperationException("The sheet is sealed.");

        // A row is usually as long as the one above.
        List<BookCell> cells = CollectionsMarshal.GetValueRefOrAddDefault(_rows, row, out _) ??= new(
            _rows.GetValueOrDefault(row - 1)?.Count ?? 0
        );
        int at = IndexIn(cells, column);
        if (at >= 0)
            return cells[at];
        cells.Insert(
            ~at,
            new(this, row, column) { Number = book.CountCell(), NumberFormat = EmptyFormats.GetValueOrDefault((row, column)) }
        );
        return cells[~at];
    }

    public void AddArrayFormula(Area area, Formula formula)
    {
        WorkbookContent.RequireRoom(area.Size);
        var source = new BookCell(this, area.Top, area.Left) { Formula = formula, Fills = area };
        foreach (var (row, column) in area.Places())
        {
            BookCell cell = Claim(row, column);
            cell.Source = cell.Source is null ? source : throw new InvalidDataException($"Two array formulas fill {cell.Address}.");
        }
    }

    public void Seal()
    {
        _byRow = CellOrder.ByRow(_rows!);
        _byColumn = _byRow.Transposed();
        _rows = null;
    }

    /// <summary>The cells that there are in an area, row by row.</summary>
    public IEnumerable<BookCell> Within(Area area) => Runs(area, byRow: area.Columns > 1).SelectMany(run => run);

    /// <summary>The same as cells and a few <see cref="Block"/>s, which ranges that overlap have in common.</summary>
    public IEnumerable<object> Parts(Area area) =>
        area.Size <= SmallArea
            ? Within(area)
            : Runs(area, byRow: area.Columns > area.Rows).SelectMany(run => Block.Cover(run.Array!, run.Offset, run.Offset + run.Count));

    /// <returns>As a binary search does: the index, or the complement of where the cell would go.</returns>
    private static int IndexIn(List<BookCell> row, int column) => CollectionsMarshal.AsSpan(row).BinarySearch(new InColumn(column));

    private IEnumerable<ArraySegment<BookCell>> Runs(Area area, bool byRow) =>
        byRow ? _byRow.Runs(area.Top, area.Bottom, area.Left, area.Right) : _byColumn.Runs(area.Left, area.Right, area.Top, area.Bottom);

    private readonly record struct InColumn(int Column) : IComparable<BookCell>
    {
        public int CompareTo(BookCell? other) => Column - other!.Column;
    }
}
