using System.Globalization;
using System.Security.Cryptography;
using Scenarios.Model;
using Scenarios.Tables;

namespace Scenarios.Formats.Canonical;

/// <summary>
/// SHA-256 in lower-case hexadecimal. What is hashed is a run of named fields from which absent ones are left out, so that a field
/// can be added without changing any hash made before.
/// </summary>
internal static class Hashes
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
                writer.Field("recordedAt", revision.RecordedAt);
                writer.Field("reason", revision.Reason);
                writer.Field("requestId", revision.RequestId);
                foreach (string notice in revision.Notices)
                    writer.Field("notice", notice);
                foreach (string digest in revision.Content)
                    writer.Field("content", digest);
                writer.Field("merged", revision.Merged);
                writer.Field("reverted", revision.Reverted);
                writer.Field("edits", revision.Edits);
                writer.Field("source", revision.Workbook?.Source);
                writer.Field("workbook", revision.Workbook?.Settings);
                writer.Field("authorId", revision.AuthorId);
            }));

    /// <param name="parent">The hash of the entry before; null for the first.</param>
    public static string Of(JournalFacts entry, string model, string? parent) => Digest(CanonicalWriter.Encode(Form.Journal, writer =>
            {
                writer.Field("parent", parent);
                writer.Field("model", model);
                writer.Field("kind", Word(entry.Kind));
                writer.Field("scenario", entry.Scenario);
                writer.Field("author", entry.Author);
                writer.Field("recordedAt", entry.RecordedAt);
                writer.Field("comment", entry.Comment);
                writer.Field("subject", entry.Subject);
                writer.Field("solve", entry.Solve);
                writer.Field("layout", entry.Layout is null ? null : Digest(CanonicalTables.Encode(entry.Layout)));
                writer.Field("study", entry.Study?.Id);
                writer.Field("content", entry.Study?.Content.Text);
                writer.Field("blocks", entry.Study?.Blocks);
                writer.Field("requestId", entry.Study?.RequestId);
                writer.Field("authorId", entry.AuthorId);
                writer.Field("target", entry.Target);
                if (entry.Policy is not { } policy)
                    return;
                writer.Field("approvals", policy.Approvals);
                writer.Field("separateApprover", policy.SeparateApprover ? "true" : "false");
                foreach (string scenario in policy.Protected)
                    writer.Field("protected", scenario);
                foreach (RevisionLink latest in policy.Latest)
                    writer.Field("latest", latest);
            }));

    /// <summary>One hash for all of a model's history: that of its journal, and of each scenario's last revision and last solve.</summary>
    public static string OfHead(string? journal, IEnumerable<(RevisionLink Latest, string? Solve)> scenarios) =>
        Digest(CanonicalWriter.Encode(Form.Head, writer =>
            {
                writer.Field("journal", journal);
                foreach (var (latest, solve) in scenarios)
                {
                    writer.Field("latest", latest);
                    writer.Field("solve", solve);
                }
            }));

    public static string Of(SolveFacts solve) => Digest(CanonicalWriter.Encode(Form.Solve, writer =>
            {
                writer.Field("revision", solve.Revision);
                writer.Field("parent", solve.Parent);
                writer.Field("status", Word(solve.Status));
                writer.NumberField("objective", solve.Objective);
                writer.Field("start", Word(solve.Start));
                writer.Field("method", Word(solve.Method));
                writer.Field("pivots", solve.Pivots);
                writer.Field("detail", solve.Detail);
                writer.Field("engine", solve.Engine);
                writer.Field("difference", solve.Difference);
                writer.Field("certificate", solve.Certificate);
                writer.Field("trace", solve.Trace);
                writer.Field("tableau", solve.Tableau);
                if (solve.Search is not { } search)
                    return;
                writer.NumberField("bound", search.Bound);
                writer.Field("nodes", search.Nodes);
                writer.Field("proof", Word(search.Proof));
                writer.Field("tree", search.Tree);
            }));

    /// <summary>
    /// Tells a repeat from another request under the same idempotency key. Coefficients come from a JSON object, whose order a
    /// client need not keep from one attempt to the next, so they count in the order of their names.
    /// </summary>
    /// <param name="subject">What the request is about besides its changes, such as the digest of a file.</param>
    public static string OfRequest(string? subject, IReadOnlyList<Instruction> changes, string? reason, int? expectedRevision) =>
        Digest(CanonicalWriter.Encode(Form.Request, writer =>
            {
                writer.Field("subject", subject);
                writer.Field("reason", reason);
                writer.Field("expectedRevision", expectedRevision);
                writer.Text("changes");
                writer.List(changes, instruction =>
                {
                    if (instruction.Change is { } change)
                    {
                        CanonicalChanges.Write(writer, WithTermsByName(change));
                    }
                    else
                    {
                        CanonicalTables.Write(
                            writer,
                            instruction.Input is { } input ? new InputEdit(input.Input, input.Value) : instruction
                        );
                    }
                });
            }));

    private static Change WithTermsByName(Change change) =>
        change.Fields.Coefficients is { } terms
            ? change.Kind.Create(change.Fields with { Coefficients = [.. terms.OrderBy(term => term.Name, StringComparer.Ordinal)] })
            : change;

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();

    private static void Field(this CanonicalWriter writer, string name, string? text)
    {
        if (text is null)
            return;
        writer.Text(name);
        writer.Text(text);
    }

    private static void NumberField(this CanonicalWriter writer, string name, double? number)
    {
        if (number is not { } given)
            return;
        writer.Text(name);
        writer.Number(given);
    }

    private static void Field(this CanonicalWriter writer, string name, long? count) =>
        writer.Field(name, count?.ToString(CultureInfo.InvariantCulture));

    private static void Field(this CanonicalWriter writer, string name, DateTimeOffset time) =>
        writer.Field(name, time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'", CultureInfo.InvariantCulture));

    private static void Field(this CanonicalWriter writer, string name, RevisionLink? link) =>
        writer.Field(name, link is null ? null : FormattableString.Invariant($"{link.Scenario}@{link.Revision}:{link.Hash}"));
}
