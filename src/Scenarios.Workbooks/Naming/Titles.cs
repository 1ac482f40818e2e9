namespace Scenarios.Workbooks.Naming;

/// <summary>Finds what a cell or a block is called.</summary>
internal sealed class Titles(Labels labels)
{
    /// <summary>How many rows may lie between a block and its headings, or above those up to its title.</summary>
    private const int Gap = 2;

    /// <summary>The nearest text to the left of a block's first row, or above its first column.</summary>
    public Label? Beside(Area area, bool isLeft)
    {
        Label[] near =
        [
            .. labels.Line(area.Sheet, isLeft, isLeft ? area.Top : area.Left).TextsBefore(isLeft ? area.Left : area.Top).Take(2),
        ];
        Label? label =
            near is [var inner, var outer]
            && outer.Place == inner.Place - 1
            && Wording.IsAside(inner.Text)
            && !outer.IsSentence
            && !Wording.IsVague(outer.Text)
                ? outer with
                {
                    Place = inner.Place,
                }
                : near.FirstOrDefault();
        return label is null || isLeft || !(label.IsSentence || HasValue(area.Sheet, label.Place, area.Left)) ? label : null;
    }

    /// <summary>The same, if no stretch of empty cells parts it from the block.</summary>
    public string? Near(Area area, bool isLeft)
    {
        if (Beside(area, isLeft) is not { } label)
            return null;
        int distance = (isLeft ? area.Left : area.Top) - label.Place - 1;
        int empty = Enumerable
            .Range(1, Math.Min(distance, 4 * Gap))
            .Count(back => (isLeft ? area.Sheet[area.Top, area.Left - back] : area.Sheet[area.Top - back, area.Left]) is null);
        return empty <= (isLeft ? 2 * Gap : 1) ? label.Text : null;
    }

    public string? OfCell(Area cell)
    {
        var (left, above) = (Beside(cell, isLeft: true), Beside(cell, isLeft: false));
        bool standsApart =
            cell.Sheet[cell.Top, cell.Left - 1] is null && (left is null || left.IsSentence || HasValue(cell.Sheet, cell.Top, left.Place));
        return standsApart && above?.Place == cell.Top - 1 && cell.Sheet[cell.Top + 1, cell.Left] is null
            ? above.Text
            : Near(cell, isLeft: true)
                ?? (standsApart ? null : left?.Text)
                ?? Near(cell, isLeft: false)
                ?? (above is null ? null : left?.Text);
    }

    /// <summary>The text over a block and its headings, and that in the corner between the headings of its rows and columns.</summary>
    public (string? Over, string? Corner) OfBlock(Area area, Members? rows, Members? columns)
    {
        int labelColumn = rows?.Place ?? Beside(area, isLeft: true)?.Place ?? area.Left;
        bool isUnder =
                columns is not null
                && area.Top - columns.Place <= Gap + 1
                && !HasFigures(area with { Top = columns.Place + 1, Bottom = area.Top - 1 }, butNumbers: true),
            isBeside = !HasFigures(area with { Bottom = area.Top, Left = labelColumn + 1, Right = area.Left - 1 });
        int top = isUnder ? columns!.Place : area.Top,
            left = (isBeside ? Math.Min(labelColumn, area.Left) : area.Left) - 1;
        Label? corner = isUnder && isBeside ? Within(area.Sheet, top, left, area.Left - 1).FirstOrDefault() : null;
        return (Over(area, top, left, isUnder), corner is { IsSentence: false } ? Wording.Shorten(corner.Text) : null);
    }

    private string? Over(Area area, int top, int left, bool hasHeadings)
    {
        string? vague = null;
        for (int row = top - 1; row >= Math.Max(1, top - Gap); row--)
        {
            // With figures to its right, a text labels its own row. Above headings, those further out belong to another table.
            Label[] over = [.. Within(area.Sheet, row, left, area.Right).Reverse()];
            int right = hasHeadings || over.Length == 0 ? area.Right : Area.LastColumn;
            if (over.DistinctBy(label => label.Text).Count() > 2 || HasFigures(new(area.Sheet, row, left + 1, row, right)))
                break;
            foreach (Label label in over.Where(label => MayHead(area, row, label)))
            {
                if (Wording.IsVague(label.Text))
                    vague ??= label.Text;
                else if (!IsBanner(area.Sheet, row, label, touches: row == top - 1))
                    return Wording.Shorten(label.Text);
            }
        }
        return vague;
    }

    /// <summary>A text further left that follows another is one of a row of headings, or explains its neighbour.</summary>
    private bool MayHead(Area area, int row, Label label) =>
        !label.IsSentence
        && !Wording.IsSymbol(label.Text)
        && label.Place <= (area.Left + area.Right + 1) / 2
        && (label.Place >= area.Left || labels.Row(area.Sheet, row).At(label.Place - 1) is null)
        && (label.Place < area.Left || labels.Row(area.Sheet, row).At(label.Place - 1) is not { } before || !Wording.IsSymbol(before.Text));

    /// <summary>The first text of a sheet speaks of the whole sheet, unless it is short and sits right on a table.</summary>
    private static bool IsBanner(BookSheet sheet, int row, Label label, bool touches) =>
        sheet.Cells[0] == sheet[row, label.Place] && !(touches && label.Text.Count(' '.Equals) < 3);

    /// <summary>From right to left.</summary>
    private IEnumerable<Label> Within(BookSheet sheet, int row, int left, int right) =>
        labels.Row(sheet, row).TextsBefore(right + 1).TakeWhile(label => label.Place >= left);

    /// <summary>Whether a text is the label of the cell to its right.</summary>
    private bool HasValue(BookSheet sheet, int row, int column) =>
        HasFigures(new(sheet, row, column + 1, row, column + 1), butNumbers: true);

    /// <param name="butNumbers">Passes over the numbers that may be headings.</param>
    private bool HasFigures(Area area, bool butNumbers = false) =>
        area.IsOnSheet
        && area.Sheet.Within(area)
            .Take(LabelLine.Reach)
            .Any(cell =>
                labels.Row(area.Sheet, cell.Row).At(cell.Column) is { } label ? label.IsNumber && !butNumbers : !labels.IsWords(cell)
            );
}
