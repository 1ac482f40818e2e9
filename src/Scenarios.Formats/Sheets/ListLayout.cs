using Scenarios.Model;

namespace Scenarios.Formats.Sheets;

/// <summary>A model as three lists, for one too large for a grid: the sheets Variables, Constraints and Coefficients.</summary>
internal static class ListLayout
{
    private const string VariableName = "variable name", ConstraintName = "constraint name", Value = "value coefficient";

    private static readonly string[] Names = ["Variables", "Constraints", "Coefficients"];

    public static Sheet[] Sheets(LinearProgram program) =>
    [
        new(Names[0], program.Variables
            .Select(slot => (object?[])[program.VariableName(slot), program.Cost(slot), program.VariableBounds(slot).Lower, program.VariableBounds(slot).HasUpper ? program.VariableBounds(slot).Upper : null])
            .Prepend(Sheet.Headings("variable", "cost", "lower", "upper"))),
        new(Names[1], program.Constraints.Select(slot => (object?[])[program.ConstraintName(slot), .. Relations.Cells(program.ConstraintBounds(slot))])
            .Prepend([Relations.Word(program.Sense), null, program.Offset])
            .Prepend(Sheet.Headings("constraint", "relation", "rhs", "to"))),
        new(Names[2], program.Constraints.SelectMany(slot => program.TermsOf(Item.Slack(slot)).Select(term => (object?[])[program.ConstraintName(slot), term.Name, term.Value]))
            .Prepend(Sheet.Headings("constraint", "variable", "value"))),
    ];

    /// <returns>The three sheets, or null if the workbook does not have them all.</returns>
    public static Table[]? Find(List<Table> tables) =>
        Names.Select(name => tables.Find(table => name.Equals(table.Name?.Trim(), StringComparison.OrdinalIgnoreCase))).OfType<Table>().ToArray() is { Length: 3 } found ? found : null;

    public static LinearProgram Read(Table[] sheets, CellNumbers numbers, LinearProgramBuilder builder)
    {
        var variables = new Header(
            sheets[0], row => Header.Has(row, VariableName) && row.Cells.Length > 1, "variable, cost, lower and upper", VariableName, "cost objective price profit", "lower lowerbound", "upper upperbound");
        foreach (Row row in variables.Rows)
        {
            var bounds = new Bounds(numbers.Read(row[variables["lower"]]) ?? 0, numbers.Read(row[variables["upper"]]) ?? double.PositiveInfinity);
            Cell name = row[variables["variable"]];
            name.Checked(() => builder.AddVariable(name.Name("a variable's name"), numbers.Read(row[variables["cost"]]) ?? 0, bounds));
        }

        ReadConstraints(sheets[1], numbers, builder);
        var coefficients = new Header(sheets[2], row => Header.Has(row, "constraint", "variable", Value), "constraint, variable and value", "constraint", "variable", Value);
        HashSet<(int, int)> given = [];
        foreach (Row row in coefficients.Rows)
        {
            var (constraint, variable, value) = (row[coefficients["constraint"]], row[coefficients["variable"]], row[coefficients["value"]]);
            var (line, column) = (builder.FindConstraint(constraint.Name("a constraint's name")), builder.FindVariable(variable.Name("a variable's name")));
            if (line < 0 || column < 0)
                throw line < 0 ? constraint.Expected($"a name from the sheet {Names[1]}") : variable.Expected($"a name from the sheet {Names[0]}");
            if (!given.Add((line, column)))
                throw value.Refuse($"The coefficient of '{builder.VariableName(column)}' in '{builder.ConstraintName(line)}' is given twice.");
            value.Checked(() => builder.AddCoefficient(line, column, numbers.Require(value)));
        }

        return builder.Build();
    }

    private static void ReadConstraints(Table sheet, CellNumbers numbers, LinearProgramBuilder builder)
    {
        var header = new Header(sheet, row => Header.Has(row, ConstraintName, "relation"), "constraint, relation and rhs", ConstraintName, "relation", "rhs righthandside", "to");
        bool hasObjective = false;
        foreach (Row row in header.Rows)
        {
            var (name, relation, rhs) = (row[header["constraint"]], row[header["relation"]], row[header["rhs"]]);
            if (!relation.IsEmpty || hasObjective || Relations.SenseOf(name) is not { } sense)
                name.Checked(() => builder.AddConstraint(name.Name("a constraint's name"), Relations.Read(relation, rhs, row[header["to"]], numbers)));
            else
                (hasObjective, builder.Sense, _) = (true, sense, rhs.Checked(() => builder.Offset = numbers.Read(rhs) ?? 0));
        }

        if (!hasObjective)
            throw Relations.NoObjective(sheet);
    }
}
