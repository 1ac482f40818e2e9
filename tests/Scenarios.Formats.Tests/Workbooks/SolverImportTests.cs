using Scenarios.Model;
using Scenarios.Testing;
using static Scenarios.Testing.WorkbookBuilder;

namespace Scenarios.Formats.Tests;

public class SolverImportTests
{
    [Fact]
    public void A_constraint_on_a_decision_is_a_bound_and_replaces_non_negativity()
    {
        var program = Furniture()
            .Constrain("B5", ">=", -5)
            .Constrain("B5:C5", "<=", "=Plan!$B$2:$C$2*2")
            .Constrain("C5", "int")
            .Import()
            .Program;

        Assert.Equal([new(-5, 40), new(0, 60)], program.Variables.Select(program.VariableBounds));
        Assert.Equal([1], program.Integers);
        Assert.Equal((Sense.Maximize, 2), (program.Sense, program.ConstraintCount));
    }

    [Fact]
    public void Leftover_and_deleted_constraints_do_not_count()
    {
        ImportedModel model = Furniture().Constrain("Plan!#REF!", "<=", 1).Constrain("D2", "<=", 1).Setting("num", 2).Import();

        Assert.Equal(2, model.Program.ConstraintCount);
        Assert.Contains("constraint 2 on 'Plan' refers to cells that were deleted", Assert.Single(model.Notices));
    }

    [Fact]
    public void A_target_is_a_constraint_and_an_objective_is_optional()
    {
        Assert.Equal(new(900, 900), Furniture().Setting("typ", 3).Setting("val", 900).Import().Program.ConstraintBounds(2));
        Assert.Equal([0, 0], Furniture().Setting("opt", null).Import().Program.Costs());
    }

    [Theory]
    [InlineData(1, false, "Ignore Integer Constraints")]
    [InlineData(2, true, "were relaxed")]
    public void Integers_are_relaxed_by_the_file_or_on_request(int setting, bool relaxes, string notice)
    {
        ImportedModel model = Furniture().Constrain("B5", "bin").Setting("rlx", setting).Import(new() { RelaxIntegers = relaxes });

        Assert.Contains(notice, Assert.Single(model.Notices));
        Assert.Equal((false, new Bounds(0, 1)), (model.Program.HasIntegers, model.Program.VariableBounds(0)));
        Assert.Empty(ModelDifference.Between(model.Program, WorkbookFile.Open(model.Workbook.File, "Plan", relaxes).Calculate().Program));
    }

    [Fact]
    public void Several_models_need_a_sheet()
    {
        WorkbookBuilder builder = Furniture().Sheet("Bob's").Cell("A1", "=B1*3").Minimize("A1", "B1").Sheet("None").Setting("num", 0);

        Assert.Equal(["Plan", "Bob's"], builder.Refusal().Sheets);
        Assert.Equal([3], builder.Import(new() { Sheet = "bob's" }).Program.Costs());
        Assert.Contains("'None' has no Solver model", builder.Refusal(new() { Sheet = "None" }).Message);
    }

    [Fact]
    public void Our_own_layout_is_read_whole_beside_a_Solver_model_though_its_header_stands_far_down()
    {
        WorkbookBuilder builder = Furniture().Sheet("Grid");
        for (int row = 1; row < 50; row++)
            builder.Row($"A{row}", $"Note {row}");
        builder.Row("A50", "constraint", "x", "relation", "rhs").Row("A51", "minimize", 7).Row("A52", "c", 1, ">=", 2);

        Assert.Equal([7], builder.Import().Program.Costs());
        Assert.Equal(1, builder.Import().Program.ConstraintCount);
    }

    [Fact]
    public void Our_own_layout_comes_first_unless_a_sheet_is_named()
    {
        WorkbookBuilder builder = Furniture()
            .Sheet("Grid")
            .Row("A1", "constraint", "x", "relation", "rhs")
            .Row("A2", "minimize", 1)
            .Row("A3", "c", 1, ">=", 2);

        Assert.Null(builder.Import().Workbook);
        Assert.Contains(builder.Import().Notices, notice => notice.Contains("also has a Solver model, on 'Plan'"));
        Assert.NotNull(builder.Import(new() { Sheet = "Plan" }).Workbook);
    }

    [Theory]
    [InlineData("=B5*C5", "not linear: Plan!H1 (=B5*C5) multiplies")]
    [InlineData("=IFERROR(1/B5,0)", "not linear: Plan!H1 (=IFERROR(1/B5,0)) divides by")]
    [InlineData("=MAX(B5,0)", "not linear: Plan!H1 (=MAX(B5,0)) applies MAX")]
    [InlineData("=IF(B5,1,2)", "has a condition on a value that depends on the decisions")]
    [InlineData("=SUMIF(B5:C5,1)", "applies SUMIF")]
    [InlineData("=MYMACRO(B5)", "uses the function MYMACRO")]
    [InlineData("=D2+1", "circular reference")]
    [InlineData("=Loop", "circular name")]
    [InlineData("=B2/0", "depends on Plan!H1 (=B2/0), which gives #DIV/0!")]
    [InlineData("=B5*1E+40", "1e30 or more")]
    [InlineData("=1+", "Plan!H1 (=1+) is not written in a way that can be read")]
    public void A_refusal_names_the_cell_and_the_reason(string formula, string reason)
    {
        ModelFileException refusal = Furniture().Name("Loop", "Loop+Loop").Cell("H1", formula).Cell("D2", "=SUM(H1:H2)").Refusal();

        Assert.Contains(reason, refusal.Message);
        Assert.Equal(RefusalKind.Unsupported, refusal.Kind);
    }

    [Fact]
    public void Of_several_wrong_saved_values_the_first_on_the_sheet_is_named()
    {
        WorkbookBuilder builder = Furniture().Cell("H1", "=70*2", 150).Cell("H2", "=H1+1", 3).Cell("F3", "=H2", 3);

        string message = builder.Refusal().Message;

        Assert.Contains("Plan!H1 (=70*2) was saved with the value 150", message);
        Assert.Contains("The same applies to 1 more cell.", message);
    }

    [Fact]
    public void A_saved_value_that_is_not_ours_is_refused_unless_the_file_was_not_recalculated()
    {
        WorkbookBuilder builder = Furniture().Cell("F3", "=70*2", 150);
        Assert.Contains("Plan!F3 (=70*2) was saved with the value 150, but its formula gives 140", builder.Refusal().Message);

        builder.CalculationSettings = "fullCalcOnLoad=\"1\"";
        Assert.Contains("without being recalculated", Assert.Single(builder.Import().Notices));
        Assert.Equal(140.0, builder.Open().Calculate().Differences(null)[SolverBooks.At("F3")]);
    }

    [Theory]
    [InlineData("(", ")", 3000, "nested deeper")]
    [InlineData("-", "", 5000, "nested deeper")]
    [InlineData("1+", "", 5000, "longer than the limit")]
    [InlineData("SUMPRODUCT(ROW(A1:A9000)*COLUMN(A1:ZZ1))+", "", 1, "cells at once")]
    public void A_formula_past_a_limit_is_refused(string before, string after, int times, string reason) =>
        Assert.Contains(
            reason,
            Furniture()
                .Cell("D2", $"={string.Concat(Enumerable.Repeat(before, times))}B5{string.Concat(Enumerable.Repeat(after, times))}")
                .Refusal()
                .Message
        );
}
