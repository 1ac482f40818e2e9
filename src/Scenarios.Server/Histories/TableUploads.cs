using Scenarios.Formats.Sheets;
using Scenarios.Formats.TableSheets;
using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>What to do where a downloaded sheet still has a figure that was changed after the download.</summary>
internal enum StaleCells
{
    Keep,
    Overwrite,
}

/// <summary>A sheet with what the user says of it. A download says the first three itself.</summary>
/// <param name="Column">The heading of the numbers, where a list has several columns of them.</param>
/// <param name="Stale">Null refuses the sheet if it has such cells.</param>
internal sealed record TableUpload(TableSheet Sheet, string? Table, TableKind? Kind, TableFigure? Figure, string? Column, StaleCells? Stale)
{
    public override string ToString() => $"table {Sheet.Digest} {Table} {Kind} {Figure} {Column} {Stale}";
}

/// <summary>Works out what differs between a table's sheet and a model.</summary>
internal sealed class TableUploads(Catalog catalog, LayoutStore layouts, StateLoader loader)
{
    /// <summary>A spreadsheet keeps 15 digits, so a figure that differs by less has not been edited.</summary>
    private const double SpreadsheetPrecision = 1e-14;

    public async Task<Proposal> ProposeAsync(ClaimsPrincipal caller, ScenarioKey key, TableUpload upload, CancellationToken cancellation)
    {
        caller.Require(Role.Read, key.Model);
        ModelLayout layout = await layouts.CurrentAsync(key.Model, cancellation);
        TableSource? source = upload.Sheet.Source;
        return async state =>
        {
            LinearProgram? downloaded =
                upload.Stale == StaleCells.Overwrite ? null : await DownloadedAsync(source, key, state.Revision.Revision, cancellation);
            try
            {
                Draft draft = await OwnThread.RunAsync(
                    () => Differences(upload, state.Program, state.Tables(layout), downloaded),
                    cancellation
                );
                return draft with { Notices = [.. draft.Notices, .. Overrides.NoticeOf(state, draft.Changes)] };
            }
            catch (ModelException refusal)
            {
                throw RefusalException.NotApplicable(refusal.Message);
            }
            catch (Formats.ModelFileException refusal)
            {
                throw RefusalException.From(refusal)!;
            }
        };
    }

    /// <returns>The revision from which the sheet came, if that is another of this model, in whichever scenario.</returns>
    private async Task<LinearProgram?> DownloadedAsync(TableSource? source, ScenarioKey target, int latest, CancellationToken cancellation)
    {
        if (source is not { Revision: >= 1 } || source.Model != target.Model)
            return null;
        var key = new ScenarioKey(source.Model, source.Scenario);
        bool isAnother = key == target ? source.Revision < latest : source.Revision <= (await catalog.FindAsync(key, cancellation))?.Latest;
        return isAnother ? (await loader.LoadAsync(key, source.Revision, 0, cancellation)).Program : null;
    }

    /// <param name="downloaded">The model from which the sheet came, if that may differ from the program.</param>
    private static Draft Differences(TableUpload upload, LinearProgram program, TableIndex index, LinearProgram? downloaded)
    {
        TableSource? source = upload.Sheet.Source;
        string name = upload.Table ?? source?.Table ?? throw RefusalException.Unreadable("The sheet is no download, so name its table.");
        TableFigure? named = upload.Figure ?? source?.Figure;
        if (named?.IsInput() == false)
        {
            throw new ModelException(
                $"The {Words.Of(named)} is a result of the plan. Only the cost, rhs, lower and upper can be recorded."
            );
        }
        NamedTable table = index.Require(name, upload.Kind ?? (name == source?.Table ? source.Kind : null), named);
        var (figure, cells, notices) = upload.Sheet.Read(table, named, upload.Column);
        if ((source?.Table, source?.Figure) != (table.Name, figure))
            downloaded = null;

        List<TableCell> differing = cells.FindAll(cell => !Holds(program, table.ItemOf(cell.Entry), cell.Value));
        bool IsStale(TableCell cell) =>
            downloaded?.Find(table.Kind.ItemKind(), program.NameOf(table.ItemOf(cell.Entry))) is { } then
            && Holds(downloaded, then, cell.Value);
        if (differing.FindAll(IsStale) is [var first, ..] stale)
        {
            string cause =
                $"{stale.Count:N0} of the sheet's figures {(stale.Count == 1 ? "has" : "have")} been changed in the scenario "
                + $"since revision {source!.Revision} of '{source.Scenario}', which was downloaded";
            if (upload.Stale is null)
            {
                throw RefusalException.Conflict(
                    $"{first.Cell.Place}: {cause}, starting with this one. "
                        + "Set the option 'stale' to keep those changes, or to overwrite them."
                );
            }
            differing.RemoveAll(IsStale);
            notices = [.. notices, $"{cause}. Those changes are kept."];
        }
        return new(differing.ConvertAll(cell => Setting(figure, program, table.ItemOf(cell.Entry), cell)))
        {
            Notices = notices,
            IsOnlyNotices = differing.Count == 0,
        };

        bool Holds(LinearProgram model, Item item, double value) =>
            figure.InSheet(model, null, item) is { } held
            && (held == value || (double.IsFinite(held) && Math.Abs(held - value) <= SpreadsheetPrecision * Math.Abs(held)));
    }

    /// <summary>The change is tried here, so that a refusal can name its cell.</summary>
    private static Change Setting(TableFigure figure, LinearProgram program, Item item, TableCell given)
    {
        if (
            RelativeValues.IsPercentage(given.Cell)
            && RelativeValues.Objection(given.Cell, figure.InSheet(program, null, item) ?? 0) is { } objection
        )
        {
            throw RefusalException.Unreadable(objection);
        }
        Change change = figure.Setting(program, item, given.Value);
        try
        {
            program.Undo(program.Apply([change]));
            return change;
        }
        catch (ChangeRefusedException refused)
        {
            throw RefusalException.NotApplicable($"{given.Cell.Place}: {refused.Cause.Message}");
        }
    }
}
