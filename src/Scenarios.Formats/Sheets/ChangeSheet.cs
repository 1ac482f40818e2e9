using Scenarios.Formats.Sheets;
using Scenarios.Formats.Text;
using Scenarios.Model;

namespace Scenarios.Formats;

/// <summary>One row of a list of changes.</summary>
/// <param name="Scenario">Null if the list has no such column.</param>
/// <param name="Place">The row, in words.</param>
internal sealed record SheetChange(string? Scenario, Change Change, string Place);

/// <summary>A list of changes in CSV or xlsx, one a row, with the fields of the API as its columns.</summary>
internal static class ChangeSheet
{
    private const string Type = "type change", Expected = "a header with the column type, and variable, constraint or value";

    /// <exception cref="ModelFileException">The file is refused.</exception>
    public static IReadOnlyList<SheetChange> Read(Stream stream, ReadOptions options)
    {
        using var bytes = new UnpackedBytes(stream, options.MostBytes);
        bytes.Fill();
        (Table? Table, bool HasCommas) found = XlsxInput.IsZip(bytes.Available)
            ? (XlsxInput.Read(bytes, options.MostBytes).Find(table => Header.Find(table, IsHeader) >= 0), false)
            : CsvInput.Read(new LineReader(new(bytes)).ReadAll(), IsHeader) ?? default;
        var header = new Header(
            found.Table ?? throw new ModelFileException(RefusalKind.Unreadable, $"The body is not valid JSON, nor a sheet of changes with {Expected}."),
            IsHeader, Expected, Type, "scenario", "variable", "constraint", "value", "cost", "lower", "upper", "sense");
        if (header.Rows.Count == 0)
            throw new ModelFileException(RefusalKind.Unreadable, "The sheet has a header, but no row of changes below it.");
        return CellNumbers.ReadWith<SheetChange[]>(options.DecimalMark, found.HasCommas, numbers =>
            [.. header.Rows.Select(row => new SheetChange(header["scenario"] < 0 ? null : row[header["scenario"]].Name("a scenario's name"), ReadRow(header, row, numbers), row.Place))]);
    }

    private static bool IsHeader(Row row) => Header.Has(row, Type, "variable constraint value sense");

    private static Change ReadRow(Header header, Row row, CellNumbers numbers)
    {
        HashSet<string> unused = ["variable", "constraint", "value", "cost", "lower", "upper", "sense"];
        Cell Take(string column) => row[unused.Remove(column) ? header[column] : -1];
        string Variable() => Take("variable").Name("a name in the column variable");
        string Constraint() => Take("constraint").Name("a name in the column constraint");
        double? Optional(string column) => numbers.Read(Take(column));
        double Value() => numbers.Require(Take("value"));
        Bounds Sides(Bounds usual) => new(Optional("lower") ?? usual.Lower, Optional("upper") ?? usual.Upper);
        Sense Sense(Cell cell) => Relations.SenseOf(cell) ?? throw cell.Expected("maximize or minimize");

        Cell type = row[header["type"]];
        Change change = type.Word switch
        {
            "setcost" => new SetCost(Variable(), (row[header["value"]].IsEmpty ? Optional("cost") : null) ?? Value()),
            "setrhs" => new SetRhs(Constraint(), Value()),
            "setconstraintbounds" => new SetConstraintBounds(Constraint(), Optional("lower"), Optional("upper")),
            "setvariablebounds" => new SetVariableBounds(Variable(), Optional("lower"), Optional("upper")),
            "setcoefficient" => new SetCoefficient(Constraint(), Variable(), Value()),
            "addvariable" => new AddVariable(Variable(), Optional("cost") ?? Optional("value") ?? 0, Sides(Bounds.NonNegative), []),
            "addconstraint" => new AddConstraint(Constraint(), Sides(Bounds.Free), []),
            "removevariable" => new RemoveVariable(Variable()),
            "removeconstraint" => new RemoveConstraint(Constraint()),
            "setsense" => new SetSense(Sense(Take(row[header["sense"]].IsEmpty ? "value" : "sense"))),
            "setoffset" => new SetOffset(Value()),
            _ => throw type.Expected("a type of change, such as setCost, setRhs or setCoefficient"),
        };
        foreach (Cell stray in unused.Select(column => row[header[column]]).Where(cell => !cell.IsEmpty).Take(1))
            throw stray.Expected($"nothing here for {type.Name("")}");
        return change;
    }
}
