namespace Scenarios.Model;

public readonly record struct ItemStatus(Item Item, BasisStatus Status);

/// <summary>Every basis that a solve passed through.</summary>
/// <param name="Start">The status of each item before the first pivot, in the order of <see cref="LinearProgram.Items"/>.</param>
public sealed record PivotTrace(IReadOnlyList<ItemStatus> Start, IReadOnlyList<Pivot> Pivots);

/// <summary>One simplex iteration.</summary>
/// <param name="Phase">1 while the method works on a substitute objective to reach feasibility, otherwise 2.</param>
/// <param name="Method">Primal or dual.</param>
/// <param name="Leaving">Null for a bound flip.</param>
/// <param name="Objective">The model's own objective afterwards.</param>
/// <param name="Moves">Every status that changed, bounds flipped by the dual ratio test included.</param>
public sealed record Pivot(int Phase, SolveMethod Method, Item Entering, Item? Leaving, double Objective, IReadOnlyList<ItemStatus> Moves);
