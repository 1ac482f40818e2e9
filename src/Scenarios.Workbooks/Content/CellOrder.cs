namespace Scenarios.Workbooks.Content;

/// <summary>
/// A sheet's cells line by line, where the lines are its rows or its columns. A search reads only lists of numbers, since on a large
/// sheet each cell that it looked at would have to come from main memory.
/// </summary>
internal sealed class CellOrder
{
    private readonly int[] _lines;

    /// <summary>Where each line starts among the cells, and where the last one ends.</summary>
    private readonly int[] _starts;

    /// <summary>Of each cell: its column in a row, or its row in a column.</summary>
    private readonly int[] _places;

    private CellOrder(BookCell[] cells, int[] lines, int[] starts, int[] places) =>
        (Cells, _lines, _starts, _places) = (cells, lines, starts, places);

    public static CellOrder Empty { get; } = ByRow([]);

    public BookCell[] Cells { get; }

    /// <summary>Zero if there are no cells.</summary>
    public int LastLine => _lines is [.., var last] ? last : 0;

    public BookCell? this[int line, int place] =>
        FirstFrom(_lines, line) is var index && index < _lines.Length && _lines[index] == line && Run(index, place, place) is [var cell]
            ? cell
            : null;

    /// <param name="rows">Each in order of column, and none empty.</param>
    public static CellOrder ByRow(Dictionary<int, List<BookCell>> rows)
    {
        int[] lines = [.. rows.Keys.Order()];
        BookCell[] cells = [.. lines.SelectMany(line => rows[line])];
        return new(cells, lines, StartsOf(lines, line => rows[line].Count), Array.ConvertAll(cells, cell => cell.Column));
    }

    /// <summary>The same cells, with columns for rows.</summary>
    public CellOrder Transposed()
    {
        var counts = _places.CountBy(place => place).ToDictionary();
        int[] lines = [.. counts.Keys.Order()],
            starts = StartsOf(lines, line => counts[line]),
            next = [.. starts];
        var other = new CellOrder(new BookCell[Cells.Length], lines, starts, new int[Cells.Length]);
        for (int index = 0; index < _lines.Length; index++)
        {
            for (int at = _starts[index]; at < _starts[index + 1]; at++)
            {
                int target = next[FirstFrom(lines, _places[at])]++;
                (other.Cells[target], other._places[target]) = (Cells[at], _lines[index]);
            }
        }
        return other;
    }

    /// <summary>For each of these lines that has cells, those between two places.</summary>
    public IEnumerable<ArraySegment<BookCell>> Runs(int firstLine, int lastLine, int firstPlace, int lastPlace)
    {
        for (int index = FirstFrom(_lines, firstLine); index < _lines.Length && _lines[index] <= lastLine; index++)
            yield return Run(index, firstPlace, lastPlace);
    }

    private static int[] StartsOf(int[] lines, Func<int, int> lengthOf)
    {
        int[] starts = new int[lines.Length + 1];
        for (int index = 0; index < lines.Length; index++)
            starts[index + 1] = starts[index] + lengthOf(lines[index]);
        return starts;
    }

    /// <summary>The index of the first of some rising numbers that is not below the wanted one. Mostly they have no gaps.</summary>
    private static int FirstFrom(ReadOnlySpan<int> numbers, int wanted)
    {
        if (numbers.IsEmpty || wanted > numbers[^1])
            return numbers.Length;
        int guess = Math.Clamp(wanted - numbers[0], 0, numbers.Length - 1),
            found = numbers[guess] == wanted ? guess : numbers[..guess].BinarySearch(wanted);
        return found < 0 ? ~found : found;
    }

    private ArraySegment<BookCell> Run(int index, int firstPlace, int lastPlace)
    {
        int start = _starts[index];
        ReadOnlySpan<int> places = _places.AsSpan(start.._starts[index + 1]);
        int first = FirstFrom(places, firstPlace);
        return new(Cells, start + first, FirstFrom(places, lastPlace + 1) - first);
    }
}
