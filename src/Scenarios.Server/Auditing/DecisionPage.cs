using System.Globalization;
using Scenarios.Formats.Canonical;

namespace Scenarios.Server.Auditing;

/// <summary>Writes a decision record as one HTML page that needs nothing else, for printing or filing.</summary>
internal static class DecisionPage
{
    /// <summary>The page carries this itself, so that it also holds for a saved copy.</summary>
    public const string ContentPolicy = "default-src 'none'; style-src 'unsafe-inline'";

    private const int MaxChangesOfStep = 12,
        MaxCauses = 15;

    private static readonly Html Style = $$"""
        @page { margin: 18mm }
        body { font: 11pt/1.45 system-ui, sans-serif; color: #1c2430; max-width: 58em; margin: 2em auto; padding: 0 1em }
        h1 { font-size: 1.5em; margin: 0 } h2 { font-size: 1.1em; margin: 1.6em 0 .3em; break-after: avoid }
        table { width: 100%; border-collapse: collapse; margin: .5em 0 } tr { break-inside: avoid }
        th, td { text-align: left; vertical-align: top; padding: .3em .8em .3em 0; border-bottom: 1px solid #d5dae1; overflow-wrap: anywhere }
        td:first-child, th { overflow-wrap: break-word } th, small { color: #556070; font-weight: normal; font-size: .85em } small { display: block }
        .number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums } .who { width: 13em }
        bdi { white-space: pre-wrap } code { font-size: .8em }
        @media screen and (max-width: 600px) { body { font-size: 9pt } tr { display: flex; flex-wrap: wrap } td, th { flex: auto } }
        """;

    public static string Write(DecisionRecord record)
    {
        var (revision, approved) = (record.Revision, record.Approved);
        string title = $"Decision record: {revision.Model}, {Name(revision)}";
        return Html.Of(
                $"""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="{ContentPolicy}">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{title}</title>
                <style>{Style}</style>
                </head>
                <body><main>
                <h1>{title}</h1>
                <p>Against {Name(record.Before)}.{(
                    approved.Hash == revision.Hash ? "" : $" It merges {Name(approved)}{(record.Approvals.Count == 0 ? "" : ", which was approved")}."
                )}</p>
                <h2>Effect</h2>
                {Effect(record)}
                <h2>Who changed what, and why</h2>
                {Steps(record)}
                <h2>Who approved</h2>
                {Approvals(record)}
                    <h2>Hashes</h2>
                <p>Each is in the model's audit bundle, which <code>scenarios verify</code> checks. This page itself is not signed.</p>
                <table>{Hashes(record).Select(HashRow)}</table>
                    </main></body>
                </html>

                """
            )
            .ToString();
    }

    private static Html Effect(DecisionRecord record)
    {
        ComparisonView effect = record.Effect;
        static Html Move(string name, string from, string to, double? change) =>
            $"""<tr><td><bdi>{name}</bdi></td><td class="number">{from}</td><td class="number">{to}</td><td class="number">{Signed(change)}</td></tr>""";
        static string Result(ComparedRevision side) =>
            side.Objective is null ? $"{side.Status}".ToLowerInvariant() : Number(side.Objective);

        List<(string Name, double? Share)> causes =
            effect.Parameters.Count <= MaxCauses
                ?
                [
                    .. effect.Parameters.Select(move =>
                        (
                            move.Members is null
                                ? $"{move.Name()}, from {ParameterText.Value(move.Kind, move.From, Spell)} to {ParameterText.Value(move.Kind, move.To, Spell)}"
                                : move.Name(),
                            move.Contribution
                        )
                    ),
                ]
                : [.. effect.Groups!.Select(group => ($"{group.Name()} ({Number(group.Count)} inputs)", group.Contribution))];
        if (causes.Count > MaxCauses)
        {
            causes =
            [
                .. causes.Take(MaxCauses),
                (
                    $"{Number(causes.Count - MaxCauses)} smaller ones",
                    effect.ObjectiveDelta is null ? null : causes.Skip(MaxCauses).Sum(cause => cause.Share)
                ),
            ];
        }
        return $"""
            <table>
            <tr><th></th><th class="number">Before</th><th class="number">After</th><th class="number">Change</th></tr>
            {Move("Objective", Result(effect.From), Result(effect.To), effect.ObjectiveDelta)}
            {effect.Measures.Select(move => Move(move.Name, Number(move.From), Number(move.To), move.To - move.From))}
            </table>
            {(record.Revision.Solve.Assurance(Spell) is { } assurance ? Html.Of($"<p>{assurance}</p>") : null)}
            <table>
            <tr><th>{(causes.Count == 0 ? "No input differs." : "What differs")}</th><th class="number">Share of the change</th></tr>
            {causes.Select(cause => Html.Of($"""<tr><td><bdi>{cause.Name}</bdi></td><td class="number">{Signed(cause.Share)}</td></tr>"""))}
            </table>
            {(
                effect.Unique
                    ? null
                    : Html.Of($"<small>Several plans are equally good on the way, so another split would be just as right.</small>")
            )}
            """;
    }

