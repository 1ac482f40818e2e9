using System.Runtime.InteropServices;
using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Presolve;

/// <summary>
/// For a problem with many more columns than rows, where a pivot's cost is mostly that of pricing columns that never enter. It solves
/// for a few columns to each row, prices the others once, takes in the best, and repeats. As with presolve, only a basis comes back.
/// <para>
/// Bixby, Gregory, Lustig, Marsten and Shanno, "Very large-scale linear programming: a case study in combining interior point and simplex
/// methods", 1992.
/// </para>
/// </summary>
internal sealed class Sifting
{
    /// <summary>The working set grows to some six columns a row, and its rounds take more pivots than one solve would.</summary>
    private const int MinColumnsPerRow = 16;
    private const int MinColumns = 1000;
    private const double MinIdleShare = 0.8;
    private const int ChosenPerRow = 4;
    private const int MaxRounds = 30;

    /// <summary>As a multiple of the largest cost. If that is too little, the dual method drives the artificial columns out afterwards.</summary>
    private const double ArtificialCostFactor = 10;

    private readonly Problem _problem;
    private readonly int _columns;

    /// <summary>By variable of the whole problem, and then by artificial column. Held stands for basic.</summary>
    private readonly Side[] _sides;
    private readonly double[] _prices;
    private readonly float[] _inverseNorms;
    private readonly bool[] _isWorking;

    /// <summary>By variable of the working problem: its place in <see cref="_sides"/>.</summary>
    private readonly List<int> _working = [];

    /// <summary>The rows that the start violates, each with the coefficient of an artificial column that can make up for it.</summary>
    private readonly List<(int Row, double Entry)> _artificials;
    private readonly double _artificialCost;

    private Sifting(Problem problem)
    {
        (_problem, _columns, _sides) = (problem, problem.VariableCount - problem.RowCount, Crash.NearestSides(problem));
        _artificials = Crash.ViolatedRows(problem, _sides);
        _artificialCost = ArtificialCostFactor * (1 + DenseLoops.MaxMagnitude(problem.Costs));
        _sides = [.. _sides, .. _artificials.Select(_ => Side.Lower)];
        (_prices, _inverseNorms, _isWorking) = (new double[problem.RowCount], new float[_columns], new bool[_columns]);
        for (int column = 0; column < _columns; column++)
        {
            _isWorking[column] = !RestsAtZero(problem, column);
            _inverseNorms[column] = (float)(1 / Math.Sqrt(1 + DenseLoops.SquaredNorm(problem.Columns.ValuesOf(column))));
        }
    }

    /// <summary>Where many columns would go to a second bound, the dual method's bound flips settle them faster than rounds could.</summary>
    public static bool IsWorthwhile(Problem problem)
    {
        int columns = problem.VariableCount - problem.RowCount,
            idle = 0;
        if (columns < Math.Max(MinColumns, MinColumnsPerRow * problem.RowCount))
            return false;
        for (int column = 0; column < columns; column++)
        {
            double farBound = problem.Lower[column] + problem.Upper[column];
            idle += RestsAtZero(problem, column) && (double.IsInfinity(farBound) || farBound * problem.Costs[column] > 0) ? 1 : 0;
        }
        return idle > MinIdleShare * columns;
    }

    /// <param name="problem">With its structural variables numbered first.</param>
    public static (SimplexState State, Approach Approach) Run(Problem problem, CancellationToken cancellation)
    {
        var sifting = new Sifting(problem);
        sifting.Choose();
        var (state, approach) = Crash.Open(sifting.BuildWorking());
        var (primal, dual) = (0, 0);
        for (int round = 1; ; round++)
        {
            Outcome outcome = new Optimizer(state).Run(approach, cancellation);
            (primal, dual) = (primal + state.PrimalIterations, dual + state.DualIterations);
            sifting.Read(state);
            if (sifting.HasManyAtFarBounds())
                return Crash.Open(problem);
            if (outcome != Outcome.Optimal || round == MaxRounds || !sifting.Choose())
                break;
            Problem grown = sifting.BuildWorking();
            state = SimplexState.WithSides(grown, [.. sifting._working.Select(variable => sifting._sides[variable])]);
            approach = Approach.Primal;
        }
        SimplexState whole = sifting.Restore();
        whole.ContinueCounts(primal, dual);
        return (whole, whole.Primal.Rank() ? Approach.Primal : Approach.Dual);
    }

