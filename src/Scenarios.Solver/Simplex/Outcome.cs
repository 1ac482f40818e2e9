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

/// <summary>How the first round of a solve goes about it.</summary>
internal enum Approach
{
    /// <summary>The basis was optimal a few changes ago. Whichever feasibility it has left chooses the method.</summary>
    Near,

    /// <summary>From afar, with a primal phase one if need be, so that every basis on the way is one of the model itself.</summary>
    Textbook,

    /// <summary>From afar, and from a feasible basis.</summary>
    Primal,

    /// <summary>From afar, on perturbed costs, with a dual phase one if need be.</summary>
    Dual,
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
