using Scenarios.Solver.Factorization;
using Scenarios.Solver.Sparse;

namespace Scenarios.Solver.Tests;

public class BasisFactorizationTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(12, 2)]
    [InlineData(300, 1)]
    [InlineData(300, 3)]
    [InlineData(70, 30)]
    public void Forward_and_backward_solves_stay_accurate_through_replacements_and_added_rows(int size, int entriesPerColumn)
    {
        var random = new Random(size + entriesPerColumn);
        Matrix matrix = Factorized(random, size, entriesPerColumn);

        for (int round = 0; round < 60; round++)
        {
            if (round % 6 == 5)
                matrix.AddRow();
            matrix.Replace(RandomColumn(random, matrix.Size, entriesPerColumn, random.Next(matrix.Size)));
            matrix.AssertSolves(random);
        }
    }

    [Fact]
    public void A_dense_input_does_not_count_towards_the_density_expected_of_sparse_ones()
    {
        const int Size = 100;
        var columns = new LineStore(Size, Size);
        var vector = new PackedVector(Size);
        for (int row = 0; row < Size; row++)
        {
            columns.Open(row, 1);
            columns.Push(row, row, 2);
            vector.Add(row, 1);
        }
        var factorization = new BasisFactorization(Size);
        factorization.Factorize(columns, [.. Enumerable.Range(0, Size)]);

        factorization.Solve(vector, vector);
        factorization.SolveTransposed(vector, vector);
        Assert.Equal((Size, 0), (vector.Count, vector.AverageDensity));

        vector.SetUnit(7);
        factorization.Solve(vector, vector);
        Assert.InRange(vector.AverageDensity, double.Epsilon, 1.0 / Size);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(12, 2)]
    [InlineData(300, 3)]
    [InlineData(70, 30)]
    public void Paired_solves_agree_with_single_ones_and_can_replace_a_column(int size, int entriesPerColumn)
    {
        var random = new Random(size * entriesPerColumn);
        Matrix matrix = Factorized(random, size, entriesPerColumn);

        for (int round = 0; round < 60; round++)
        {
            if (round % 6 == 5)
                matrix.AddRow();
            matrix.ReplaceByPairedSolves(
                RandomColumn(random, matrix.Size, entriesPerColumn, random.Next(matrix.Size)),
                RandomColumn(random, matrix.Size, 4, random.Next(matrix.Size))
            );
            matrix.AssertSolves(random);
        }
    }

    [Theory]
    [InlineData(6, 2)]
    [InlineData(200, 3)]
    [InlineData(40, 30)]
    public void Dependent_and_empty_columns_are_replaced_by_unit_columns(int size, int entriesPerColumn)
    {
        var random = new Random(size);
        var matrix = new Matrix(size, size);
        for (int position = 0; position < size; position++)
            matrix.Columns[position] = RandomColumn(random, size, entriesPerColumn, position);
        matrix.Columns[1] = [];
        matrix.Columns[3] = matrix.Columns[4].ToDictionary(entry => entry.Key, entry => 2 * entry.Value);

        var substitutes = matrix.Factorize();

        Assert.Equal(2, substitutes.Length);
        foreach (var (position, row) in substitutes)
            matrix.Columns[position] = new() { [row] = -1 };
        matrix.AssertSolves(random);
    }

    private static Matrix Factorized(Random random, int size, int entriesPerColumn)
    {
        var matrix = new Matrix(size + 10, size);
        for (int position = 0; position < size; position++)
            matrix.Columns[position] = RandomColumn(random, size, entriesPerColumn, strongRow: (position + 7) % size);
        Assert.Empty(matrix.Factorize());
        return matrix;
    }

    private static Dictionary<int, double> RandomColumn(Random random, int size, int entries, int strongRow)
    {
        Dictionary<int, double> column = [];
        for (int entry = 1; entry < entries; entry++)
            column[random.Next(size)] = random.NextDouble() - 0.5;
        column[strongRow] = 2 + entries;
        return column;
    }

    /// <summary>A matrix kept plainly beside its factorization.</summary>
    private sealed class Matrix(int capacity, int size)
    {
        private readonly BasisFactorization _factorization = new(capacity);

        public Dictionary<int, double>[] Columns { get; } = new Dictionary<int, double>[capacity];

        public int Size { get; private set; } = size;

        public (int Position, int Row)[] Factorize()
        {
            var store = new LineStore(Size, 0);
            for (int position = 0; position < Size; position++)
            {
                store.Open(position, 0);
                foreach (var (row, value) in Columns[position])
                    store.Append(position, row, value);
            }
            return _factorization.Factorize(store, [.. Enumerable.Range(0, Size)]);
        }

        public void AddRow()
        {
            Columns[Size] = new() { [Size] = -1 };
            Size++;
            _factorization.AddRow();
        }

        public void Replace(Dictionary<int, double> column)
        {
            PackedVector solved = Pack(column, 0);
            _factorization.SolveEntering(solved, solved);
            int at = Enumerable.Range(0, solved.Count).MaxBy(index => Math.Abs(solved.Values[index]));
            _factorization.SolveLeaving(solved.Indices[at], new(capacity));
            _factorization.Replace(solved.Indices[at], solved.Values[at]);
            Columns[solved.Indices[at]] = column;
        }

        public void ReplaceByPairedSolves(Dictionary<int, double> column, Dictionary<int, double> companion)
        {
            const double Dense = 1;
            var (forward, backward) = (Pack(companion, Dense), Pack(companion, Dense));
            _factorization.Solve(forward, forward);
            _factorization.SolveTransposed(backward, backward);

            var (solved, pairedForward) = (Pack(column, Dense), new double[capacity + 1]);
            Assert.True(_factorization.TrySolveEnteringWith(solved, Pack(companion, Dense), pairedForward));
            int at = Enumerable.Range(0, solved.Count).MaxBy(index => Math.Abs(solved.Values[index]));
            PackedVector pairedBackward = Pack(companion, Dense);
            _factorization.SolveLeaving(solved.Indices[at], Pack([], Dense), pairedBackward);
            _factorization.Replace(solved.Indices[at], solved.Values[at]);
            Columns[solved.Indices[at]] = column;

            for (int entry = 0; entry < solved.Count; entry++)
                Assert.Equal(forward.ValueAt(solved.Indices[entry]), pairedForward[entry], 1e-9);
            for (int row = 0; row < Size; row++)
                Assert.Equal(backward.ValueAt(row), pairedBackward.ValueAt(row), 1e-9);
        }

        /// <summary>Both directions, by the sparse loops and by the dense ones.</summary>
        public void AssertSolves(Random random)
        {
            foreach (double density in new[] { 0.0, 1.0 })
            {
                Dictionary<int, double> wanted = RandomColumn(random, Size, 2, random.Next(Size));
                PackedVector forward = Pack(wanted, density),
                    backward = Pack(wanted, density);
                _factorization.Solve(forward, forward);
                _factorization.SolveTransposed(backward, backward);
                double[] product = new double[Size];
                for (int position = 0; position < Size; position++)
                {
                    foreach (var (row, value) in Columns[position])
                        product[row] += value * forward.ValueAt(position);
                    Assert.Equal(
                        wanted.GetValueOrDefault(position),
                        Columns[position].Sum(entry => entry.Value * backward.ValueAt(entry.Key)),
                        1e-9
                    );
                }
                for (int row = 0; row < Size; row++)
                    Assert.Equal(wanted.GetValueOrDefault(row), product[row], 1e-9);
            }
        }

        private PackedVector Pack(Dictionary<int, double> entries, double density)
        {
            var vector = new PackedVector(capacity) { AverageDensity = density };
            foreach (var (index, value) in entries)
                vector.Add(index, value);
            return vector;
        }
    }
}