    /// <summary>Only such a column can be left out without changing the rows' sides.</summary>
    private static bool RestsAtZero(Problem problem, int column) => (problem.Lower[column] == 0) != (problem.Upper[column] == 0);

    /// <summary>With more of those than rows, a working set of a few columns to each row is too small to be of use.</summary>
    private bool HasManyAtFarBounds() =>
        _working.Count(variable =>
            variable < _columns
            && RestsAtZero(_problem, variable)
            && _sides[variable] == (_problem.Lower[variable] == 0 ? Side.Upper : Side.Lower)
        ) > _problem.RowCount;

    /// <summary>Takes in the columns that price best. After the first time, only those that are worth entering.</summary>
    /// <returns>Whether there was any.</returns>
    private bool Choose()
    {
        List<int> candidates = [];
        List<float> scores = [];
        for (int column = 0; column < _columns; column++)
        {
            if (_isWorking[column])
                continue;
            double loss = (int)_sides[column] * (_problem.Costs[column] - _problem.Columns.Arithmetic.Dot(column, _prices));
            if (_working.Count > 0 && loss > -Tolerances.WideOvershoot)
                continue;
            candidates.Add(column);
            scores.Add((float)loss * _inverseNorms[column]);
        }
        CollectionsMarshal.AsSpan(scores).Sort(CollectionsMarshal.AsSpan(candidates));
        Share(candidates);
        return candidates.Count > 0;
    }

    /// <summary>Each column is charged to its least served row, so that every row gets its best few. The very best come in anyway.</summary>
    private void Share(List<int> bestFirst)
    {
        int[] served = new int[_problem.RowCount];
        int room = ChosenPerRow * _problem.RowCount;
        for (int index = 0; index < bestFirst.Count && room > 0; index++)
        {
            var (neediest, least) = (-1, ChosenPerRow);
            foreach (int row in _problem.Columns.IndicesOf(bestFirst[index]))
            {
                if (served.At(row) < least)
                    (neediest, least) = (row, served.At(row));
            }
            if (neediest < 0 && index > _problem.RowCount / 2)
                continue;
            if (neediest >= 0)
                served[neediest]++;
            _isWorking[bestFirst[index]] = true;
            room--;
        }
    }

    private Problem BuildWorking()
    {
        _working.Clear();
        int entries = _problem.RowCount + _artificials.Count;
        for (int column = 0; column < _columns; column++)
        {
            if (!_isWorking[column])
                continue;
            _working.Add(column);
            entries += _problem.Columns.Length(column);
        }
        var working = new Problem(_problem.RowCount, _problem.RowCount + _working.Count + _artificials.Count, entries);
        foreach (int column in _working)
        {
            working.AddVariable(
                new LineView(_problem.Columns.IndicesOf(column), _problem.Columns.ValuesOf(column)),
                _problem.Costs[column],
                _problem.Lower[column],
                _problem.Upper[column]
            );
        }
        foreach (var (index, (row, entry)) in _artificials.Index())
        {
            working.Columns.Push(working.AddVariable(1, _artificialCost, 0, double.PositiveInfinity), row, entry);
            _working.Add(_problem.VariableCount + index);
        }
        foreach (int logical in _problem.LogicalOfRow.AsSpan(0, _problem.RowCount))
        {
            working.AddRow(_problem.Lower[logical], _problem.Upper[logical]);
            _working.Add(logical);
        }
        return working;
    }

    private void Read(SimplexState state)
    {
        for (int variable = 0; variable < _working.Count; variable++)
        {
            Side side = state.Basis.Sides[variable];
            _sides[_working[variable]] = side == Side.Held && !state.Basis.IsBasic(variable) ? Side.Lower : side;
        }
        for (int row = 0; row < _prices.Length; row++)
            _prices[row] = state.Dual.Price(row);
    }

    /// <summary>An artificial column that is still basic gives its place to its row's logical variable.</summary>
    private SimplexState Restore()
    {
        foreach (var (index, (row, _)) in _artificials.Index())
        {
            if (_sides[_problem.VariableCount + index] == Side.Held)
                _sides[_problem.LogicalOfRow[row]] = Side.Held;
        }
        return SimplexState.WithSides(_problem, _sides);
    }
}
