using Scenarios.Proof;

namespace Scenarios.Audit;

/// <param name="TrustedKey">One or more, in PEM; their successors are trusted too. Without it or a head, a bundle is only shown to agree with itself.</param>
/// <param name="ExpectedHead">The head hash that was noted when the bundle was made.</param>
/// <param name="IsExact">Also test each optimal basis in rational arithmetic.</param>
internal sealed record VerifyOptions(string? TrustedKey = null, string? ExpectedHead = null, bool IsExact = false);

/// <summary>A bundle that holds.</summary>
/// <param name="Signer">The SHA-256 of the public key.</param>
/// <param name="Unanswered">Revisions whose solve is pending or failed, so that there was no answer to check.</param>
/// <param name="OnSolversWord">Revisions with integers whose bound, or lack of a plan, has no proof in the bundle.</param>
/// <param name="Inexact">Each basis that is optimal within the tolerances but not exactly, and by how much.</param>
internal sealed record Verification(
    string Model,
    string Head,
    string Signer,
    int Scenarios,
    int Revisions,
    int Unanswered,
    int OnSolversWord,
    IReadOnlyList<JournalLine> Journal,
    IReadOnlyList<string> Inexact
);

/// <summary>Told of each revision that holds, with the model as it then stands and the canonical form of its content.</summary>
internal delegate void RevisionVisitor(string model, RevisionLine line, LinearProgram program, byte[][] content);

/// <summary>Replays a bundle and checks every hash and answer. The signature comes last, so that a fault is named by its place.</summary>
internal sealed class BundleVerifier
{
    private readonly BundleFiles _files;
    private readonly JournalLine[] _journal;
    private readonly Dictionary<string, RevisionLink> _forks = [];
    private readonly Dictionary<MadeRevision, (string Hash, string? Solve)> _hashes = [];

    /// <summary>The state at each revision from which branches are still to be checked, with their number.</summary>
    private readonly Dictionary<MadeRevision, (Replay? State, int Waiting)> _branchPoints = [];
    private readonly List<(string Place, RevisionLink Link)> _merges = [];
    private readonly Dictionary<MadeRevision, Descent> _descents = [];
    private readonly List<string> _inexact = [];
    private int _unanswered,
        _onSolversWord;

    private BundleVerifier(BundleFiles files) => (_files, _journal) = (files, [.. files.Lines<JournalLine>(BundleFormat.Journal)]);

    /// <exception cref="BundleException">The bundle does not hold.</exception>
    public static Verification Verify(Stream bundle, VerifyOptions options, RevisionVisitor? visit = null)
    {
        using var files = new BundleFiles(bundle);
        return BundleFiles.At(BundleFormat.Manifest, () => new BundleVerifier(files).Run(options, visit));
    }

    private static string Place(string scenario, int revision) => $"Revision {revision} of '{scenario}'";

    /// <param name="studies">What each study so far is of; null once it has ended.</param>
    private static bool TakeStudy(JournalFacts entry, List<RevisionLink?> studies)
    {
        switch (entry.Kind, entry.Study)
        {
            case (JournalKind.StudyStarted, { Blocks: >= 0, Id: var id }) when id == studies.Count + 1:
                studies.Add(entry.Subject);
                return true;
            case (JournalKind.StudyEnded, { Id: var id }) when studies.ElementAtOrDefault(id - 1) == entry.Subject:
                studies[id - 1] = null;
                return true;
            default:
                return entry is { Kind: not (JournalKind.StudyStarted or JournalKind.StudyEnded), Study: null };
        }
    }

    private Verification Run(VerifyOptions options, RevisionVisitor? visit)
    {
        Manifest manifest = _files.Manifest;
        CheckJournalChain();
        using IEnumerator<RevisionLine> lines = _files.Lines<RevisionLine>(BundleFormat.History).GetEnumerator();
        if (!manifest.Scenarios.Select(latest => latest.Scenario).SequenceEqual(_forks.Keys.Prepend("base")))
            throw new BundleException($"The scenarios in {BundleFormat.Manifest} are not those of {BundleFormat.Journal}.");
        (RevisionLink, string?)[] ends =
        [
            .. manifest.Scenarios.Select(latest => (latest, CheckScenario(latest, lines, options.IsExact, visit))),
        ];
        if (lines.MoveNext())
        {
            throw new BundleException(
                $"{Place(lines.Current.Scenario, lines.Current.Revision)} lies past the end that {BundleFormat.Manifest} gives."
            );
        }
        CheckLinks();
        new PolicyCheck(_descents, Owner).Run(_journal.Select(line => line.Entry), manifest.Scenarios);

        string head = Hashes.OfHead(_journal.LastOrDefault()?.Hash, ends);
        if (head != manifest.Head)
        {
            throw new BundleException(
                $"The history does not end at the head in {BundleFormat.Manifest}: "
                    + "a last solve or journal entry is missing or was replaced."
            );
        }
        if (options.ExpectedHead is { } expected && !head.Equals(expected, StringComparison.OrdinalIgnoreCase))
            throw new BundleException($"The head is {head}, and not the expected one.");
        return new(
            manifest.Model,
            head,
            _files.CheckSignature(options.TrustedKey),
            ends.Length,
            _hashes.Count,
            _unanswered,
            _onSolversWord,
            _journal,
            _inexact
        );
    }

