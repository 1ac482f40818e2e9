using Scenarios.Solver.Resident;
using Scenarios.Solver.Simplex;

namespace Scenarios.Solver;

/// <summary>
/// A sparse revised simplex that stays with one model. It keeps the scaled matrix, the factorization and the edge weights from one
/// solve to the next, takes changes as differences, and gives its answers as differences. Not safe for several threads.
/// </summary>
internal sealed class ResidentSolver
{
    private readonly ScaledModel _model;
    private readonly SimplexState _state;
    private readonly Optimizer _optimizer;
    private readonly EditFollower _follower;
    private readonly SolutionWriter _writer;
    private readonly SortedSet<int> _crossed = [];
    private readonly Bookmark _mark;
    private TraceRecorder? _recorder;
    private Approach _approach;

    private ResidentSolver(ScaledModel model, SimplexState state, Approach approach)
    {
        (_model, _state, _approach) = (model, state, approach);
        (_optimizer, _follower, _writer) = (new(_state), new(_model, _state), new(_model, _state));
        _mark = new(_state);
        _writer.ForgetRecord();
        for (int variable = 0; variable < _model.Problem.VariableCount; variable++)
        {
            if (_model.Problem.Lower[variable] > _model.Problem.Upper[variable])
                _crossed.Add(variable);
        }
    }

    public long EstimatedBytes => _state.Bytes + _optimizer.Start.Bytes + _mark.Bytes + (16L * _model.Problem.VariableCapacity);

    /// <summary>Starts from a recorded basis, which is repaired if it does not fit the model.</summary>
    /// <param name="additions">How many variables and constraints are about to be added.</param>
    public static ResidentSolver Warm(LinearProgram program, Solution start, int additions = 0)
    {
        var model = new ScaledModel(program, additions);
        return new(model, StartingBasis.Recorded(model, start), Approach.Near);
    }

    /// <summary>
    /// Starts from nothing. If the model can be made smaller, most of the pivots are made here, and <see cref="Solve"/> finishes.
    /// </summary>
    public static ResidentSolver Cold(LinearProgram program, CancellationToken cancellation = default)
    {
        var model = new ScaledModel(program, 0);
        var (state, approach) = ColdStart.Begin(model.Problem, Tableau.IsStored(program), cancellation);
        return new(model, state, approach);
    }

    /// <summary>Whether so many variables and constraints can be added. If not, start a new solver from this one's solution.</summary>
    public bool HasRoomFor(int additions) => _model.HasRoomFor(additions);

    /// <summary>Catches up with changes that the model has taken since the last solve.</summary>
    public void Follow(AppliedChanges applied)
    {
        _follower.Follow(applied.Edits);
        FollowCrossings(applied);
    }

    /// <summary>Remembers the present state, for <see cref="Return"/>.</summary>
    public void Mark() => _mark.Set();

    /// <summary>Goes back to the mark from an accepted solve, for about the work that the solve took.</summary>
    /// <param name="undone">All that was followed since the mark, with no addition or removal. The model has taken it back.</param>
    /// <param name="recorded">The solution as it was at the mark.</param>
    public void Return(AppliedChanges undone, Solution recorded)
    {
        _mark.Return(_follower.Reread(undone.Edits));
        FollowCrossings(undone);
        _optimizer.Start.Notice();
        _writer.Resume(recorded);
        Accept();
    }

    /// <param name="recorded">The solution with every difference that this solver has given applied to it.</param>
    /// <exception cref="OperationCanceledException">The solver is then of no further use.</exception>
    public SolveAttempt Solve(Solution recorded, CancellationToken cancellation = default)
    {
        _recorder = Tableau.IsStored(_model.Program) ? new(_model, _state, _writer) : null;
        _state.Observer = _recorder is null ? null : _recorder.Note;
        _state.IsCareful = false;
        return Continue(recorded, cancellation);
    }

    /// <summary>Goes on with the last solve from a fresh factorization and refined values. Its counts and trace go on too.</summary>
    /// <param name="recorded">Any solution: everything is compared with it.</param>
    public SolveAttempt Refine(Solution recorded, CancellationToken cancellation = default)
    {
        _state.IsCareful = true;
        _state.Renew(recompute: true);
        _state.Primal.Refine();
        _state.Dual.Refine();
        _writer.ForgetRecord();
        return Continue(recorded, cancellation);
    }

    /// <summary>Ends a solve: the next one counts its pivots and repairs from zero.</summary>
    public void Accept() => _state.ResetCounts();

    private void FollowCrossings(AppliedChanges applied)
    {
        for (int index = 0; index < applied.Edits.Count; index++)
        {
            if (applied.Edits[index] is not { Kind: EditKind.Bounds or EditKind.Addition, Item: var item })
                continue;
            if (_model.Program.BoundsOf(item).IsCrossed)
                _crossed.Add(_model.VariableOf(item));
            else
                _crossed.Remove(_model.VariableOf(item));
        }
    }

    private SolveAttempt Continue(Solution recorded, CancellationToken cancellation)
    {
        var (status, certificate, verdictMethod) = _crossed.Count > 0 ? Refuse() : Optimize(cancellation);
        SolveMethod method = (_state.PrimalIterations, _state.DualIterations) switch
        {
            (> 0, > 0) => SolveMethod.Mixed,
            (> 0, _) => SolveMethod.Primal,
            (_, > 0) => SolveMethod.Dual,
            _ => status == SolveStatus.Optimal ? SolveMethod.None : verdictMethod,
        };

        // What pivots have moved is still in the processor's caches, and costs far less to mark now than at the next solve.
        if (_state.Iterations > 0 && _optimizer.Start.IsSet)
            _optimizer.Start.Set();
        else
            _optimizer.Start.Notice();
        _mark.Notice();
        return new(status, method, _state.Iterations, _state.Repairs, _writer.Write(recorded), certificate, _recorder?.Trace);
    }

    private (SolveStatus, Certificate?, SolveMethod) Refuse()
    {
        _state.Primal.Rank();
        _state.Dual.Rank();
        return (SolveStatus.Infeasible, new CrossedBounds(_model.ItemOf(_crossed.Min)), SolveMethod.Dual);
    }

    private (SolveStatus, Certificate?, SolveMethod) Optimize(CancellationToken cancellation)
    {
        Outcome outcome = _optimizer.Run(_approach, cancellation);
        _approach = Approach.Near;
        return outcome switch
        {
            Outcome.Optimal => (SolveStatus.Optimal, null, _optimizer.LastMethod),
            Outcome.Infeasible => (SolveStatus.Infeasible, Certificates.Farkas(_model, _optimizer.Evidence), _optimizer.LastMethod),
            Outcome.Unbounded => (SolveStatus.Unbounded, Certificates.Ray(_model, _optimizer.Evidence), _optimizer.LastMethod),
            _ => (SolveStatus.Failed, null, _optimizer.LastMethod),
        };
    }
}