    private static Html Steps(DecisionRecord record)
    {
        static Html Step(RevisionView step) =>
            $"""
                <tr>{Who(step.Author, step.AuthorId, step.RecordedAt)}<td><strong><bdi>{step.Reason ?? "No reason given"}</bdi></strong><br>
                <bdi>{step.Summary(MaxChangesOfStep, Spell)}</bdi>
                <small>{Name(step)}{(
                    step.Merged is { } merged ? $", which merges revision {merged.Revision} of {merged.Scenario}" : ""
                )}</small></td></tr>
                """;
        int unlisted = record.StepCount - record.Steps.Count;
        return $"""
            {(
                unlisted == 0
                    ? null
                    : Html.Of($"<p>{Number(unlisted)} earlier revisions are not listed. The audit bundle has them all.</p>")
            )}
            <table>{record.Steps.DefaultIfEmpty(record.Revision).Select(Step)}</table>
            """;
    }

    private static Html Approvals(DecisionRecord record)
    {
        Html Row(JournalFacts given) =>
            $"""
                <tr>{Who(given.Author, given.AuthorId, given.RecordedAt)}<td><bdi>{given.Comment}</bdi>
                <small>{(
                    record.Counted.Any(given.Person().IsSameAs) ? "" : "This does not count: they wrote part of it."
                )}</small></td></tr>
                """;
        PolicyView policy = record.Policy;
        bool fallsShort = policy.Protected.Count > 0 && record.Counted.Count < policy.Approvals;
        return $"""
            <table>{record.Approvals.Select(given => Row(given.Entry))}</table>
            <p>{(record.Approvals.Count == 0 ? "Nobody. " : "")}{(
                policy.Version == 0 ? "The model had no policy." : $"The policy then: {policy.Describe()}"
            )}
            <strong>{(fallsShort ? $"This has only {record.Counted.Count} of the {policy.Approvals} approvals needed." : "")}</strong></p>
            """;
    }

    private static Html HashRow((string Of, string? Hash) row) =>
        $"""<tr><td>{row.Of}</td><td><code class="hash">{row.Hash}</code></td></tr>""";

    private static IEnumerable<(string Of, string? Hash)> Hashes(DecisionRecord record) =>
        new[] { record.Revision, record.Approved, record.Before }
            .DistinctBy(revision => revision.Hash)
            .SelectMany(revision =>
                new[] { ($"Inputs, {Name(revision)}", revision.Hash), ($"Result, {Name(revision)}", revision.Solve.Hash) }
            )
            .Concat(record.Approvals.Select(given => ($"Approval by {given.Entry.Author}", (string?)given.Hash)));

    private static Html Who(string name, string? id, DateTimeOffset time) =>
        $"""<td class="who"><bdi>{name}</bdi><small>{time.UtcDateTime.ToString("d MMM yyyy HH:mm 'UTC'", CultureInfo.InvariantCulture)}</small><small class="hash">{id}</small></td>""";

    private static string Name(RevisionView revision) => $"revision {revision.Revision} of {revision.MadeIn}";

    private static string Spell(double number) => Number(number);

    /// <summary>To ten digits, with thousands marked.</summary>
    private static string Number(double? number) =>
        number switch
        {
            null => "–",
            double value when Math.Abs(value) is >= 1000 and < 1e15 => double.Parse($"{value:G10}", CultureInfo.InvariantCulture)
                .ToString("#,0.######", CultureInfo.InvariantCulture),
            double value => (value + 0.0).ToString("G10", CultureInfo.InvariantCulture),
        };

    private static string Signed(double? number) => number > 0 ? $"+{Number(number)}" : Number(number);
}
