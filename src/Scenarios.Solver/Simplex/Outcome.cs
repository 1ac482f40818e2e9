namespace Scenarios.Solver.Simplex;

internal enum Outcome
{
    /// <summary>For the working costs and bounds, which may be shifted.</summary>
    Optimal,
    Infeasible,
    Unbounded,

    /// <summary>The iteration limit was reached, or the values stopped being numbers.</summary>
    Stuck,
}

/// <summary>When a solve must stop: at the caller's word, or after so many steps that it is surely going round in circles.</summary>
internal sealed class Allowance(long steps, CancellationToken cancellation)
{
    public bool TakeStep()
    {
        cancellation.ThrowIfCancellationRequested();
        return steps-- > 0;
    }
}
