using Scenarios.Formats;
using Scenarios.Formats.Canonical;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Revisions;

/// <summary>What a revision is to hold.</summary>
internal sealed record Draft(IReadOnlyList<Change> Changes)
{
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>There is nothing to record, and the caller is only to hear the notices.</summary>
    public bool IsOnlyNotices { get; init; }

    public IReadOnlyList<RecordedEdit> Edits { get; init; } = [];

    public RevisionLink? Merged { get; init; }

    /// <summary>For a protected scenario: the end of the journal by which this merge meets the policy. It holds while that is the end.</summary>
    public JournalEnd? Clearance { get; init; }

    /// <summary>The workbook that the model follows afterwards, or none. Null if that is as before.</summary>
    public WorkbookDraft? Workbook { get; init; }

    public int? Reverted { get; init; }

    /// <summary>Its changes bring back what was recorded before, so the rules for new names do not apply to them.</summary>
    public bool IsFromHistory => Merged is not null || Reverted is not null;

    /// <summary>Given with an idempotency key. The writer fills it in.</summary>
    public string? RequestDigest { get; init; }
}

internal sealed record WorkbookDraft(OpenWorkbook? Next);

/// <summary>Works out a revision from a model, which it leaves as it is. Null means that there is nothing to do.</summary>
internal delegate Task<Draft?> Proposal(ScenarioState state);

/// <summary>Turns requests into events, or refuses them. Nothing here touches the database or a clock.</summary>
internal static class Decisions
{
    public static ModelImported Import(
        ScenarioKey key,
        ImportedModel file,
        OpenWorkbook? workbook,
        Submission submission,
        DateTimeOffset now,
        PayloadBatch payloads
    )
    {
        var (program, notices) = file;
        Payload model = payloads.Add(CanonicalModel.Encode(program));
        WorkbookRecorded? source = workbook?.Record(null, payloads);
        var import = new ModelImported(model)
        {
            Scenario = key.Scenario,
            Revision = 1,
            Author = submission.Author.Name,
            AuthorId = submission.Author.Id,
            RecordedAt = ToMicrosecond(now),
            Reason = submission.Reason,
            RequestId = submission.RequestId,
            RequestDigest = submission.Digest(model.Digest + source?.Source.Digest, []),
            Workbook = source,
            Notices = [.. notices.Select(StoredText.Storable)],
            Size = ModelSize.Of(program),
            StartingBasis = payloads.Add(file.StartingBasis?.ToFrame(), CanonicalSolution.Encode),
        };
        return import with { Hash = Hashes.Of(import.Facts(key.Model, parent: null)) };
    }

    /// <summary>Applies the changes to the state's model. After a refusal the model is as it was.</summary>
    public static NewRevision Change(
        ScenarioKey key,
        ScenarioState state,
        Draft draft,
        Submission submission,
        DateTimeOffset now,
        int maxNonzeros
    )
    {
        RevisionRecorded parent = state.Revision;
        AppliedChanges applied = Apply(state.Program, draft.Changes, draft.IsFromHistory);
        var size = ModelSize.Of(state.Program);
        if (Math.Max(size.Nonzeros, Math.Max(size.Variables, size.Constraints)) > maxNonzeros)
        {
            state.Program.Undo(applied);
            throw RefusalException.TooLarge(
                $"The model would have more than the limit of {maxNonzeros:N0} nonzeros, variables or constraints."
            );
        }

        // A clock can stand still, be set back, or differ between machines.
        DateTimeOffset earliest = parent.RecordedAt.AddTicks(TimeSpan.TicksPerMicrosecond);
        var payloads = new PayloadBatch();
        var recorded = new ChangesRecorded(draft.Changes.Count, [.. CanonicalChanges.EncodePages(applied.Changes).Select(payloads.Add)])
        {
            Scenario = key.Scenario,
            Revision = parent.Revision + 1,
            Author = submission.Author.Name,
            AuthorId = submission.Author.Id,
            RecordedAt = now < earliest ? earliest : ToMicrosecond(now),
            Reason = submission.Reason,
            RequestId = submission.RequestId,
            RequestDigest = draft.RequestDigest,
            Notices = [.. draft.Notices.Select(StoredText.Storable)],
            Merged = draft.Merged,
            Reverted = draft.Reverted,
            Workbook = draft.Workbook is null ? parent.Workbook : draft.Workbook.Next?.Record(parent.Workbook, payloads),
            Edits = payloads.Add(CanonicalTables.Encode(draft.Edits), canonical => canonical),
            Size = size,
        };
        return new(recorded with { Hash = Hashes.Of(recorded.Facts(key.Model, parent.Hash)) }, applied, payloads)
        {
            Clearance = draft.Clearance,
        };
    }

    /// <param name="latest">0 if the scenario does not exist.</param>
    public static void Expect(ScenarioKey key, Submission submission, int latest)
    {
        if (submission.ExpectedRevision is { } expected && expected != latest)
            throw RefusalException.Conflict($"The expectedRevision is {expected}, but the latest revision of '{key}' is {latest}.");
    }

    public static RefusalException Protected(ScenarioKey key, string advice = "Make the change in a branch, and propose that.") =>
        RefusalException.Forbidden($"The policy's rule 'protected' lets '{key}' take only merges of an approved revision. {advice}");

    /// <summary>Refuses unless the request that made <paramref name="earlier"/> was the same.</summary>
    public static void Repeat(RevisionRecorded earlier, string? requestDigest)
    {
        if (earlier.RequestDigest != requestDigest)
        {
            throw RefusalException.Conflict(
                $"The Idempotency-Key '{earlier.RequestId}' was used for another request, which made revision {earlier.Revision}."
            );
        }
    }

    /// <exception cref="RefusalException">A change does not apply. The model is as it was.</exception>
    public static AppliedChanges Apply(LinearProgram program, IReadOnlyList<Change> changes, bool isFromHistory = false)
    {
        try
        {
            return isFromHistory ? program.Apply(changes) : program.ApplyNew(changes);
        }
        catch (ChangeRefusedException refused) when (refused.Cause is UnknownNameException unknown)
        {
            // The names known to a change include those that the changes before it added, and not those that they removed.
            AppliedChanges before = program.Apply([.. changes.Take(refused.Index)]);
            var explained = new ChangeRefusedException(refused.Index, NearestName.Explain(unknown, program));
            program.Undo(before);
            throw RefusalException.NotApplicable(explained.Message).About(refused.Index);
        }
        catch (ChangeRefusedException refused)
        {
            throw RefusalException.NotApplicable(refused.Message).About(refused.Index);
        }
    }

    public static DateTimeOffset ToMicrosecond(DateTimeOffset time) =>
        new(time.UtcTicks - (time.UtcTicks % TimeSpan.TicksPerMicrosecond), TimeSpan.Zero);
}
