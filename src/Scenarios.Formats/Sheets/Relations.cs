using Scenarios.Model;

namespace Scenarios.Formats.Sheets;

/// <summary>The cells relation, rhs and to, which both layouts use for a constraint's sides; and the words for a sense.</summary>
internal static class Relations
{
    public static object?[] Cells(Bounds sides) => sides switch
    {
        { IsFree: true } => ["free", null, null],
        { IsFixed: true } => ["=", sides.Lower, null],
        { IsRanged: true } => ["between", sides.Lower, sides.Upper],
        { HasLower: true } => [">=", sides.Lower, null],
        _ => ["<=", sides.Upper, null],
    };

    public static Bounds Read(Cell relation, Cell rhs, Cell to, CellNumbers numbers)
    {
        if (!to.IsEmpty && relation.Word != "between")
            throw to.Expected("nothing in the column 'to', which goes with the relation 'between'");
        return relation.Word switch
        {
            "<=" or "=<" or "<" or "≤" or "⩽" or "≦" => new(double.NegativeInfinity, numbers.Require(rhs)),
            ">=" or "=>" or ">" or "≥" or "⩾" or "≧" => new(numbers.Require(rhs), double.PositiveInfinity),
            "=" or "==" => new(numbers.Require(rhs), numbers.Require(rhs)),
            "between" => new(numbers.Require(rhs), numbers.Read(to) ?? throw to.Expected("the upper side in a column 'to'")),
            "free" => rhs.IsEmpty ? Bounds.Free : throw rhs.Expected("no right-hand side for a free row"),
            _ => throw relation.Expected("a relation (<=, >=, =, between or free)"),
        };
    }

    public static Sense? SenseOf(Cell cell) => cell.Word switch
    {
        "max" or "maximize" or "maximise" or "maximum" => Sense.Maximize,
        "min" or "minimize" or "minimise" or "minimum" => Sense.Minimize,
        _ => null,
    };

    public static string Word(Sense sense) => sense == Sense.Maximize ? "maximize" : "minimize";

    public static ModelFileException NoObjective(Table table) => new(
        RefusalKind.Unreadable, $"{(table.Name is null ? "The grid" : $"The sheet '{table.Name}'")} has no objective. Expected a row named maximize or minimize, with no relation.");
}
