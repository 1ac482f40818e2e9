using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Scenarios.Contracts;
using Scenarios.Engine;
using Scenarios.Model;

namespace Scenarios.Server;

internal sealed record WindowValues(
    [property: FromQuery(Name = "firstRow"), Range(0, int.MaxValue), Description("The window's first row, from 0.")]
    int? FirstRow,
    [property: FromQuery(Name = "rows"), Range(0, int.MaxValue), Description("The number of rows.")]
    int? Rows,
    [property: FromQuery(Name = "firstColumn"), Range(0, int.MaxValue), Description("The window's first column, from 0.")]
    int? FirstColumn,
    [property: FromQuery(Name = "columns"), Range(0, int.MaxValue), Description("The number of columns.")]
    int? Columns)
{
    private const int MostCells = 1_000_000;
    private const int UsualSide = 100;

    /// <summary>A side that is not given runs to the tableau's edge if the window can hold that much.</summary>
    /// <exception cref="RefusalException">The window is too large.</exception>
    public TableauWindow Within(ModelSize size)
    {
        TableauWindow window = Cut(size, int.MaxValue);
        if (Cells(window) > MostCells)
            window = Cut(size, UsualSide);
        return Cells(window) <= MostCells ? window : throw RefusalException.TooLarge(
            $"A window of {window.Rows} rows and {window.Columns} columns is more than the {MostCells} cells that one answer holds.");
    }

    private static long Cells(TableauWindow window) => (long)window.Rows * window.Columns;

    private TableauWindow Cut(ModelSize size, int side)
    {
        int width = size.Variables + size.Constraints;
        var (row, column) = (Math.Min(FirstRow ?? 0, size.Constraints), Math.Min(FirstColumn ?? 0, width));
        return new(row, Math.Min(Rows ?? side, size.Constraints - row), column, Math.Min(Columns ?? side, width - column));
    }
}

/// <summary>A tableau by name: the recorded one of a small model, or one derived from the recorded basis of a large one.</summary>
internal static class TableauViews
{
    public static TableauView Of(ScenarioState state, SolveRecorded solve, Tableau? stored, TableauWindow window)
    {
        LinearProgram program = state.Program;
        Tableau tableau = stored is null ? Tableaux.Derive(program, state.Solution, window) : Cut(stored, window);
        return new(
            solve.Revision,
            Views.State(solve.Status),
            solve.Objective,
            program.ConstraintCount,
            program.VariableCount + program.ConstraintCount,
            window.FirstRow,
            window.FirstColumn,
            [.. tableau.Columns.Select(column =>
            {
                var (kind, name) = Views.Name(program, column.Item);
                return new TableauColumnView(kind, name, column.ReducedCost);
            })],
            [.. tableau.Rows.Select(row => new TableauRowView(Views.Name(program, row.Basic), row.Value, row.Entries))]);
    }

    private static Tableau Cut(Tableau whole, TableauWindow window) => new(
        [.. whole.Columns.Skip(window.FirstColumn).Take(window.Columns)],
        [.. whole.Rows.Skip(window.FirstRow).Take(window.Rows)
            .Select(row => row with { Entries = row.Entries[window.FirstColumn..(window.FirstColumn + window.Columns)] })]);
}