    private void CheckJournalChain()
    {
        List<RevisionLink?> studies = [];
        foreach (var (index, (entry, hash)) in _journal.Index())
        {
            if (Hashes.Of(entry, _files.Manifest.Model, index == 0 ? null : _journal[index - 1].Hash) != hash)
            {
                throw new BundleException(
                    $"Entry {index + 1} of the journal, on revision {entry.Subject.Revision} of '{entry.Subject.Scenario}', "
                        + "does not match its hash."
                );
            }
            if (entry.Layout is null == (entry.Kind == JournalKind.LaidOut))
                throw new BundleException($"Entry {index + 1} of the journal lacks its layout, or has one where none belongs.");
            if (!TakeStudy(entry, studies))
            {
                throw new BundleException(
                    $"Entry {index + 1} of the journal starts or ends a study out of turn, or has one where none belongs."
                );
            }

            if (entry.Kind != JournalKind.Branched)
                continue;
            if (
                entry.Scenario == "base"
                || (entry.Subject.Scenario != "base" && !_forks.ContainsKey(entry.Subject.Scenario))
                || !_forks.TryAdd(entry.Scenario, entry.Subject)
            )
            {
                throw new BundleException($"Entry {index + 1} of the journal makes a scenario twice, or from one that does not exist.");
            }
            var point = Owner(entry.Subject);
            _branchPoints[point] = (null, _branchPoints.GetValueOrDefault(point).Waiting + 1);
        }
    }

    /// <returns>The hash of its last solve.</returns>
    private string? CheckScenario(RevisionLink latest, IEnumerator<RevisionLine> lines, bool isExact, RevisionVisitor? visit)
    {
        Replay replay = Start(latest.Scenario);
        while (replay.Revision < latest.Revision)
        {
            string place = Place(latest.Scenario, replay.Revision + 1);
            RevisionLine line = lines.MoveNext()
                ? lines.Current
                : throw new BundleException($"{place} is missing: the history ends before it.");
            if ((line.Scenario, line.Revision) != (latest.Scenario, replay.Revision + 1))
            {
                throw new BundleException(
                    $"{place} is missing or out of order: revision {line.Revision} of '{line.Scenario}' stands in its place."
                );
            }
            byte[][] content = BundleFiles.At(place, () => replay.Take(line));
            if (line.Workbook is { } workbook)
                line = line with { Workbook = workbook with { File = _files.Workbook(workbook.Source) } };
            var made = new MadeRevision(line.Scenario, line.Revision);
            RevisionLink?[] parents = [line.Revision == 1 ? null : new(line.Scenario, line.Revision - 1, ""), line.Merged];
            _descents[made] = new(new(line.Author, line.AuthorId), [.. parents.OfType<RevisionLink>().Select(Owner)], line.Merged);
            _hashes[made] = (line.Hash, line.Solve?.Hash);
            _unanswered += line.Solve is null or { Status: SolveStatus.Failed } ? 1 : 0;
            _onSolversWord += line.Solve?.Search?.Proof == ProofKind.Solver ? 1 : 0;
            if (line.Merged is { } merged)
                _merges.Add((place, merged));
            if (isExact && line.Solve?.Status == SolveStatus.Optimal && Inexactness(replay) is { } finding)
                _inexact.Add($"{place}: {finding}");
            if (_branchPoints.TryGetValue(made, out var point))
                _branchPoints[made] = (replay.Branch(), point.Waiting);
            visit?.Invoke(_files.Manifest.Model, line, replay.Program, content);
        }

        return replay.Hash == latest.Hash
            ? replay.SolveHash
            : throw new BundleException($"{Place(latest.Scenario, latest.Revision)} is not the one that {BundleFormat.Manifest} names.");
    }

    private Replay Start(string scenario)
    {
        if (!_forks.TryGetValue(scenario, out RevisionLink? fork))
            return new(_files.Manifest.Model, _files.Model(), new());
        var (state, waiting) = _branchPoints[Owner(fork)];
        _branchPoints[Owner(fork)] = (waiting > 1 ? state : null, waiting - 1);
        return state?.Branch()
            ?? throw new BundleException($"{Place(fork.Scenario, fork.Revision)} is missing, though '{scenario}' was branched from it.");
    }

    /// <summary>A branch shares the revisions up to its fork with its parent.</summary>
    private MadeRevision Owner(RevisionLink link)
    {
        string scenario = link.Scenario;
        while (_forks.TryGetValue(scenario, out RevisionLink? fork) && link.Revision <= fork.Revision)
            scenario = fork.Scenario;
        return new(scenario, link.Revision);
    }

    private void CheckLinks()
    {
        var links = _merges
            .Select(merge => (merge.Place, merge.Link, Solve: (string?)null))
            .Concat(
                _journal.SelectMany(
                    (line, index) =>
                        (line.Entry.Policy?.Latest ?? [])
                            .Append(line.Entry.Target)
                            .OfType<RevisionLink>()
                            .Select(link => (Link: link, Solve: (string?)null))
                            .Prepend((Link: line.Entry.Subject, line.Entry.Solve))
                            .Select(bound => ($"Entry {index + 1} of the journal", bound.Link, bound.Solve))
                )
            );
        foreach (var (place, link, solve) in links)
        {
            if (!_hashes.TryGetValue(Owner(link), out var found) || found.Hash != link.Hash || (solve is not null && solve != found.Solve))
            {
                throw new BundleException(
                    $"{place} is bound to a revision {link.Revision} of '{link.Scenario}' that is not the one in this bundle."
                );
            }
        }
    }

    private static string? Inexactness(Replay replay)
    {
        try
        {
            var violations = new ExactBasis(replay.Priced, replay.Solution, []).Violations().ToList();
            if (violations.Count == 0)
                return null;
            var (item, isPrimal, amount) = violations.MaxBy(violation => violation.Amount);
            string fault = isPrimal ? "is outside its bounds" : "has a price of the wrong sign";
            return FormattableString.Invariant($"'{replay.Program.NameOf(item)}' {fault} by {amount.ToDouble():G3}.");
        }
        catch (ArithmeticException singular)
        {
            return singular.Message;
        }
    }
}
