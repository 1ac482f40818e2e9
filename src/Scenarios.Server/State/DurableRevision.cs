namespace Scenarios.Server.State;

/// <summary>A revision that is durable.</summary>
/// <param name="Changes">Those of a new revision; null if the request was a repeat and nothing was stored.</param>
internal sealed record DurableRevision(ScenarioKey Key, RevisionRecorded Revision, IReadOnlyList<AppliedChange>? Changes)
{
    /// <summary>Those of a new revision.</summary>
    public IReadOnlyList<RecordedEdit> Edits { get; init; } = [];

    /// <summary>Those of a request that recorded nothing, to be given in place of the revision's own.</summary>
    public IReadOnlyList<string>? Notices { get; init; }

    /// <summary>For a new revision that the worker had before it was durable: its solve, once that is durable too.</summary>
    public Func<SolveRecorded?>? EarlySolve { get; init; }

    public bool IsNew => Changes is not null;

    /// <summary>A change in memory is several times the size of its canonical form.</summary>
    public long EstimatedBytes => 1024 + (8 * Revision.Content().Sum(part => (long)part.Length));
}
