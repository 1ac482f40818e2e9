using System.Diagnostics;

namespace Scenarios.Solver.Factorization;

/// <summary>A square sparse matrix that can be solved with from either side, have a column replaced, and grow by a row.</summary>
internal sealed class BasisFactorization
{
    /// <summary>Below this share of nonzeros, marking the entries that a solve reaches costs less than visiting them all.</summary>
    private const double SparseBelow = 0.1;

    /// <summary>The weight of the latest solve in a vector's average density.</summary>
    private const double DensitySmoothing = 0.1;

    private readonly Factors _factors;
    private readonly PivotSequence _sequence;
    private readonly SingletonElimination _singletons;
    private readonly ForwardSolve _forward;
    private readonly BackwardSolve _backward;
    private readonly PackedVector _spike;
    private readonly PackedVector _unitSolve;
    private readonly PackedVector _discarded;
    private readonly double[] _work;
    private readonly int _maxUpdates;
    private MarkowitzElimination? _nucleus;
    private PairedSolves? _paired;
    private int _size;

    public BasisFactorization(int rowCapacity)
    {
        _maxUpdates = Math.Clamp(rowCapacity / 4, 100, 2000);
        int stepCapacity = rowCapacity + _maxUpdates;
        _factors = new(rowCapacity, stepCapacity);
        _sequence = new(rowCapacity);
        _singletons = new(rowCapacity);
        _work = new double[stepCapacity];
        ulong[] reached = new ulong[(stepCapacity >> 6) + 1];
        (_forward, _backward) = (new(_factors, _work, reached), new(_factors, _work, reached));
        (_spike, _unitSolve, _discarded) = (new(stepCapacity), new(stepCapacity), new(stepCapacity));
    }

    /// <summary>Column replacements since the last elimination.</summary>
    public int Updates { get; private set; }

    public bool CanUpdate => Updates < _maxUpdates;

    /// <summary>Roughly the operations that the last elimination took.</summary>
    public long EliminationWork { get; private set; }

    /// <summary>Roughly the operations that solves have lost to updates since.</summary>
    public long UpdateWork => 2 * _forward.UpdateWork;

    public long Bytes =>
        _factors.Bytes
        + _singletons.Bytes
        + (_nucleus?.Bytes ?? 0)
        + _sequence.NucleusRows.Bytes
        + ((_paired is null ? 68L : 84L) * _spike.Values.Length);

    /// <summary>Made when first needed, since the bases of many models are triangular.</summary>
    private MarkowitzElimination Nucleus => _nucleus ??= new(_sequence.Rows.Length);

    /// <summary>Made when first needed, since the solves of a large plan are seldom dense.</summary>
    private PairedSolves Paired => _paired ??= new(_factors, _work.Length);

    /// <summary>Factorizes the columns named by <paramref name="heads"/>, of which -1 is an empty one.</summary>
    /// <param name="rowOfLogical">By column: the row of which it is minus the unit vector, or -1.</param>
    /// <returns>
    /// The positions whose columns depend on the others, each with a row that was left without a pivot. The factorization is that
    /// of the matrix with minus that row's unit vector in their place.
    /// </returns>
    public (int Position, int Row)[] Factorize(LineStore columns, ReadOnlySpan<int> heads, ReadOnlySpan<int> rowOfLogical = default)
    {
        AssertWorkIsClean();
        _size = heads.Length;
        _sequence.Reset(_size);
        _singletons.Run(columns, heads, rowOfLogical, _sequence);
        int firstNucleusStep = _sequence.Count;
        if (firstNucleusStep < _size)
            Nucleus.Run(columns, heads, _sequence);

        int rank = _sequence.Count;
        var substitutes = rank == _size ? [] : new (int Position, int Row)[_size - rank];
        for (int index = 0, position = 0, row = 0; index < substitutes.Length; index++)
        {
            position = Array.IndexOf(_sequence.StepOfPosition, -1, position);
            row = Array.IndexOf(_sequence.StepOfRow, -1, row);
            _sequence.Add(row, position, -1, 0);
            substitutes[index] = (position, row);
        }
        _factors.Assemble(columns, heads, _sequence, firstNucleusStep, rank);
        EliminationWork = _sequence.Work + (30L * _size) + (12L * (_factors.UpperRows.Used + _factors.LowerRows.Used));
        (Updates, _forward.UpdateWork) = (0, 0);
        return substitutes;
    }

