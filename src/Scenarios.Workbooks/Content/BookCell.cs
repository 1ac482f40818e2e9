namespace Scenarios.Workbooks.Content;

/// <summary>A cell as the file has it. An array formula is a cell of its own, from which its cells take their values.</summary>
internal sealed class BookCell(BookSheet sheet, int row, int column)
{
    public BookSheet Sheet { get; } = sheet;

    public int Row { get; } = row;

    public int Column { get; } = column;

    /// <summary>Counts the workbook's cells as they are read, from 1. Zero for one that is not on a sheet.</summary>
    public int Number { private get; init; }

    /// <summary>What was typed, or the result that was saved with a formula.</summary>
    public object? Saved { get; set; }

    public Formula? Formula { get; set; }

    public string? NumberFormat { get; set; }

    /// <summary>The array formula that fills this cell.</summary>
    public BookCell? Source { get; set; }

    /// <summary>Of an array formula: the cells that it fills.</summary>
    public Area? Fills { get; init; }

    /// <summary>Of a formula in Solver's settings: what to call it.</summary>
    public string? Title { get; init; }

    public bool IsComputed => Formula is not null || Source is not null;

    public CellAddress Address => new(Sheet.Name, Row, Column);

    /// <summary>With its equals sign.</summary>
    public string? FormulaText => Source is not null ? Source.FormulaText : Formula?.TextAt(Row, Column);

    /// <summary>Cells are mostly visited in the order of their numbers, so these keep a table's lookups close together in memory.</summary>
    public override int GetHashCode() => Number > 0 ? Number : base.GetHashCode();

    /// <summary>The address and the formula, for a message.</summary>
    public override string ToString()
    {
        const int MaxShown = 200;
        string place = Title ?? Address.ToString();
        return FormulaText is { } text ? $"{place} ({(text.Length > MaxShown ? text[..MaxShown] + "…" : text)})" : place;
    }
}
