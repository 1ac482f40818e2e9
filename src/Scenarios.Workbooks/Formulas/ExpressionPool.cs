namespace Scenarios.Workbooks.Formulas;

/// <summary>
/// Lets formulas that were filled down or across share one tree. Their texts differ, but references are kept as distances, so their
/// trees are equal. Safe for threads: a race only loses a chance to share.
/// </summary>
internal sealed class ExpressionPool
{
    /// <summary>By hash. A tree takes the place of another with its hash, so formulas that are all different cost no memory here.</summary>
    private readonly Expression?[] _recent = new Expression?[4096];

    /// <returns>An equal tree that was seen before, or else this one.</returns>
    public Expression Share(Expression expression)
    {
        ref Expression? place = ref _recent[(uint)HashOf(expression) % _recent.Length];
        return place is { } known && AreEqual(known, expression) ? known : place = expression;
    }

    private static int HashOf(Expression expression) =>
        expression switch
        {
            Call call => call.Arguments.Aggregate(call.Name.GetHashCode(), (hash, argument) => HashCode.Combine(hash, HashOf(argument))),
            Chain chain => chain.Rest.Aggregate(HashOf(chain.First), (hash, link) =>
                HashCode.Combine(hash, link.Operation, HashOf(link.Operand))
            ),
            _ => expression.GetHashCode(),
        };

    /// <summary>A record compares its lists by reference, so the rarer nodes that have lists are never equal.</summary>
    public static bool AreEqual(Expression one, Expression other) =>
        (one, other) switch
        {
            (Call left, Call right) => left.Name == right.Name
                && left.Arguments.Length == right.Arguments.Length
                && left.Arguments.Zip(right.Arguments).All(pair => AreEqual(pair.First, pair.Second)),
            (Chain left, Chain right) => AreEqual(left.First, right.First)
                && left.Rest.Count == right.Rest.Count
                && left.Rest.Zip(right.Rest)
                    .All(pair => pair.First.Operation == pair.Second.Operation && AreEqual(pair.First.Operand, pair.Second.Operand)),
            _ => one == other,
        };
}
