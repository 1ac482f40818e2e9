using System.Globalization;
using System.Security.Cryptography;
using Scenarios.Model;

namespace Scenarios.Formats.Canonical;

/// <summary>
/// SHA-256 in lower-case hexadecimal. What is hashed is a run of named fields from which absent ones are left out, so that a field
/// can be added without changing any hash made before.
/// </summary>
public static class Hashes
{
    /// <summary>The name by which an event refers to a canonical value.</summary>
    public static string Digest(ReadOnlySpan<byte> canonical) => Convert.ToHexStringLower(SHA256.HashData(canonical));

    public static string Of(RevisionFacts revision) => Digest(CanonicalWriter.Encode(Form.Revision, writer =>
    {
        writer.Field("parent", revision.Parent);
        writer.Field("model", revision.Model);
        writer.Field("scenario", revision.Scenario);
        writer.Field("revision", revision.Revision);
        writer.Field("author", revision.Author);
        writer.Field("recordedAt", revision.RecordedAt.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'", CultureInfo.InvariantCulture));
        writer.Field("reason", revision.Reason);
        writer.Field("requestId", revision.RequestId);
        foreach (string notice in revision.Notices)
            writer.Field("notice", notice);
        foreach (string digest in revision.Content)
            writer.Field("content", digest);
    }));

    public static string Of(SolveFacts solve) => Digest(CanonicalWriter.Encode(Form.Solve, writer =>
    {
        writer.Field("revision", solve.Revision);
        writer.Field("parent", solve.Parent);
        writer.Field("status", Word(solve.Status));
        if (solve.Objective is { } objective)
        {
            writer.Text("objective");
            writer.Number(objective);
        }
        writer.Field("start", Word(solve.Start));
        writer.Field("method", Word(solve.Method));
        writer.Field("pivots", solve.Pivots);
        writer.Field("detail", solve.Detail);
        writer.Field("engine", solve.Engine);
        writer.Field("difference", solve.Difference);
        writer.Field("certificate", solve.Certificate);
        writer.Field("trace", solve.Trace);
        writer.Field("tableau", solve.Tableau);
    }));

    /// <summary>
    /// Tells a repeat from another request under the same idempotency key. Coefficients come from a JSON object, whose order a
    /// client need not keep from one attempt to the next, so they count in the order of their names.
    /// </summary>
    /// <param name="model">The digest of the model, for an import.</param>
    public static string OfRequest(string? model, IReadOnlyList<Change> changes, string? reason, int? expectedRevision) =>
        Digest(CanonicalWriter.Encode(Form.Request, writer =>
        {
            writer.Field("model", model);
            writer.Field("reason", reason);
            writer.Field("expectedRevision", expectedRevision);
            writer.Text("changes");
            writer.List(changes, change => CanonicalChanges.Write(writer, change switch
            {
                AddVariable add => add with { Coefficients = ByName(add.Coefficients) },
                AddConstraint add => add with { Coefficients = ByName(add.Coefficients) },
                _ => change,
            }));
        }));

    private static Term[] ByName(IReadOnlyList<Term> terms) => [.. terms.OrderBy(term => term.Name, StringComparer.Ordinal)];

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();

    private static void Field(this CanonicalWriter writer, string name, string? text)
    {
        if (text is null)
            return;
        writer.Text(name);
        writer.Text(text);
    }

    private static void Field(this CanonicalWriter writer, string name, int? count) =>
        writer.Field(name, count?.ToString(CultureInfo.InvariantCulture));
}
