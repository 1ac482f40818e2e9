using Scenarios.Engine;
using Scenarios.Solver.Analysis;

namespace Scenarios.Server.State;

/// <summary>What a scenario's events add up to at one revision. It is changed in place, by one owner at a time.</summary>
internal sealed class ScenarioState(LinearProgram program, RevisionRecorded revision) : IResident
{
    /// <summary>Fetching a revision's two events takes about as long as decoding this many bytes.</summary>
    private const int EventBytes = 4096;

    /// <summary>A snapshot takes a transaction of its own, so frequent ones of a small model would weigh on a busy server.</summary>
    private const int MinReplayBytes = 384 * EventBytes;

    private RecordedBasis? _basis;
    private bool? _hasOtherOptima;
    private (TableIndex Index, int Version)? _tables;

    /// <summary>The model at <see cref="Revision"/>.</summary>
    public LinearProgram Program { get; } = program;

    public RevisionRecorded Revision { get; private set; } = revision;

    /// <summary>The solution at <see cref="Solved"/>.</summary>
    public Solution Solution { get; init; } = new();

    /// <summary>The one that came with the import, if any did.</summary>
    public Solution? StartingBasis { get; init; }

    public SolveRecorded? Solve { get; set; }

    public int Solved => Solve?.Revision ?? 0;

    /// <summary>The last solved revision that the writer has heard of, which it needs no solution for.</summary>
    public int KnownSolved { get; set; }

    /// <summary>What had to be read on top of the snapshot, or of the import, to come this far.</summary>
    public long ReplayBytes { get; set; }

    /// <summary>
    /// Replaying has come to cost as much as reading a snapshot would. So loading never takes more than about two snapshots' time,
    /// however long the history, and snapshots grow no faster than the events do.
    /// </summary>
    public bool IsSnapshotDue =>
        ReplayBytes >= Math.Max(MinReplayBytes, (45L * (Program.VariableSlots + Program.ConstraintSlots)) + (10L * Program.NonzeroCount));

    /// <summary>For a state that is solved up to its revision. It is kept, so that a second question costs only its own work.</summary>
    public RecordedBasis Basis => _basis ??= new(Program.PricedAt(Solution), Solution);

    /// <summary>The solution if it is this revision's and is a plan; otherwise null.</summary>
    public Solution? Plan => Solve?.Objective is not null && Solved == Revision.Revision ? Solution : null;

    public long EstimatedBytes =>
        Program.EstimatedBytes
        + Solution.EstimatedBytes
        + (_basis is null ? 0 : _basis.EstimatedBytes + (Program.HasIntegers ? Program.EstimatedBytes : 0))
        + (_tables?.Index.EstimatedBytes ?? 0)
        + EventBytes;

    /// <summary>It is kept until a name comes or goes. Not to be called while the model holds changes that will be taken back.</summary>
    public TableIndex Tables(ModelLayout layout)
    {
        if (_tables is not var (index, version) || version != layout.Version || !index.Fits(Program))
            _tables = (layout.IndexOf(Program), layout.Version);
        return _tables.Value.Index;
    }

    public Totals Totals(ModelLayout layout) => new(Program, Plan, () => Tables(layout));

    public bool HasOtherOptima(CancellationToken cancellation) => _hasOtherOptima ??= OtherOptima.Exist(Basis, cancellation);

    public ScenarioState Clone() =>
        new(Program.Clone(), Revision)
        {
            Solution = Solution.Clone(),
            Solve = Solve,
            ReplayBytes = ReplayBytes,
            _tables = _tables,
        };

    /// <summary>To be called once <see cref="Program"/> holds the revision's changes.</summary>
    public void Reach(ChangesRecorded revision)
    {
        (Revision, _basis, _hasOtherOptima) = (revision, null, null);
        ReplayBytes += EventBytes + revision.Pages.Sum(page => (long)page.Length);
    }

    /// <summary>To be called once <see cref="Solution"/> holds the solve's difference. The first solve is a full frame already.</summary>
    public void Reach(SolveRecorded solve)
    {
        ReplayBytes += Solve is null ? 0 : solve.Difference.Length;
        (Solve, _basis, _hasOtherOptima) = (solve, null, null);
    }
}
