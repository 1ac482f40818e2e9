using Scenarios.Workbooks.Formulas;

namespace Scenarios.Formats.Tests;

public class FilledFormulaTests
{
    private readonly ExpressionPool _pool = new();

    [Fact]
    public void A_formula_that_was_filled_down_has_one_tree() =>
        Assert.Same(Parse("IF(A1>0,B1*$C$1,SUM(Data!A1:B1))-1", row: 1), Parse("IF(A2>0,B2*$C$1,SUM(Data!A2:B2))-1", row: 2));

    [Theory]
    [InlineData("A1+1", "A1+1")]
    [InlineData("A1+1", "A2+2")]
    [InlineData("A1+1", "A2-1")]
    [InlineData("A1+1", "A2+1+1")]
    [InlineData("A1+1", "A2+\"1\"")]
    [InlineData("A1+1", "Data!A2+1")]
    [InlineData("A$1", "A$2")]
    [InlineData("MIN(A1,1)", "MAX(A2,1)")]
    [InlineData("MIN(A1,1)", "MIN(A2,1,)")]
    [InlineData("SUM({1,2})", "SUM({1,3})")]
    [InlineData("\"a\"", "\"A\"")]
    public void Formulas_that_differ_in_meaning_have_trees_of_their_own(string first, string second) =>
        Assert.False(ExpressionPool.AreEqual(Parse(first, row: 1), Parse(second, row: 2)));

    private Expression Parse(string text, int row) => new Formula(text, row, column: 5, _pool).Expression;
}
