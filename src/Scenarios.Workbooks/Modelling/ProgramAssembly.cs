namespace Scenarios.Workbooks.Modelling;

/// <summary>Makes the linear program from a reading, and later the changes that bring it up to date.</summary>
internal static class ProgramAssembly
{
    public static LinearProgram Build(ModelShape shape, LinearReading reading, ModelNames names, int maxNonzeros)
    {
        var (costed, costs, offset) = reading.Objective();
        var builder = new LinearProgramBuilder
        {
            MostEntries = maxNonzeros,
            Sense = shape.Settings.Sense,
            Offset = offset,
        };
        foreach (var (slot, name) in names.Variables.Index())
            builder.AddVariable(name, 0, reading.BoundsOf(slot));
        foreach (var (variable, cost) in costed.Zip(costs))
            builder.SetCost(variable, cost);
        foreach (int variable in shape.Settings.IgnoresIntegers ? [] : shape.Integers)
            builder.MarkInteger(variable);
        foreach (var (statement, name) in shape.Rows.Zip(names.Rows))
        {
            var (variables, weights, bounds) = reading.Row(statement);
            int row = builder.AddConstraint(name, bounds);
            for (int at = 0; at < variables.Length; at++)
                builder.AddCoefficient(row, variables[at], weights[at]);
        }
        return builder.Build();
    }

    /// <param name="reached">The cells whose values may differ from those that the program was made of.</param>
    public static List<Change> Update(ModelShape shape, LinearReading reading, LinearProgram program, List<BookCell> reached)
    {
        List<Change> changes = [];
        if (shape.Objective is not null && reached.Contains(shape.Objective))
        {
            var (variables, costs, offset) = reading.Objective();
            int[] costed = [.. program.Variables.Where(variable => program.Cost(variable) != 0)];
            foreach (var (variable, cost) in Differing(new(costed, Array.ConvertAll(costed, program.Cost)), new(variables, costs)))
                changes.Add(new SetCost(program.VariableName(variable), cost));
            if (offset != program.Offset)
                changes.Add(new SetOffset(offset));
        }
        foreach (int variable in reached.SelectMany(cell => shape.VariablesOf[cell]).Distinct().Order())
            Rebound(Item.Variable(variable), reading.BoundsOf(variable));
        foreach (int row in reached.SelectMany(cell => shape.RowsOf[cell]).Distinct().Order())
        {
            var (variables, weights, bounds) = reading.Row(shape.Rows[row]);
            foreach (var (variable, weight) in Differing(program.Row(row), new(variables, weights)))
                changes.Add(new SetCoefficient(program.ConstraintName(row), program.VariableName(variable), weight));
            Rebound(Item.Slack(row), bounds);
        }
        return changes;

        void Rebound(Item item, Bounds bounds)
        {
            if (bounds != program.BoundsOf(item))
                changes.Add(ModelDifference.Rebound(program, item, bounds));
        }
    }

    private static List<(int Variable, double Value)> Differing(SparseLine before, SparseLine after)
    {
        List<(int, double)> differing = [];
        for (int old = 0, next = 0; old < before.Length || next < after.Length; )
        {
            int slot = Math.Min(
                old < before.Length ? before.Slots[old] : int.MaxValue,
                next < after.Length ? after.Slots[next] : int.MaxValue
            );
            double was = old < before.Length && before.Slots[old] == slot ? before.Values[old++] : 0,
                value = next < after.Length && after.Slots[next] == slot ? after.Values[next++] : 0;
            if (value != was)
                differing.Add((slot, value));
        }
        return differing;
    }
}
