using Scenarios.Formats.Canonical;
using Scenarios.Server.Access;
using Scenarios.Server.Revisions;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Histories;

/// <summary>Records a layout in the model's journal. No revision changes.</summary>
internal sealed class LayoutWriter(
    Catalog catalog,
    EventLog log,
    StateReader states,
    LayoutStore layouts,
    WorkbookStore workbooks,
    TimeProvider clock
)
{
    /// <param name="found">The revision whose names the layout is tried on.</param>
    /// <param name="expectedVersion">Refuse it unless that is still the layout's version.</param>
    public Task<LayoutView> PutAsync(
        ClaimsPrincipal caller,
        FoundRevision found,
        Layout layout,
        int? expectedVersion,
        string? reason,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Plan, found.Head.Key.Model);
        ScenarioKey key = found.Head.Key;
        return new JournalStream(key, catalog, log).TransactAsync<JournalEnd, JournalEntryRecorded[], LayoutView>(
            DecideAsync,
            cancellation
        );

        async Task<(LayoutView, JournalEntryRecorded[]?)> DecideAsync(JournalEnd end)
        {
            var (present, version) = await layouts.CurrentAsync(key.Model, cancellation);
            OpenWorkbook? workbook = await workbooks.OpenAsync(found.Entry.Revision, cancellation);
            layout = layout with { Measures = [.. layout.Measures.Select(measure => WithAddress(measure, present, workbook))] };
            TableIndex index = await states.ReadAsync(found, (state, _) => LayoutRules.Check(layout, present, state.Program), cancellation);
            if (version > 0 && CanonicalTables.Encode(present).SequenceEqual(CanonicalTables.Encode(layout)))
                return (TableViews.View(index, version), null);
            if (expectedVersion is { } expected && expected != version)
            {
                throw RefusalException.Conflict(
                    $"The expectedVersion is {expected}, but the layout of '{key.Model}' is at version {version}."
                );
            }
            JournalFacts entry = JournalEnd.Entry(JournalKind.LaidOut, key, found, caller.Person(), reason, clock) with { Layout = layout };
            return (TableViews.View(index, version + 1), end.Chain(key.Model, [entry]));
        }
    }

    /// <summary>A cell is recorded by its address, however it was named. One that the layout has already is kept as it is.</summary>
    private static Measure WithAddress(Measure measure, Layout present, OpenWorkbook? workbook)
    {
        if (measure.Cell is not { } cell || present.Measures.Any(old => old.Cell == cell))
            return measure;
        try
        {
            return measure with
            {
                Cell = $"{workbook?.Book.FindCell(cell) ?? throw new ModelException("The model came from no Solver workbook.")}",
            };
        }
        catch (ModelException refusal)
        {
            throw RefusalException.NotApplicable($"The measure '{measure.Name}': {refusal.Message}");
        }
    }
}
