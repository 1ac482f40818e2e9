using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Simplex;

/// <summary>
/// A basis to come back to, with its values, reduced costs and edge weights. Only what has moved is copied, in either direction, so
/// both cost what the solves between them touched. The numbers come back bit for bit, so excursions leave no rounding error in them.
/// </summary>
internal sealed class Bookmark(SimplexState state)
{
    // Where the state may differ from the marks.
    private readonly IndexSet _variables = new(state.Problem.VariableCapacity);
    private readonly IndexSet _positions = new(state.Problem.RowCapacity);
    private readonly List<int> _listed = [],
        _absent = [],
        _vacancies = [];

    /// <summary>By variable; empty until first set.</summary>
    private Mark[] _marks = [];

    public bool IsSet => _marks.Length > 0;

    public long Bytes => (long)_marks.Length * Unsafe.SizeOf<Mark>();

    /// <summary>To be called before the state's sets of what has moved are cleared.</summary>
    public void Notice()
    {
        if (!IsSet)
            return;
        _variables.Add(state.Primal.MovedVariables);
        _variables.Add(state.Dual.Moved);
        _positions.Add(state.Primal.MovedPositions);
    }

    public void Set()
    {
        if (!IsSet)
        {
            _marks = new Mark[state.Problem.VariableCapacity];
            _variables.AddAllBelow(state.Problem.VariableCount);
        }
        Gather();
        var (basis, primal) = (state.Basis, state.Primal);
        ReadOnlySpan<int> variables = _variables.ListIn(_listed);
        Prefetch.Elements(_marks, variables);
        Prefetch.Elements(primal.NonbasicValues, variables);
        Prefetch.Elements(state.PrimalWeights.Weights, variables);
        foreach (int variable in variables)
        {
            int position = basis.Positions[variable];
            _marks[variable] =
                position >= 0
                    ? new(primal.Basic[position].Value, 0, state.DualWeights.Weights[position], Side.Held, IsBasic: true)
                    : new(
                        primal.NonbasicValues[variable],
                        state.Dual.Values[variable],
                        state.PrimalWeights.Weights[variable],
                        basis.Sides[variable],
                        IsBasic: false
                    );
        }
        _variables.Clear();
    }

    /// <summary>The problem must be as it was, with nothing shifted or unsettled.</summary>
    /// <param name="rewritten">Variables whose columns have been put back since the factorization took them in.</param>
    public void Return(IReadOnlyList<int> rewritten) => Return(rewritten, afresh: false);

    /// <summary>Returns with a new factorization and values computed from it, for when the way led through doubtful bases.</summary>
    public void ReturnAfresh() => Return([], afresh: true);

    private void Return(IReadOnlyList<int> rewritten, bool afresh)
    {
        Basis basis = state.Basis;
        Gather();
        _absent.Clear();
        _vacancies.Clear();
        foreach (int variable in rewritten)
        {
            _variables.Add(variable);
            Vacate(variable);
        }
        foreach (int variable in _variables)
        {
            if (!_marks[variable].IsBasic)
                Vacate(variable);
            else if (!basis.IsBasic(variable))
                _absent.Add(variable);
        }

        bool isFactorized = !afresh && _absent.TrueForAll(TryBringBack);
        if (!isFactorized)
            FillVacancies();
        foreach (int variable in _variables)
            Restore(variable);
        _variables.Clear();
        if (!isFactorized)
        {
            // If values are recomputed, or the basis needs a repair, the state leaves the marks again.
            state.Renew(recompute: afresh);
            Notice();
        }
        state.Primal.Rank();
        state.Dual.Rank();
    }

    /// <summary>A variable that has left a moved position was put to rest, and so is among the moved variables already.</summary>
    private void Gather()
    {
        Notice();
        foreach (int position in _positions)
        {
            Prefetch.Element(state.Primal.Basic, position);
            Prefetch.Element(state.DualWeights.Weights, position);
            _variables.Add(state.Basis.Heads[position]);
        }
        _positions.Clear();
    }

    /// <summary>The factorization keeps the column until another takes its position.</summary>
    private void Vacate(int variable)
    {
        if (!state.Basis.IsBasic(variable))
            return;
        _vacancies.Add(state.Basis.Positions[variable]);
        state.Basis.Vacate(_vacancies[^1]);
    }

    /// <summary>
    /// The marked columns are independent, so each that is absent has an entry at some vacant position (Steinitz's exchange lemma).
    /// </summary>
    /// <returns>False if a fresh factorization would be cheaper or sounder.</returns>
    private bool TryBringBack(int variable)
    {
        if (state.IsRenewalDue)
            return false;
        state.SolveColumn(variable);
        var (column, position, pivot) = (state.Column, -1, 0.0);
        for (int at = 0; at < column.Count; at++)
        {
            if (state.Basis.Heads[column.Indices[at]] < 0 && Math.Abs(column.Values[at]) > Math.Abs(pivot))
                (position, pivot) = (column.Indices[at], column.Values[at]);
        }
        if (!(Math.Abs(pivot) >= Tolerances.ReplacementPivotShare * Math.Max(1, column.MaxMagnitude())))
            return false;
        state.SolveInverseRow(position);
        state.Basis.Factorization.Replace(position, pivot);
        state.Basis.Exchange(position, variable);
        return true;
    }

    private void FillVacancies()
    {
        _absent.RemoveAll(state.Basis.IsBasic);
        _vacancies.RemoveAll(position => state.Basis.Heads[position] >= 0);
        foreach (var (position, variable) in _vacancies.Zip(_absent))
            state.Basis.Exchange(position, variable);
    }

    private void Restore(int variable)
    {
        var (mark, primal, position) = (_marks[variable], state.Primal, state.Basis.Positions[variable]);
        state.Dual.Set(variable, mark.ReducedCost);
        if (mark.IsBasic)
        {
            primal.NonbasicValues[variable] = mark.Value;
            primal.Enter(position, 0);
            state.DualWeights.Weights[position] = mark.Weight;
        }
        else
        {
            primal.Rest(variable, mark.Side, mark.Value);
            state.PrimalWeights.Weights[variable] = mark.Weight;
        }
    }

    /// <param name="Weight">The dual edge weight of a basic variable, or the primal one of a nonbasic variable.</param>
    private readonly record struct Mark(double Value, double ReducedCost, double Weight, Side Side, bool IsBasic);
}
