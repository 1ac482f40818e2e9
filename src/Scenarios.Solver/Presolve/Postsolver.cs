using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Presolve;

/// <summary>
/// Takes the reductions back, last first, keeping an optimal basis optimal. Values are never needed: the sides fix them. Reduced
/// costs are carried along, since their signs say which of two coinciding bounds is the one that binds. A row that was simply dropped
/// needs no record: its logical variable starts out basic, at price zero.
/// <para>
/// Andersen and Andersen, "Presolving in linear programming", 1995.
/// </para>
/// </summary>
internal sealed class Postsolver(WorkingProblem working)
{
    /// <summary>Held stands for basic here; a fixed variable is given the side that its reduced cost suits.</summary>
    private readonly Side[] _sides = new Side[working.Original.VariableCount];
    private readonly double[] _reducedCosts = new double[working.Original.VariableCount];

    /// <summary>Most reductions remove a row or a column, so this seldom grows.</summary>
    private Reduction[] _reductions = Scratch.Array<Reduction>(working.Original.VariableCount);
    private int _count;

    public void Record(Reduction reduction)
    {
        if (_count == _reductions.Length)
            Array.Resize(ref _reductions, 2 * _count);
        _reductions[_count++] = reduction;
    }

    public SimplexState Restore(SimplexState reduced, List<int> originalOfVariable)
    {
        for (int variable = 0; variable < originalOfVariable.Count; variable++)
        {
            if (!reduced.Basis.IsBasic(variable))
                Rest(originalOfVariable[variable], reduced.Basis.Sides[variable], reduced.Dual.Values[variable]);
        }
        for (int index = _count - 1; index >= 0; index--)
            Undo(_reductions[index]);

        return SimplexState.WithSides(working.Original, _sides);
    }

    private void Rest(int variable, Side side, double reducedCost) =>
        (_sides[variable], _reducedCosts[variable]) = (
            side != Side.Held ? side
            : reducedCost < 0 ? Side.Upper
            : Side.Lower,
            reducedCost
        );

    private void MakeBasic(int variable) => (_sides[variable], _reducedCosts[variable]) = (Side.Held, 0);

    private double ReducedCost(Reduction reduction)
    {
        LineView column = working.Column(reduction.Column);
        double reducedCost = reduction.Cost;
        for (int at = 0; at < column.Length; at++)
            reducedCost -= column.Values[at] * _reducedCosts[working.Logical(column.Indices[at])];
        return reducedCost;
    }

    private void Undo(Reduction reduction)
    {
        int logical = reduction.Row < 0 ? -1 : working.Logical(reduction.Row);
        switch (reduction.Kind)
        {
            case ReductionKind.FixedColumn:
                Rest(reduction.Column, reduction.Side, ReducedCost(reduction));
                break;
            case ReductionKind.ForcingRow:
                UndoForcing(reduction, logical);
                break;
            case ReductionKind.BindingRow when _sides[logical] != Side.Held:
                _sides[logical] = reduction.Side;
                break;
            case ReductionKind.PassedBounds:
                UndoPassedBounds(reduction, logical);
                break;
            case ReductionKind.AbsorbedSlack:
                if (_sides[logical] != Side.Held)
                    Rest(reduction.Column, Mirror(_sides[logical], reduction.Entry), -reduction.Entry * _reducedCosts[logical]);
                Rest(logical, Side.Held, _reducedCosts[logical] + (reduction.Cost / reduction.Entry));
                break;
            case ReductionKind.Substitution:
                Rest(logical, Side.Held, ReducedCost(reduction) / reduction.Entry);
                break;
        }
    }

    /// <summary>
    /// The side of a variable that falls as another rises, if <paramref name="sign"/> is positive; otherwise the same side.
    /// </summary>
    private static Side Mirror(Side side, double sign) => sign > 0 && side != Side.Free ? side.Opposite() : side;

    /// <summary>
    /// The row takes the smallest price that gives all its variables reduced costs of the right sign. The variable that sets it becomes
    /// basic.
    /// </summary>
    private void UndoForcing(Reduction reduction, int logical)
    {
        LineView row = working.Row(reduction.Row);
        var (price, setter) = (0.0, -1);
        for (int at = 0; at < row.Length; at++)
        {
            double needed = _reducedCosts[row.Indices[at]] / row.Values[at];
            if ((int)reduction.Side * (needed - price) > 0)
                (price, setter) = (needed, row.Indices[at]);
        }
        if (setter < 0)
            return;
        for (int at = 0; at < row.Length; at++)
            _reducedCosts[row.Indices[at]] -= price * row.Values[at];
        MakeBasic(setter);
        Rest(logical, reduction.Side, price);
    }

    /// <summary>If the heir rests on a bound that it was given, it is really the giver that rests, and the heir is basic.</summary>
    private void UndoPassedBounds(Reduction reduction, int logical)
    {
        Side side = _sides[reduction.Column];
        if (side is Side.Held or Side.Free || (reduction.Side != Side.Free && reduction.Side != side))
            return;
        double price = _reducedCosts[reduction.Column] / reduction.Entry;
        if (reduction.Giver != logical)
            Rest(logical, Side.Held, _reducedCosts[logical] + price);
        Rest(reduction.Giver, Mirror(side, reduction.Entry * reduction.GiverEntry), -reduction.GiverEntry * price);
        MakeBasic(reduction.Column);
    }
}
