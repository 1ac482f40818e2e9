using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Presolve;

/// <summary>
/// Shrinks a problem before a cold solve. Only a basis comes back from the smaller problem, and the simplex goes on from it on the
/// original, so no answer rests on a reduction. For the same reason a rule that meets an infeasibility simply does not apply.
/// <para>
/// The reductions are those of Andersen and Andersen, "Presolving in linear programming", 1995.
/// </para>
/// </summary>
internal sealed class Presolver
{
    private const int MaxPasses = 200;
    private const double MinRemovedRowShare = 0.02;
    private const double MinRemovedRowShareForPrimal = 0.1;
    private const double MinRemovedColumnShare = 0.05;

    private readonly WorkingProblem _problem;
    private readonly Postsolver _postsolver;
    private readonly List<int> _originalOfVariable = [];

    public Presolver(Problem problem)
    {
        _problem = new(problem);
        _postsolver = new(_problem);
        var (rowRules, columnRules) = (new RowRules(_problem, _postsolver), new ColumnRules(_problem, _postsolver));
        long maxWork = 100_000 + (60L * problem.Columns.Used);

        // Substitutions fill the matrix, so they wait until the plain removals have run dry.
        bool maySubstitute = false;
        for (int pass = 0; pass < MaxPasses && _problem.Work < maxWork; pass++)
        {
            if (_problem.ChangedRows.IsEmpty && _problem.ChangedColumns.IsEmpty)
            {
                if (maySubstitute)
                    break;
                maySubstitute = true;
                _problem.ChangedColumns.AddAllBelow(_problem.HasColumn.Length);
            }
            foreach (int row in _problem.ChangedRows)
            {
                _problem.ChangedRows.Remove(row);
                if (_problem.HasRow[row] && _problem.Work < maxWork)
                    rowRules.Apply(row);
            }
            foreach (int column in _problem.ChangedColumns)
            {
                _problem.ChangedColumns.Remove(column);
                if (_problem.HasColumn[column] && _problem.Work < maxWork)
                    columnRules.Apply(column, maySubstitute);
            }
        }
        Invariant.Assert(_problem.BrokenInvariant());
    }

    /// <summary>Whether enough went to repay building a second problem.</summary>
    public bool IsWorthwhile =>
        _problem.RemovedRows > MinRemovedRowShare * _problem.HasRow.Length
        || _problem.RemovedColumns > MinRemovedColumnShare * _problem.HasColumn.Length;

    /// <summary>The primal method gains less from presolve than the dual, since it leaves most slack rows alone anyway.</summary>
    public bool IsWorthwhileForPrimal => _problem.RemovedRows > MinRemovedRowShareForPrimal * _problem.HasRow.Length;

    public Problem BuildReduced()
    {
        int rows = _problem.HasRow.Length - _problem.RemovedRows,
            columns = _problem.HasColumn.Length - _problem.RemovedColumns;
        int[] reducedOfRow = new int[_problem.HasRow.Length];
        int entries = rows;
        for (int row = 0, next = 0; row < reducedOfRow.Length; row++)
        {
            if (_problem.HasRow[row])
                (reducedOfRow[row], entries) = (next++, entries + _problem.RowLengths[row]);
        }

        var reduced = new Problem(rows, rows + columns, entries);
        for (int column = 0; column < _problem.HasColumn.Length; column++)
        {
            if (!_problem.HasColumn[column])
                continue;
            LineView line = _problem.Column(column);
            int variable = reduced.AddVariable(line.Length, _problem.Costs[column], _problem.Lower[column], _problem.Upper[column]);
            for (int at = 0; at < line.Length; at++)
                reduced.Columns.Push(variable, reducedOfRow[line.Indices[at]], line.Values[at]);
            _originalOfVariable.Add(column);
        }
        for (int row = 0; row < reducedOfRow.Length; row++)
        {
            if (!_problem.HasRow[row])
                continue;
            reduced.AddRow(_problem.Lower[_problem.Logical(row)], _problem.Upper[_problem.Logical(row)]);
            _originalOfVariable.Add(_problem.Logical(row));
        }
        return reduced;
    }

    /// <summary>Where a structural variable of the reduced problem lacks a bound, gives it one that its rows imply. No optimum changes.</summary>
    public void AddImpliedBounds(Problem reduced)
    {
        ImpliedBounds.Propagate(_problem);
        for (int variable = 0; variable < reduced.VariableCount - reduced.RowCount; variable++)
        {
            var (lower, upper) = (_problem.Lower[_originalOfVariable[variable]], _problem.Upper[_originalOfVariable[variable]]);
            if (double.IsInfinity(reduced.Lower[variable]))
                reduced.Lower[variable] = lower - ImpliedBounds.Margin(lower);
            if (double.IsInfinity(reduced.Upper[variable]))
                reduced.Upper[variable] = upper + ImpliedBounds.Margin(upper);
        }
    }

    /// <summary>The original problem at the basis that corresponds to one of the reduced problem.</summary>
    public SimplexState Restore(SimplexState reduced) => _postsolver.Restore(reduced, _originalOfVariable);
}
