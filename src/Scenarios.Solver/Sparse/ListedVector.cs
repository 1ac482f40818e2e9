namespace Scenarios.Solver.Sparse;

/// <summary>A vector that can be read at any index, and listed or cleared at the cost of the entries written.</summary>
internal sealed class ListedVector(int capacity)
{
    private readonly double[] _values = new double[capacity];
    private readonly ListedSet _written = new(capacity);

    public ReadOnlySpan<int> Indices => _written.Indices;

    public double this[int index]
    {
        get => _values[index];
        set
        {
            _written.Add(index);
            _values[index] = value;
        }
    }

    public bool IsFinite
    {
        get
        {
            foreach (int index in Indices)
            {
                if (!double.IsFinite(_values[index]))
                    return false;
            }
            return true;
        }
    }

    public bool IsListed(int index) => _written.Contains(index);

    public void PrefetchValues(ReadOnlySpan<int> indices) => Prefetch.Elements(_values, indices);

    public void Add(int index, double value) => this[index] += value;

    public void Clear()
    {
        foreach (int index in Indices)
            _values[index] = 0;
        _written.Clear();
    }
}
