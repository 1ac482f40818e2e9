using System.Diagnostics;
using System.Text.Json;
using Scenarios.Engine;
using Scenarios.Formats;
using Scenarios.Formats.Canonical;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Revisions;

/// <summary>From stored shapes to published ones, which are kept apart so that either can grow without the other.</summary>
internal static class Views
{
    public static RevisionView Revision(
        ScenarioKey key,
        HistoryEntry entry,
        IEnumerable<AppliedChange> changes,
        IReadOnlyList<RecordedEdit> edits
    )
    {
        RevisionRecorded revision = entry.Revision;
        return new(
            key.Model,
            key.Scenario,
            revision.Revision,
            revision.Author,
            revision.RecordedAt,
            revision.Reason,
            revision.RequestId,
            revision.Hash,
            revision.Notices,
            ChangeCount(revision),
            Changes(changes),
            Solve(entry.Solve)
        )
        {
            AuthorId = revision.AuthorId,
            MadeIn = revision.Scenario,
            Merged = revision.Merged is { } merged ? new(merged.Scenario, merged.Revision) : null,
            Reverted = revision.Reverted,
            Workbook = revision.Workbook?.Source.Digest,
            Edits = Edits(edits.Take(CanonicalChanges.PageSize)),
            EditRuns = [.. edits.Take(CanonicalChanges.PageSize).Select(edit => new ChangeRun(edit.First, edit.Count))],
        };
    }

    /// <summary>Each with its first page of changes, and its edits.</summary>
    public static async Task<RevisionView[]> RevisionsAsync(
        Payloads payloads,
        ScenarioKey key,
        IReadOnlyList<HistoryEntry> entries,
        CancellationToken cancellation
    )
    {
        Payload[] parts = [.. entries.SelectMany(entry => new[] { FirstPage(entry), EditsOf(entry) }).OfType<Payload>()];
        var values = new Queue<byte[]>(await payloads.ReadAsync(parts, cancellation));
        return
        [
            .. entries.Select(entry =>
                Revision(
                    key,
                    entry,
                    FirstPage(entry) is null ? [] : CanonicalChanges.DecodePage(values.Dequeue()),
                    EditsOf(entry) is null ? [] : CanonicalTables.DecodeEdits(values.Dequeue())
                )
            ),
        ];

        static Payload? EditsOf(HistoryEntry entry) => (entry.Revision as ChangesRecorded)?.Edits;
        static Payload? FirstPage(HistoryEntry entry) => entry.Revision is ChangesRecorded { Pages: [var page, ..] } ? page : null;
    }

    /// <param name="latest">The scenario's latest revision.</param>
    public static ApprovalView Approval(string model, JournalEntryRecorded recorded, int latest)
    {
        var (_, scenario, author, recordedAt, comment, (_, revision, hash), solve) = recorded.Entry;
        return new(model, scenario, revision, author, recordedAt, comment, hash, solve!, recorded.Hash, Superseded: latest > revision)
        {
            AuthorId = recorded.Entry.AuthorId,
        };
    }

    public static int ChangeCount(RevisionRecorded revision) => (revision as ChangesRecorded)?.ChangeCount ?? 0;

    /// <summary>
    /// By way of the JSON of Scenarios.Formats, which is the one definition of how a change and its previous value are spelled.
    /// </summary>
    public static ModelChange[] Changes(IEnumerable<AppliedChange> changes) =>
        JsonChanges.ToElement(changes).Deserialize<ModelChange[]>(ContractJson.Options)!;

    public static ModelChange[] Instructions(IReadOnlyList<Instruction> instructions) =>
        JsonChanges.ToElement(instructions).Deserialize<ModelChange[]>(ContractJson.Options)!;

    public static ModelEdit[] Edits(IEnumerable<RecordedEdit> edits) =>
        edits.Select(recorded => recorded.Sent).ToList() is [_, ..] some
            ? JsonChanges.ToElement(some).Deserialize<ModelEdit[]>(ContractJson.Options)!
            : [];

    public static SolveView Solve(SolveRecorded? solve) =>
        solve is null
            ? SolveView.Pending
            : new SolveView(
                State(solve.Status),
                solve.Objective,
                Start(solve.Start),
                Method(solve.Method),
                solve.Pivots,
                solve.Milliseconds,
                solve.Engine,
                solve.Hash,
                solve.Detail
            ).With(solve.Search is var (bound, nodes, proof, _) ? new(bound, nodes, proof) : null);

    /// <summary>For a solve that is not recorded.</summary>
    public static SolveView Solve(SolveReport report) =>
        new SolveView(
            State(report.Status),
            report.Objective,
            Start(report.Start),
            Method(report.Method),
            report.Pivots,
            Math.Round(report.Milliseconds, 4),
            CheckedSolver.Version,
            null,
            report.Detail
        ).With(report.Search);

    public static ProgressView Progress(SearchProgress? progress) =>
        new(SolveState.Pending, progress?.Objective, progress?.Bound, progress?.Gap, progress?.Nodes);

    public static ParameterKind Kind(Aspect aspect) => Enum.Parse<ParameterKind>(aspect.ToString());

    /// <summary>The value of a parameter, whichever kind it is.</summary>
    public static JsonElement? Value(object? value) =>
        value is null
            ? null
            : JsonSerializer.SerializeToElement(value is Bounds bounds ? new { bounds.Lower, bounds.Upper } : value, ContractJson.Options);

    public static StartKind Start(SolveStart start) => start == SolveStart.Warm ? StartKind.Warm : StartKind.Cold;

    public static SolveState State(SolveStatus status) =>
        status switch
        {
            SolveStatus.Optimal => SolveState.Optimal,
            SolveStatus.Infeasible => SolveState.Infeasible,
            SolveStatus.Unbounded => SolveState.Unbounded,
            SolveStatus.Failed => SolveState.Failed,
            SolveStatus.Feasible => SolveState.Feasible,
            _ => throw new UnreachableException(),
        };

    public static BasisState State(BasisStatus status) =>
        status switch
        {
            BasisStatus.Basic => BasisState.Basic,
            BasisStatus.AtLower => BasisState.AtLower,
            BasisStatus.AtUpper => BasisState.AtUpper,
            BasisStatus.Fixed => BasisState.Fixed,
            BasisStatus.Free => BasisState.Free,
            _ => throw new InvalidDataException("The recorded basis lacks an item of the model."),
        };

    public static ItemName Name(ItemKind kind, string name) =>
        new(kind == ItemKind.Variable ? ColumnKind.Variable : ColumnKind.Slack, name);

    public static ItemName Name(LinearProgram program, Item item) => Name(item.Kind, program.NameOf(item));

    public static ItemName? Name(LinearProgram program, Item? item) => item is { } given ? Name(program, given) : null;

    public static ModelChange[] Changes(IEnumerable<Change> changes) => Changes(changes.Select(change => new AppliedChange(change, null)));

    public static MethodKind Method(SolveMethod method) =>
        method switch
        {
            SolveMethod.None => MethodKind.None,
            SolveMethod.Primal => MethodKind.Primal,
            SolveMethod.Dual => MethodKind.Dual,
            SolveMethod.Mixed => MethodKind.Mixed,
            _ => throw new UnreachableException(),
        };

    private static SolveView With(this SolveView view, SearchReport? search) =>
        search is null
            ? view
            : view with
            {
                Bound = search.Bound,
                Gap = SearchLimits.GapBetween(view.Objective, search.Bound),
                Nodes = search.Nodes,
                Proof = search.Proof == ProofKind.Checked ? ProofSource.Checked : ProofSource.Solver,
            };
}
