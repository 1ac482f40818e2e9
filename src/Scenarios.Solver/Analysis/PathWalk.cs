using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Analysis;

/// <summary>
/// Follows the optimum from breakpoint to breakpoint as bounds and costs move along a line. At a breakpoint, dual pivots first find a
/// basis that stays feasible a little further on, and primal pivots then one that also stays optimal.
/// <para>
/// Gass and Saaty, "The computational algorithm for the parametric objective function", 1955.
/// </para>
/// </summary>
internal sealed class PathWalk
{
    private const int MaxStall = 50;

    private readonly PathPoint _point;
    private readonly double _end;
    private readonly CancellationToken _stop;
    private readonly PathCheck? _check;
    private readonly PathPivots _pivots;
    private readonly BreakSearch _search;

    // Only for a lazy point.
    private readonly BreakQueue? _queue;
    private readonly ListedSet? _changed;

    /// <param name="point">With its motion aimed.</param>
    /// <param name="check">If given, the walk gives up where this cannot confirm that there is no optimum beyond.</param>
    public PathWalk(PathPoint point, double end, CancellationToken stop, PathCheck? check = null)
    {
        (_point, _end, _stop, _check, _pivots) = (point, end, stop, check, new(point));
        _search = new(point, _pivots, end);
        if (point.Lazy is not null)
            (_queue, _changed) = (new(point, _search, end), new(point.Problem.VariableCount));
    }

    /// <summary>For a lazy point: the variables whose course may differ from that on the last stretch.</summary>
    public ReadOnlySpan<int> Changed => _changed is null ? [] : _changed.Indices;

    /// <summary>
    /// Once the stretches have ended: optimal if the end was reached, failed if the walk gave up, or what holds from there on.
    /// </summary>
    public SolveStatus Ending { get; private set; } = SolveStatus.Failed;

    /// <summary>Since the last stretch.</summary>
    public int Pivots { get; private set; }

    public (int Entering, int Leaving) LastPivot => Pivots > 0 ? (_pivots.Entering, _pivots.Leaving) : (-1, -1);

    /// <summary>So many pivots at one breakpoint mean that the walk is cycling.</summary>
    private int MaxPivots => 1000 + (20 * _point.Problem.RowCount);

    /// <summary>
    /// The length of each stretch on which a basis holds. Meanwhile the point stands at its start, with its motion known.
    /// </summary>
    public IEnumerable<double> Stretches()
    {
        OpenFixedVariables();
        while (!_stop.IsCancellationRequested && !_point.IsLost && Pivots < MaxPivots)
        {
            if (!_point.TryFollow())
                yield break;
            _pivots.IsStalled = Pivots > MaxStall;
            var (primal, dual) = NextBreaks();
            Break next = primal.Step <= dual.Step + Negligible(dual.Step) ? primal : dual;
            double left = _end - _point.Distance;
            bool arrives = left <= next.Step + Negligible(next.Step);
            double step = arrives ? left : next.Step;
            if (step > Negligible(0))
            {
                yield return step;
                Pivots = 0;
                _changed?.Clear();
            }

            if (!double.IsInfinity(step))
                _point.Advance(step);
            if (_point.IsLost && !arrives)
                yield break;
            if ((arrives ? SolveStatus.Optimal : Pass(next, next == primal)) is { } ending)
            {
                Ending = ending;
                yield break;
            }
        }
    }

    private double Negligible(double step) => Tolerances.ZeroDistance + (Tolerances.ZeroDistanceShare * (_point.Distance + step));

    private (Break Primal, Break Dual) NextBreaks()
    {
        if (_point.Lazy is not { Changed: var changed } || _queue is null || _changed is null)
            return (_search.NextBound(_point.Motion.Speeds.Indices), _search.NextTurn(_point.Motion.Drifts.Indices));
        foreach (int variable in changed.Indices)
        {
            _queue.Schedule(variable);
            _changed.Add(variable);
        }
        changed.Clear();
        return (_queue.NextBound(), _queue.NextTurn());
    }

    private void OpenFixedVariables()
    {
        foreach (int variable in _point.Motion.LowerRates.Indices)
        {
            if (!_point.Basis.IsBasic(variable) && _point.Basis.Sides[variable] == Side.Held)
                _point.Rest(variable, _point.ReducedCosts[variable] < 0 ? Side.Upper : Side.Lower);
        }
    }

    /// <returns>Null if the path goes on.</returns>
    private SolveStatus? Pass(Break next, bool isPrimal)
    {
        if (next.Direction == 0)
            return SolveStatus.Infeasible;
        bool hasPivoted = isPrimal
            ? _pivots.TryDriveOut(next.Variable, next.Direction > 0 ? Side.Upper : Side.Lower)
            : _pivots.TryBringIn(next.Variable, next.Direction);
        if (hasPivoted)
        {
            Pivots++;
            foreach (int variable in _search.Ignored)
                _point.Lazy?.Changed.Add(variable);
            _search.Ignored.Clear();
            return null;
        }

        // No verdict rests on updated rates.
        if (_point.Lazy is { IsFresh: false } lazy)
        {
            lazy.Expire();
            return null;
        }

        if (next.Speed > Tolerances.DoubtfulRateFactor * (isPrimal ? _search.StillSpeed : _search.StillDrift))
            return isPrimal ? ConfirmedInfeasible(next) : ConfirmedUnbounded(next);
        _search.Ignored.Add(next.Variable);
        _point.Lazy?.Changed.Add(next.Variable);
        return null;
    }

    private SolveStatus ConfirmedInfeasible(Break last) =>
        _check?.ConfirmsInfeasible(last.Variable, last.Direction) == false ? SolveStatus.Failed : SolveStatus.Infeasible;

    private SolveStatus ConfirmedUnbounded(Break last) =>
        _check?.ConfirmsUnbounded(last.Variable, last.Direction) == false ? SolveStatus.Failed : SolveStatus.Unbounded;
}
