namespace Scenarios.Solver.Analysis;

/// <summary>Numbers that each move at a steady rate. Each is kept as it was when last written, so moving on visits none of them.</summary>
internal sealed class MovingVector(ListedVector rates, int count)
{
    private readonly (double Number, double Since)[] _anchors = new (double, double)[count];

    /// <summary>The path's parameter at which the numbers are read and written.</summary>
    public double Now { get; set; }

    public double this[int index]
    {
        get
        {
            var (number, since) = _anchors[index];
            return since == Now ? number : number + ((Now - since) * rates[index]);
        }
        set => _anchors[index] = (value, Now);
    }

    public void PrefetchNumbers(ReadOnlySpan<int> indices)
    {
        Prefetch.Elements(_anchors, indices);
        rates.PrefetchValues(indices);
    }

    /// <summary>To be called before the number's rate changes.</summary>
    public void Anchor(int index) => _anchors[index] = (this[index], Now);

    /// <summary>For a number that has not moved since it was anchored or written: its present rate counts only from now on.</summary>
    public void Restart(int index) => _anchors[index].Since = Now;
}
