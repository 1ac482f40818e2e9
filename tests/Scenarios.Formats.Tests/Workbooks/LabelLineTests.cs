using Scenarios.Testing;
using Scenarios.Workbooks.Modelling;
using Scenarios.Workbooks.Naming;

namespace Scenarios.Formats.Tests;

public class LabelLineTests
{
    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 1)]
    [InlineData(true, 2)]
    [InlineData(true, 7)]
    [InlineData(false, 1)]
    [InlineData(false, 3)]
    public void A_line_has_the_same_labels_however_far_it_was_read_before(bool isRow, int askedFirst)
    {
        object[] cells = ["Plant", 2030, "Week", 7, "Hours"];
        WorkbookBuilder builder = isRow ? new WorkbookBuilder().Row("A1", cells) : new WorkbookBuilder().Column("A1", cells);
        ModelShape shape = builder.Cell("H9", "=H8").Minimize("H9", "H8").Open().Shape;
        LabelLine line = new Labels(shape).Line(shape.Settings.Sheet, isRow, 1);

        line.At(askedFirst);

        Assert.Equal(["Week", "Plant"], line.TextsBefore(5).Select(label => label.Text));
        Assert.Equal(["7", "Week", "2030", "Plant"], line.Before(5).Select(label => label.Text));
        Assert.Equal(["7", "Hours"], line.After(3).Select(label => label.Text));
        Assert.Equal(["Hours", "Week", "Plant"], line.TextsBefore(9).Select(label => label.Text));
    }
}
