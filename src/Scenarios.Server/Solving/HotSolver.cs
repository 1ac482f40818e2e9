using Scenarios.Engine;
using Scenarios.Formats.Canonical;
using Scenarios.Server.State;
using Scenarios.Server.Storage;

namespace Scenarios.Server.Solving;

/// <summary>The call into the engine. Tests wrap it, to have a solve that throws or one that lasts as long as they like.</summary>
internal delegate SolveReport SolveCall(CheckedSolver solver, IReadOnlyList<Change> changes, CancellationToken cancellation);

internal sealed record Unsolved(RevisionRecorded Revision, IReadOnlyList<Change> Changes)
{
    public static Unsolved Of(RevisionRecorded revision, IEnumerable<AppliedChange> changes) =>
        new(revision, [.. changes.Select(change => change.Change)]);
}

/// <summary>A scenario's solver, with its factorization, between two solves.</summary>
/// <param name="state">At its last solved revision, or at a revision 1 that is still to be solved. The solver takes it over.</param>
internal sealed class HotSolver(ScenarioState state) : IResident
{
    public static readonly SolveCall PlainCall = (solver, changes, cancellation) => solver.Solve(changes, cancellation);

    private CheckedSolver? _solver;
    private volatile SearchProgress? _progress;

    public ScenarioState State { get; } = state;

    /// <summary>From the state's solve.</summary>
    public SearchStart SearchStart { private get; init; } = new();

    /// <summary>Null unless a search for whole numbers is running. Any thread may read it.</summary>
    public SearchProgress? Progress => _progress;

    public long EstimatedBytes => _solver?.EstimatedBytes ?? State.EstimatedBytes;

    /// <summary>What the last solve threw. After that the solver's state is unknown, and it must not be used again.</summary>
    public Exception? Fault { get; private set; }

    /// <summary>Factorizes and checks the stored basis now, so that the next change need not.</summary>
    public HotSolver Prepared()
    {
        Solver().Prepare();
        return this;
    }

    /// <summary>What replaying the events up to the last solve would give, unless there is a <see cref="Fault"/>.</summary>
    public ScenarioState CopyState() =>
        new(State.Program.Clone(), State.Revision) { Solution = Solver().Solution.Clone(), Solve = State.Solve };

    /// <summary>Solves consecutive revisions and moves the state along, until one of them throws.</summary>
    /// <returns>The last revision that has a solve.</returns>
    public int SolveAll(
        IEnumerable<Unsolved> revisions,
        SolveCall call,
        TimeSpan timeLimit,
        Action<EncodedSolve> report,
        CancellationToken cancellation
    )
    {
        foreach (var (revision, changes) in revisions.TakeWhile(_ => Fault is null))
        {
            EncodedSolve solve = Solve(revision, changes, call, timeLimit, cancellation);
            if (revision is ChangesRecorded recorded)
                State.Reach(recorded);
            State.Reach(solve.Event);
            report(solve);
        }

        return State.Solved;
    }

    /// <summary>Any exception but the caller's cancellation becomes a failed solve, so that no revision can block those after it.</summary>
    private EncodedSolve Solve(
        RevisionRecorded revision,
        IReadOnlyList<Change> changes,
        SolveCall call,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        long started = TimeProvider.System.GetTimestamp();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(timeLimit);
        try
        {
            CheckedSolver solver = Solver();
            solver.SearchOptions = SearchOptions.Within(timeLimit) with { Report = progress => _progress = progress };
            return Record(revision, State.Solve, call(solver, changes, stop.Token), solver.StoredTableau());
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            Fault = error;
            return Failure(
                revision,
                State.Solve,
                Describe(error, timeLimit),
                TimeProvider.System.GetElapsedTime(started).TotalMilliseconds
            );
        }
        finally
        {
            _progress = null;
        }
    }

    /// <summary>Why a solve that threw has failed.</summary>
    public static string Describe(Exception error, TimeSpan timeLimit) =>
        error is OperationCanceledException
            ? $"The solve passed the time limit of {timeLimit.TotalSeconds} seconds."
            : $"The solver stopped with {error.GetType().Name}: {error.Message}";

    /// <summary>It leaves the last good basis as it is.</summary>
    public static EncodedSolve Failure(RevisionRecorded revision, SolveRecorded? before, string detail, double milliseconds) =>
        Record(
            revision,
            before,
            new(
                SolveStatus.Failed,
                null,
                before is null ? SolveStart.Cold : SolveStart.Warm,
                SolveMethod.None,
                0,
                milliseconds,
                detail,
                SolutionDifference.None,
                null,
                null
            ),
            tableau: null
        );

    private CheckedSolver Solver() =>
        _solver ??= new(State.Program, State.Solve is null ? null : State.Solution)
        {
            StartingBasis = State.StartingBasis,
            SearchStart = SearchStart,
        };

    private static EncodedSolve Record(RevisionRecorded revision, SolveRecorded? before, SolveReport report, Tableau? tableau)
    {
        var payloads = new PayloadBatch();
        var solve = new SolveRecorded(
            revision.Revision,
            report.Status,
            // PostgreSQL has no -0, and the answer must be the same now as when it is read back.
            report.Objective + 0.0,
            report.Start,
            report.Method,
            report.Pivots,
            Math.Round(report.Milliseconds, 4),
            report.Detail is null ? null : StoredText.Storable(report.Detail),
            CheckedSolver.Version,
            payloads.Add(CanonicalSolution.Encode(report.Difference)),
            payloads.Add(report.Certificate, CanonicalSolution.Encode),
            payloads.Add(report.Trace, CanonicalSimplex.Encode),
            payloads.Add(tableau, CanonicalSimplex.Encode)
        )
        {
            Search = report.Search is { } search
                ? new(search.Bound, search.Nodes, search.Proof, payloads.Add(search.Tree, CanonicalTree.Encode)) { Fresh = search.Fresh }
                : null,
        };
        return new(solve with { Hash = Hashes.Of(solve.Facts(revision.Hash, before?.Hash)) }, payloads);
    }
}