    /// <summary>Trades sparsity for accuracy in later eliminations.</summary>
    public void DemandLargerPivots() => Nucleus.Threshold = Math.Min(Tolerances.MaxMarkowitzShare, 2 * Nucleus.Threshold);

    /// <summary><c>B⁻¹</c> times a vector by row, giving one by position.</summary>
    public void Solve(PackedVector input, PackedVector result) => SolveForward(input, result, null);

    /// <summary>As <see cref="Solve"/>, for the column that <see cref="Replace"/> may bring in.</summary>
    public void SolveEntering(PackedVector column, PackedVector result) => SolveForward(column, result, _spike);

    /// <summary>Solves the entering column in place together with a second vector, if its solves are dense. If not, it does nothing.</summary>
    /// <param name="products">Receives the solved companion, in the order of the solved column's entries.</param>
    public bool TrySolveEnteringWith(PackedVector column, PackedVector companion, double[] products)
    {
        if (IsSparse(column, column))
            return false;
        _forward.UpdateWork += Paired.Forward(column, companion, _spike, products);
        NoteDensity(column);
        return true;
    }

    /// <summary><c>B⁻ᵀ</c> times a vector by position, giving one by row.</summary>
    public void SolveTransposed(PackedVector input, PackedVector result) => SolveBackward(input, result, _discarded);

    /// <summary>The row of <c>B⁻¹</c> at the position that <see cref="Replace"/> may take.</summary>
    public void SolveLeaving(int position, PackedVector result)
    {
        result.SetUnit(position);
        SolveBackward(result, result, _unitSolve);
    }

    /// <summary>As <see cref="SolveLeaving(int, PackedVector)"/>, and a transposed solve of the companion in place.</summary>
    public void SolveLeaving(int position, PackedVector result, PackedVector companion)
    {
        result.SetUnit(position);
        if (IsSparse(result, result) || IsSparse(companion, companion))
        {
            SolveBackward(result, result, _unitSolve);
            SolveBackward(companion, companion, _discarded);
            return;
        }
        Paired.Backward(result, companion, _unitSolve);
        NoteDensity(result);
        NoteDensity(companion);
    }

    /// <summary>Puts the column of the last <see cref="SolveEntering"/> at the position of the last leaving solve.</summary>
    /// <param name="pivot">The solved column's entry at that position.</param>
    public void Replace(int position, double pivot)
    {
        Debug.Assert(CanUpdate, "A full factorization takes no more updates.");
        _factors.Replace(position, _spike, _unitSolve, pivot);
        Updates++;
    }

    /// <summary>Adds a last row and a last position, which hold minus one where they meet and nothing else.</summary>
    public void AddRow() => _factors.AddRow(_size++, -1);

    private void SolveForward(PackedVector input, PackedVector result, PackedVector? spike)
    {
        bool hasFewEntries = HasFewEntries(input);
        _forward.Run(input, result, spike, IsSparse(input, result));
        if (hasFewEntries)
            NoteDensity(result);
        if (_size <= Invariant.SmallSize)
            AssertWorkIsClean();
    }

    private void SolveBackward(PackedVector input, PackedVector result, PackedVector halfway)
    {
        bool hasFewEntries = HasFewEntries(input);
        _backward.Run(input, result, halfway, IsSparse(input, result));
        if (hasFewEntries)
            NoteDensity(result);
        if (_size <= Invariant.SmallSize)
            AssertWorkIsClean();
    }

    [Conditional("DEBUG")]
    private void AssertWorkIsClean() => Debug.Assert(!_work.ContainsAnyExcept(0), "Each solve leaves the work vector zero.");

    private bool IsSparse(PackedVector input, PackedVector result) => result.AverageDensity < SparseBelow && HasFewEntries(input);

    /// <summary>A dense input, as when all values are recomputed, says nothing of what the next sparse one will reach.</summary>
    private bool HasFewEntries(PackedVector input) => input.Count < SparseBelow * _size;

    private void NoteDensity(PackedVector result) =>
        result.AverageDensity += DensitySmoothing * ((result.Count / (_size + 1.0)) - result.AverageDensity);
}
