namespace Scenarios.Contracts;

/// <summary>A revision's last simplex tableau, or a window of it.</summary>
/// <param name="Revision">The revision's number.</param>
/// <param name="Status">How its solve ended.</param>
/// <param name="Objective">Null unless optimal.</param>
/// <param name="RowCount">The rows of the whole tableau.</param>
/// <param name="ColumnCount">The columns of the whole tableau.</param>
/// <param name="FirstRow">Where the window starts, from 0.</param>
/// <param name="FirstColumn">Where the window starts, from 0.</param>
/// <param name="Columns">The variables and then the slacks, each in model order.</param>
/// <param name="Rows">One for each basic item, in the order of the columns.</param>
public sealed record TableauView(
    int Revision,
    SolveState Status,
    double? Objective,
    int RowCount,
    int ColumnCount,
    int FirstRow,
    int FirstColumn,
    IReadOnlyList<TableauColumnView> Columns,
    IReadOnlyList<TableauRowView> Rows);

/// <summary>The head of a column.</summary>
/// <param name="Kind">A variable or a slack.</param>
/// <param name="Name">The name of the variable or constraint.</param>
/// <param name="ReducedCost">The objective's change per unit increase of the item.</param>
public sealed record TableauColumnView(ColumnKind Kind, string Name, double ReducedCost);

/// <summary>A row of a tableau.</summary>
/// <param name="Basic">The item that is basic in it.</param>
/// <param name="Value">That item's value.</param>
/// <param name="Entries">One for each column of the window.</param>
public sealed record TableauRowView(ItemName Basic, double Value, IReadOnlyList<double> Entries);

/// <summary>A variable or a constraint's slack; the two may share a name.</summary>
/// <param name="Kind">Which of the two.</param>
/// <param name="Name">The name of the variable or constraint.</param>
public sealed record ItemName(ColumnKind Kind, string Name);

/// <summary>What a column of a tableau stands for.</summary>
public enum ColumnKind
{
    Variable,
    Slack,
}
