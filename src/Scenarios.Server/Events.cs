using System.Text.Json.Serialization;
using Scenarios.Formats.Canonical;

namespace Scenarios.Server;

// These shapes are stored, and so is their namespace. A property may be added if events without it still read rightly; none may be renamed
// or removed.

/// <summary>An event of a scenario's stream of revisions.</summary>
internal abstract record RevisionRecorded
{
    /// <summary>The one in which it was made.</summary>
    public required string Scenario { get; init; }

    public required int Revision { get; init; }

    public required string Author { get; init; }

    /// <inheritdoc cref="Person.Id"/>
    public string? AuthorId { get; init; }

    public required DateTimeOffset RecordedAt { get; init; }

    public string? Reason { get; init; }

    public string? RequestId { get; init; }

    /// <summary>Given with <see cref="RequestId"/>, to tell a repeat from another request.</summary>
    public string? RequestDigest { get; init; }

    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>The model's size afterwards.</summary>
    public required ModelSize Size { get; init; }

    public string Hash { get; init; } = "";

    public RevisionLink? Merged { get; init; }

    public int? Reverted { get; init; }

    /// <summary>Given while the model follows a Solver workbook. Each revision has all of it, so it needs no replay.</summary>
    public WorkbookRecorded? Workbook { get; init; }

    public RevisionFacts Facts(string model, string? parent) =>
        new(
            parent,
            model,
            Scenario,
            Revision,
            Author,
            RecordedAt,
            Reason,
            RequestId,
            Notices,
            [.. Content().Select(part => part.Digest)],
            Merged,
            Reverted
        )
        {
            AuthorId = AuthorId,
            Edits = (this as ChangesRecorded)?.Edits?.Digest,
            Workbook = Workbook is var (source, settings) ? (source.Digest, settings.Digest) : null,
        };

    public abstract IReadOnlyList<Payload> Content();
}

/// <param name="Source">The file as it was uploaded.</param>
/// <param name="Settings">Its sheet, and the inputs that differ from the file's.</param>
internal sealed record WorkbookRecorded(Payload Source, Payload Settings);

internal sealed record ModelImported(Payload Model) : RevisionRecorded
{
    /// <summary>It cannot change the optimum, only the way there, so no hash covers it.</summary>
    public Payload? StartingBasis { get; init; }

    public override IReadOnlyList<Payload> Content() => [Model];
}

/// <param name="Pages">Each change with the value that it replaced.</param>
internal sealed record ChangesRecorded(int ChangeCount, IReadOnlyList<Payload> Pages) : RevisionRecorded
{
    /// <summary>The edits that some of the changes came of, as they were sent.</summary>
    public Payload? Edits { get; init; }

    public override IReadOnlyList<Payload> Content() => Pages;
}

/// <summary>The event of a scenario's stream of solves.</summary>
/// <param name="Difference">The basis, values and prices, as their difference from those of the revision before.</param>
internal sealed record SolveRecorded(
    int Revision,
    SolveStatus Status,
    double? Objective,
    SolveStart Start,
    SolveMethod Method,
    int Pivots,
    double Milliseconds,
    string? Detail,
    string Engine,
    Payload Difference,
    Payload? Certificate,
    Payload? Trace,
    Payload? Tableau
)
{
    public string Hash { get; init; } = "";

    /// <summary>Given if the model has integers and the solve did not fail.</summary>
    public SearchRecorded? Search { get; init; }

    public SolveFacts Facts(string revision, string? parent) =>
        new(
            revision,
            parent,
            Status,
            Objective,
            Start,
            Method,
            Pivots,
            Detail,
            Engine,
            Difference.Digest,
            Certificate?.Digest,
            Trace?.Digest,
            Tableau?.Digest
        )
        {
            Search = Search is var (bound, nodes, proof, tree) ? new(bound, nodes, proof, tree?.Digest) : null,
        };
}

/// <summary>What a search for whole numbers adds to a solve.</summary>
internal sealed record SearchRecorded(double? Bound, long Nodes, ProofKind Proof, Payload? Tree)
{
    /// <summary>It cannot change the optimum, only the way to the next one, so no hash covers it.</summary>
    public SearchCost Fresh { get; init; }
}

/// <summary>The event of a model's journal: whatever happens to it other than a revision or a solve.</summary>
internal sealed record JournalEntryRecorded(JournalFacts Entry, string Hash);

internal sealed record ModelSize(int Variables, int Constraints, int Nonzeros)
{
    public static ModelSize Of(LinearProgram program) => new(program.VariableCount, program.ConstraintCount, program.NonzeroCount);
}

/// <summary>A canonical value: in the event if it is short, otherwise in chunks named by its digest.</summary>
internal sealed record Payload(
    string Digest,
    int Length,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] byte[]? Inline
);
