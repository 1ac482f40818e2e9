namespace Scenarios.Formats.Sheets;

/// <summary>The header of a table whose columns are known by name and may stand in any order, with the rows below it.</summary>
internal sealed class Header
{
    /// <summary>A title and notes may stand above a header.</summary>
    public const int MostRowsAbove = 50;

    private static readonly string[] Ignored = ["note", "notes", "comment", "comments", "description", "unit", "units", "remark", "remarks"];

    private readonly Dictionary<string, int> _columns = [];

    /// <param name="names">The names of each column, separated by spaces. The first is the one that it is asked for by.</param>
    public Header(Table table, Func<Row, bool> isHeader, string expected, params string[] names)
    {
        int at = Find(table, isHeader);
        Row header = at >= 0 ? table.Rows[at] : throw new ModelFileException(RefusalKind.Unreadable, $"Sheet '{table.Name}': Expected a header with the columns {expected}.");
        Rows = table.Rows[(at + 1)..];
        foreach (Cell cell in header.Filled.Where(cell => !Ignored.Contains(cell.Word)))
        {
            string[] known = names.Select(column => column.Split(' ')).FirstOrDefault(column => column.Contains(cell.Word))
                ?? throw cell.Expected($"one of the columns {string.Join(", ", names.Select(column => column.Split(' ')[0]))} or note");
            if (!_columns.TryAdd(known[0], cell.Column))
                throw cell.Refuse($"There is already a column '{known[0]}'.");
        }

        foreach (Cell stray in Rows.SelectMany(row => row.Filled).Where(cell => header[cell.Column].IsEmpty).Take(1))
            throw stray.Expected("nothing in a column with no heading");
    }

    public List<Row> Rows { get; }

    /// <returns>-1 if there is no such column.</returns>
    public int this[string name] => _columns.GetValueOrDefault(name, -1);

    public static int Find(Table table, Func<Row, bool> isHeader) => table.Rows.FindIndex(0, Math.Min(table.Rows.Count, MostRowsAbove), row => isHeader(row));

    /// <summary>Whether the row has a cell for each column, under any of its names.</summary>
    public static bool Has(Row row, params string[] columns) => columns.All(names => row.Filled.Any(cell => names.Split(' ').Contains(cell.Word)));
}
