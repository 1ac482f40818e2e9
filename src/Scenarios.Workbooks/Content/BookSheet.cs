using System.Runtime.InteropServices;

namespace Scenarios.Workbooks.Content;

/// <summary>The cells of one sheet. It is filled, then sealed, and only read from then on.</summary>
internal sealed class BookSheet(WorkbookContent book, string name, int index, bool isHidden)
{
    /// <summary>Up to this size a range is taken row by row, which is the order in which Excel adds.</summary>
    private const int SmallArea = 64;

    /// <summary>Each in order of column. Formulas mostly read cells nearby, which one table of all cells would scatter over memory.</summary>
    private readonly Dictionary<int, List<BookCell>> _rows = [];
    private BookCell[] _byColumn = [];

    public string Name { get; } = name;

    public int Index { get; } = index;

    public bool IsHidden { get; } = isHidden;

    public HashSet<int> HiddenRows { get; } = [];

    public bool IsFiltered { get; set; }

    /// <summary>Row by row.</summary>
    public BookCell[] Cells { get; private set; } = [];

    public int Rows => Cells.Length == 0 ? 0 : Cells[^1].Row;

    public int Columns => _byColumn.Length == 0 ? 0 : _byColumn[^1].Column;

    /// <summary>The number formats of cells that hold nothing.</summary>
    public Dictionary<(int Row, int Column), string> EmptyFormats { get; } = [];

    public BookCell? this[int row, int column] =>
        _rows.TryGetValue(row, out List<BookCell>? cells) && IndexIn(cells, column) is >= 0 and int at ? cells[at] : null;

    /// <summary>The cell at that place, which is made if need be.</summary>
    public BookCell Claim(int row, int column)
    {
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
        Cells = [.. _rows.OrderBy(row => row.Key).SelectMany(row => row.Value)];
        _byColumn = [.. Cells.GroupBy(cell => cell.Column).OrderBy(column => column.Key).SelectMany(column => column)];
    }

    /// <summary>The cells that there are in an area, row by row.</summary>
    public IEnumerable<BookCell> Within(Area area)
    {
        bool byRow = area.Columns > 1;
        return Runs(area, byRow).SelectMany(run => new ArraySegment<BookCell>(byRow ? Cells : _byColumn, run.Start, run.End - run.Start));
    }

    /// <summary>The same as cells and a few <see cref="Block"/>s, which ranges that overlap have in common.</summary>
    public IEnumerable<object> Parts(Area area)
    {
        if (area.Size <= SmallArea)
            return Within(area);
        bool byRow = area.Columns > area.Rows;
        return Runs(area, byRow).SelectMany(run => Block.Cover(byRow ? Cells : _byColumn, run.Start, run.End));
    }

    /// <returns>As a binary search does: the index, or the complement of where the cell would go.</returns>
    private static int IndexIn(List<BookCell> row, int column) => CollectionsMarshal.AsSpan(row).BinarySearch(new InColumn(column));

    private static long Key(int line, int place) => ((long)line << 32) + place;

    private static long Key(BookCell cell, bool byRow) => byRow ? Key(cell.Row, cell.Column) : Key(cell.Column, cell.Row);

    private IEnumerable<(int Start, int End)> Runs(Area area, bool byRow)
    {
        BookCell[] cells = byRow ? Cells : _byColumn;
        var (line, lastLine, first, last) = byRow
            ? (area.Top, area.Bottom, area.Left, area.Right)
            : (area.Left, area.Right, area.Top, area.Bottom);
        while (line <= lastLine && FirstFrom(Key(line, first)) is var start && start < cells.Length)
        {
            int found = byRow ? cells[start].Row : cells[start].Column;
            if (found == line)
                yield return (start, FirstFrom(Key(line, last + 1)));
            line = Math.Max(found, line + 1);
        }

        int FirstFrom(long key)
        {
            var (low, high) = (0, cells.Length);
            while (low < high)
            {
                int middle = (low + high) / 2;
                (low, high) = Key(cells[middle], byRow) < key ? (middle + 1, high) : (low, middle);
            }
            return low;
        }
    }

    private readonly record struct InColumn(int Column) : IComparable<BookCell>
    {
        public int CompareTo(BookCell? other) => Column - other!.Column;
    }
}
