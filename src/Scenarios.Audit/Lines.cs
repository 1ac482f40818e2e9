using System.Text.Json;
using System.Text.Json.Serialization;
using Scenarios.Formats;

namespace Scenarios.Audit;

// These shapes are published in docs/audit.md, and bundles are kept for years. A property may be added; none may be renamed or removed.

/// <param name="Head">Covers the whole history.</param>
/// <param name="Scenarios">The latest revision of each, in the order of the history file.</param>
/// <param name="Files">The SHA-256 of each other file, by name.</param>
/// <param name="PublicKey">In PEM.</param>
internal sealed record Manifest(
    int Format,
    string Model,
    string Head,
    IReadOnlyList<RevisionLink> Scenarios,
    IReadOnlyDictionary<string, string> Files,
    string PublicKey
)
{
    /// <summary>The keys that the server signed with before, oldest first.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<KeyHandover>? EarlierKeys { get; init; }
}

internal sealed record JournalLine(JournalFacts Entry, string Hash);

/// <param name="Changes">As the API gives them, each with what it replaced.</param>
/// <param name="Solve">Null while pending.</param>
internal sealed record RevisionLine(
    string Scenario,
    int Revision,
    string Author,
    DateTimeOffset RecordedAt,
    string? Reason,
    string? RequestId,
    string? RequestDigest,
    IReadOnlyList<string> Notices,
    RevisionLink? Merged,
    int? Reverted,
    string Hash,
    JsonElement Changes,
    SolveLine? Solve
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AuthorId { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<EditLine>? Edits { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WorkbookLine? Workbook { get; init; }

    public RecordedEdit[] ReadEdits() => [.. (Edits ?? []).Select(line => line.ToEdit())];

    public bool IsFirstFormat() =>
        AuthorId is null
        && Edits is null
        && Workbook is null
        && !Changes
            .EnumerateArray()
            .Any(change => change.TryGetProperty("integer", out _) || change.GetProperty("type").ValueEquals("setSearch"));
}

/// <param name="Source">The SHA-256 of the file, by which it is named in the bundle.</param>
internal sealed record WorkbookLine(string Source, WorkbookSettings Settings)
{
    /// <summary>To a writer, it is given at least with the first line that names it.</summary>
    [JsonIgnore]
    public byte[]? File { get; init; }
}

/// <param name="Edit">As it was sent.</param>
/// <param name="First">Where its plain changes start among the revision's, from 0.</param>
internal sealed record EditLine(JsonElement Edit, int First, int Count)
{
    public static EditLine Of(RecordedEdit recorded) => new(JsonChanges.ToElement([recorded.Sent])[0], recorded.First, recorded.Count);

    public RecordedEdit ToEdit() =>
        JsonChanges.ReadInstructions(JsonSerializer.SerializeToElement(new[] { Edit })) is [{ Change: null } edit]
        && JsonElement.DeepEquals(Of(new(edit, First, Count)).Edit, Edit)
            ? new(edit, First, Count)
            : throw new InvalidDataException("An edit is not written as the server writes one.");
}

internal sealed record SolveLine(
    SolveStatus Status,
    double? Objective,
    SolveStart Start,
    SolveMethod Method,
    int Pivots,
    double Milliseconds,
    string? Detail,
    string Engine,
    string Hash,
    SolutionDifference Difference,
    CertificateLine? Certificate,
    PivotTrace? Trace,
    Tableau? Tableau
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SearchLine? Search { get; init; }

    public SolveFacts Facts(string revision, string? parent)
    {
        static string? Digest<T>(T? value, Func<T, byte[]> encode)
            where T : class => value is null ? null : Hashes.Digest(encode(value));
        return new(
            revision,
            parent,
            Status,
            Objective,
            Start,
            Method,
            Pivots,
            Detail,
            Engine,
            Digest(Difference, CanonicalSolution.Encode)!,
            Digest(Certificate?.ToCertificate(), CanonicalSolution.Encode),
            Digest(Trace, CanonicalSimplex.Encode),
            Digest(Tableau, CanonicalSimplex.Encode)
        )
        {
            Search = Search is var (bound, nodes, proof, tree) ? new(bound, nodes, proof, Digest(tree, bytes => bytes)) : null,
        };
    }
}

/// <param name="Tree">In its canonical form, since as JSON it would be ten times the size.</param>
internal sealed record SearchLine(double? Bound, long Nodes, ProofKind Proof, byte[]? Tree)
{
    public SearchReport ToReport() => new(Bound, Nodes, Proof) { Tree = Tree is null ? null : CanonicalTree.Decode(Tree) };
}

/// <summary>One of the three is given.</summary>
internal sealed record CertificateLine(Item? CrossedBounds, SlotValues<double>? Weights, SlotValues<double>? Ray)
{
    public static CertificateLine? Of(Certificate? certificate) =>
        certificate is null
            ? null
            : new((certificate as CrossedBounds)?.Item, (certificate as FarkasVector)?.Weights, (certificate as UnboundedRay)?.Rates);

    public Certificate ToCertificate() =>
        (CrossedBounds, Weights, Ray) switch
        {
            ({ } item, null, null) => new CrossedBounds(item),
            (null, { } weights, null) => new FarkasVector(weights),
            (null, null, { } rates) => new UnboundedRay(rates),
            _ => throw new InvalidDataException("A certificate must be of exactly one kind."),
        };
}

/// <summary>The names of a bundle's files, and how they are spelled.</summary>
internal static class BundleFormat
{
    /// <summary>A bundle that holds nothing newer is written as format 1, so that the first release still verifies it.</summary>
    public const int FirstVersion = 1,
        Version = 2;

    public const string Manifest = "manifest.json",
        Signature = "manifest.sig",
        Model = "model.json",
        Journal = "journal.jsonl",
        History = "history.jsonl";

    public static string WorkbookFile(string digest) => $"workbooks/{digest}.xlsx";

    public static JsonSerializerOptions Json { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            IgnoreReadOnlyProperties = true,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,

            // Anything that a person could read in a line must be something that is checked.
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            AllowDuplicateProperties = false,
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false), new JsonTextConverter() },
        };

    /// <summary>Puts the JSON itself into a line, so that it can be read and queried there.</summary>
    private sealed class JsonTextConverter : JsonConverter<JsonText>
    {
        public override JsonText Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonElement.ParseValue(ref reader).GetRawText());

        public override void Write(Utf8JsonWriter writer, JsonText value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Text);
    }
}
