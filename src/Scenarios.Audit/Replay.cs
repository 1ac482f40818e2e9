using System.Text.Json;
using Scenarios.Formats;
using Scenarios.Proof;

namespace Scenarios.Audit;

/// <summary>One scenario as far as it has been checked. Whatever does not hold is an <see cref="InvalidDataException"/>.</summary>
internal sealed class Replay(string model, LinearProgram program, Solution solution)
{
    private readonly AnswerCheck _check = new(program, solution);

    public LinearProgram Program => program;

    public Solution Solution => solution;

    /// <summary>The linear program of which the solution is the optimum.</summary>
    public LinearProgram Priced => program.PricedAt(solution);

    public int Revision { get; private set; }

    public string? Hash { get; private set; }

    public string? SolveHash { get; private set; }

    private DateTimeOffset RecordedAt { get; set; }

    private bool IsPending { get; set; }

    public Replay Branch() =>
        new(model, program.Clone(), solution.Clone())
        {
            Revision = Revision,
            Hash = Hash,
            SolveHash = SolveHash,
            RecordedAt = RecordedAt,
            IsPending = IsPending,
        };

    /// <returns>The canonical form of what the revision holds: the model, or the pages of its changes.</returns>
    public byte[][] Take(RevisionLine line)
    {
        AppliedChanges applied = program.Apply(JsonChanges.Read(line.Changes));
        _check.Notice(applied);
        Require(line.Revision > 1 || applied.Changes.Count == 0, "An import has no changes.");
        Require(
            JsonElement.DeepEquals(JsonChanges.ToElement(applied.Changes), line.Changes),
            "A change's previous value is not what the model held."
        );
        byte[][] content = line.Revision == 1 ? [CanonicalModel.Encode(program)] : [.. CanonicalChanges.EncodePages(applied.Changes)];
        RecordedEdit[] edits = line.ReadEdits();
        var facts = new RevisionFacts(
            Hash,
            model,
            line.Scenario,
            line.Revision,
            line.Author,
            line.RecordedAt,
            line.Reason,
            line.RequestId,
            line.Notices,
            [.. content.Select(part => Hashes.Digest(part))],
            line.Merged,
            line.Reverted
        )
        {
            AuthorId = line.AuthorId,
            Edits = CanonicalTables.Encode(edits) is { } encoded ? Hashes.Digest(encoded) : null,
            Workbook = line.Workbook is var (source, settings) ? (source, Hashes.Digest(CanonicalWorkbook.Encode(settings))) : null,
        };
        Require(Hashes.Of(facts) == line.Hash, "Its inputs, author, time or reason do not match its hash.");
        RequireExplained(edits, applied.Changes);
        Require(line.RecordedAt > RecordedAt, "It is not later than the revision before.");
        (Revision, Hash, RecordedAt) = (line.Revision, line.Hash, line.RecordedAt);
        Require(line.Solve is null || !IsPending, "It is solved, but the revision before is not.");
        IsPending = line.Solve is null;
        if (line.Solve is { } solve)
            Take(solve);
        return content;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw new InvalidDataException(otherwise);
    }

    private static void RequireExplained(RecordedEdit[] edits, IReadOnlyList<AppliedChange> changes)
    {
        int end = 0;
        foreach (var (index, (sent, first, count)) in edits.Index())
        {
            Require(
                first >= end
                    && count >= 0
                    && count <= changes.Count - first
                    && changes.Skip(first).Take(count).All(change => sent.Edit?.Explains(change) != false),
                $"The changes that are recorded for edit {index + 1} are not what it gives."
            );
            end = first + count;
        }
    }

    private static bool Fits<T>(SlotValues<T> entries, int slots) =>
        entries.Slots.Length == entries.Values.Length && (entries.Count == 0 || entries.Slots[^1] < slots);

    private void Take(SolveLine solve)
    {
        var (values, prices, variables, constraints) = solve.Difference;
        Require(Hashes.Of(solve.Facts(Hash!, SolveHash)) == solve.Hash, "Its result does not match its solve's hash.");
        Require(
            Fits(values, program.VariableSlots)
                && Fits(variables, program.VariableSlots)
                && Fits(prices, program.ConstraintSlots)
                && Fits(constraints, program.ConstraintSlots),
            "Its result names a variable or constraint that the model does not have."
        );
        SolveHash = solve.Hash;
        solution.Apply(solve.Difference);
        _check.Notice(solve.Difference);
        Require(
            solve.Objective is not null == solve.Status is SolveStatus.Optimal or SolveStatus.Feasible,
            "Only an optimal or feasible result has an objective, and it must."
        );
        Require(
            solve.Search is not null == (program.HasIntegers && solve.Status != SolveStatus.Failed),
            "Only an answer for a model with integers comes of a search, and it must."
        );
        if (solve.Status == SolveStatus.Failed)
            return;

        Certificate? certificate = solve.Certificate?.ToCertificate();
        string? fault = solve.Search is { } search
            ? SearchCheck.Fault(program, solution, solve.Status, certificate, search.ToReport(), solve.Objective)
            : _check.Verify(solve.Status, certificate).Fault;
        Require(fault is null, $"The recorded answer is not {solve.Status.ToString().ToLowerInvariant()}. {fault}");
        if (solve.Objective is { } objective)
        {
            Require(
                Math.Abs(objective - _check.Objective) <= 1e-9 * (1 + Math.Abs(_check.Objective)),
                $"The objective is recorded as {objective}, but the plan gives {_check.Objective}."
            );
        }
        if (solve.Tableau is { } tableau && TableauCheck.Verify(Priced, solution, tableau).Fault is { } cause)
            throw new InvalidDataException(cause);
    }
}
