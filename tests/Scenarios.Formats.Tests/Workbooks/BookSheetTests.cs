using Scenarios.Workbooks.Content;

namespace Scenarios.Formats.Tests;

public sealed class BookSheetTests
{
    private const int Size = 30;

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    [InlineData(0.3)]
    [InlineData(0.95)]
    [InlineData(1)]
    public void A_sheet_finds_the_cells_at_a_place_and_in_a_range_whatever_its_gaps(double density)
    {
        var random = new Random(1);
        var book = new WorkbookContent();
        book.AddSheet("Plan", false);
        BookSheet sheet = book.Sheets[0];
        List<(int Row, int Column)> filled = [.. new Area(sheet, 3, 2, Size, Size).Places().Where(_ => random.NextDouble() < density)];
        foreach (var (row, column) in filled.OrderBy(_ => random.Next()))
            sheet.Claim(row, column);

        book.Seal();

        Assert.Equal(filled, sheet.Cells.Select(PlaceOf));
        Assert.Equal((filled.LastOrDefault().Row, filled.DefaultIfEmpty().Max(place => place.Column)), (sheet.Rows, sheet.Columns));
        Assert.Equal(
            filled.Select(place => (place, place)),
            from place in new Area(sheet, 1, 1, Size + 2, Size + 2).Places()
            let cell = sheet[place.Row, place.Column]
            where cell is not null
            select (place, PlaceOf(cell))
        );
        for (int trial = 0; trial < 300; trial++)
        {
            var (top, left) = (random.Next(1, Size + 2), random.Next(1, Size + 2));
            var area = new Area(sheet, top, left, top + random.Next(Size), left + (trial % 2 * random.Next(Size)));
            Assert.Equal(filled.Where(place => area.Holds(place.Row, place.Column)), sheet.Within(area).Select(PlaceOf));
        }
    }

    private static (int Row, int Column) PlaceOf(BookCell cell) => (cell.Row, cell.Column);
}
