namespace Scenarios.Solver.Analysis;

/// <summary>
/// The breakpoints ahead of a point, in order. A variable that keeps its course keeps the distance at which it breaks, so only those
/// that a pivot touched are scheduled again.
/// </summary>
internal sealed class BreakQueue(PathPoint point, BreakSearch search, double end)
{
    private readonly IndexHeap _bounds = new(point.Problem.VariableCount),
        _turns = new(point.Problem.VariableCount);

    public void Schedule(int variable)
    {
        Motion motion = point.Motion;
        if (motion.MaxBoundRate > 0)
        {
            bool mayMeetBound = point.Basis.IsBasic(variable) || motion.LowerRates.IsListed(variable);
            Schedule(_bounds, variable, mayMeetBound ? search.NextBound([variable]) : Break.None);
        }
        if (motion.MaxCostRate > 0)
            Schedule(_turns, variable, motion.Drifts[variable] != 0 ? search.NextTurn([variable]) : Break.None);
    }

    public Break NextBound() => _bounds.First is { } first ? NoLaterThan(first.Key, search.NextBound([first.Index])) : Break.None;

    public Break NextTurn() => _turns.First is { } first ? NoLaterThan(first.Key, search.NextTurn([first.Index])) : Break.None;

    private void Schedule(IndexHeap heap, int variable, Break next)
    {
        if (point.Distance + next.Step < end)
            heap.Set(variable, point.Distance + next.Step, next.Merit);
        else
            heap.Remove(variable);
    }

    /// <summary>The rest of the heap is known only to lie beyond the distance at which its first was scheduled.</summary>
    private Break NoLaterThan(double distance, Break next) =>
        next with
        {
            Step = Math.Min(next.Step, Math.Max(0, distance - point.Distance)),
        };
}
