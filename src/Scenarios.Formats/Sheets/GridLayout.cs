using Scenarios.Model;

namespace Scenarios.Formats.Sheets;

/// <summary>A model as one table: a column for each variable, a row for each constraint, and rows for the objective and the bounds.</summary>
internal static class GridLayout
{
    private const int MostVariables = 16_380, MostCells = 20_000_000;

    public static bool IsHeader(Row row) => RelationColumn(row) >= 0;

    public static IEnumerable<object?[]> Rows(LinearProgram program)
    {
        if (program.VariableCount > MostVariables || (long)program.VariableCount * program.ConstraintCount > MostCells)
        {
            throw new ModelFileException(
                RefusalKind.Unsupported, $"A grid holds {MostVariables:N0} variables and {MostCells:N0} cells at most, and this model is larger. Use the format xlsx, mps or lp.");
        }

        int[] variables = [.. program.Variables];
        int tail = program.Constraints.Any(row => program.ConstraintBounds(row).IsRanged) ? 3 : 2;
        object?[] Line(string name, Func<int, object?> cell, params object?[] end) => [name, .. variables.Select(cell), .. end[..tail]];
        yield return Line("constraint", program.VariableName, "relation", "rhs", "to");
        yield return Line(Relations.Word(program.Sense), slot => program.Cost(slot), null, program.Offset == 0 ? null : program.Offset, null);
        foreach (int row in program.Constraints)
            yield return Line(program.ConstraintName(row), slot => program.Coefficient(row, slot) is not 0 and double entry ? entry : null, Relations.Cells(program.ConstraintBounds(row)));
        if (variables.Any(slot => program.VariableBounds(slot).Lower != 0))
            yield return Line("lower", slot => program.VariableBounds(slot).Lower, null, null, null);
        if (variables.Any(slot => program.VariableBounds(slot).HasUpper))
            yield return Line("upper", slot => program.VariableBounds(slot).HasUpper ? program.VariableBounds(slot).Upper : null, null, null, null);
    }

    public static LinearProgram Read(Table table, CellNumbers numbers, LinearProgramBuilder builder)
    {
        int top = Header.Find(table, IsHeader);
        Row header = table.Rows[top];
        int relation = RelationColumn(header), rhs = header.Filled.First(cell => cell.Column > relation).Column, last = header.Cells[^1].Column;

        // The corner above the names may be empty.
        int names = Math.Min(header.Cells[0].Column, table.Rows.Skip(top + 1).Select(row => row.Cells[0].Column).DefaultIfEmpty(0).Min());
        Dictionary<int, int> variables = header.Filled.Where(cell => cell.Column > names && cell.Column < relation)
            .ToDictionary(cell => cell.Column, cell => cell.Checked(() => builder.AddVariable(cell.Name("a variable's name"), 0, Bounds.NonNegative)));
        HashSet<string> special = [];
        foreach (Row row in table.Rows.Skip(top + 1))
        {
            foreach (Cell stray in row.Filled.Where(cell => cell.Column != names && header[cell.Column].IsEmpty).Take(1))
                throw stray.Expected("nothing in a column with no heading");
            Cell name = row[names], to = row[last > rhs ? last : -1];
            Action<int, double> set = row[relation].IsEmpty ? Special(name, row[rhs], to) : Constraint(name, Relations.Read(row[relation], row[rhs], to, numbers));
            foreach (Cell cell in row.Filled.Where(cell => variables.ContainsKey(cell.Column)))
                cell.Checked(() => set(variables[cell.Column], numbers.Require(cell)));
        }

        return special.Contains("objective") ? builder.Build() : throw Relations.NoObjective(table);

        Action<int, double> Constraint(Cell name, Bounds sides)
        {
            int row = name.Checked(() => builder.AddConstraint(name.Name("a constraint's name"), sides));
            return (variable, value) => builder.AddCoefficient(row, variable, value);
        }

        Action<int, double> Special(Cell name, Cell side, Cell to)
        {
            string kind = Relations.SenseOf(name) is not null ? "objective" : name.Word.Replace("bounds", "").Replace("bound", "");
            if (kind is not ("objective" or "lower" or "upper") || (kind == "objective" && Relations.SenseOf(name) is null))
                throw name.Row[relation].Expected("a relation (<=, >=, =, between or free), since the row is not named maximize, minimize, lower or upper");
            if (!special.Add(kind))
                throw name.Refuse($"There is already a row for the {(kind == "objective" ? kind : $"{kind} bounds")}.");
            if (!to.IsEmpty || (kind != "objective" && !side.IsEmpty))
                throw (to.IsEmpty ? side : to).Expected("nothing here");
            if (kind == "objective")
                (builder.Sense, _) = (Relations.SenseOf(name)!.Value, side.Checked(() => builder.Offset = numbers.Read(side) ?? 0));
            return kind == "objective" ? builder.SetCost : (variable, value) => builder.SetVariableBounds(
                variable, kind == "lower" ? builder.VariableBounds(variable) with { Lower = value } : builder.VariableBounds(variable) with { Upper = value });
        }
    }

    /// <summary>These columns are the last ones, so a variable may share their names.</summary>
    private static int RelationColumn(Row row) => row.Filled.TakeLast(3).ToArray() switch
    {
        [{ Word: "relation" } relation, { Word: "rhs" or "righthandside" }, { Word: "to" }] => relation.Column,
        [.., { Word: "relation" } relation, { Word: "rhs" or "righthandside" }] => relation.Column,
        _ => -1,
    };
}
