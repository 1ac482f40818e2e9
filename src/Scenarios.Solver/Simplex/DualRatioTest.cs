using System.Runtime.CompilerServices;

namespace Scenarios.Solver.Simplex;

/// <summary>
/// Chooses the entering variable of a dual pivot. The dual objective is piecewise linear along the step, with a break wherever a
/// reduced cost changes sign. A variable with two bounds can be flipped there at the price of some slope, so the step goes on while
/// slope is left (the bound-flipping ratio test). Breaks within the overshoot of each other form a group, from which the largest
/// pivot is taken.
/// <para>
/// Bound flipping: Fourer, "Notes on the dual simplex method", 1994, and Maros, "A generalized dual phase-2 simplex algorithm", 2003.
/// Groups: Harris, "Pivot selection methods of the Devex LP code", 1973. Both together: Koberstein, "The dual simplex method, techniques
/// for a fast and stable implementation", 2005.
/// </para>
/// </summary>
internal sealed class DualRatioTest(SimplexState state)
{
    private readonly List<int> _groupEnds = [];
    private Break[] _breaks = new Break[64];
    private int[] _places = new int[64];
    private int _count;

    /// <summary>After <see cref="Choose"/>: the variables to move to their other bound.</summary>
    public int FlipCount { get; private set; }

    public int Flipped(int index) => _breaks[index].Variable;

    /// <summary>Whether flipping the variable would use up the whole slope, so that no step can pass its break.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TakesAllSlope(PrimalValues primal, int variable, double rate, double excess) =>
        rate * (primal.Upper.At(variable) - primal.Lower.At(variable)) >= Math.Abs(excess);

    /// <param name="excess">The leaving variable's value less the bound that it violates.</param>
    /// <param name="minPivot">Entries of the row below this size are taken for zero.</param>
    /// <param name="rounding">A remainder that is worth a pivot in the same way as <see cref="Tolerances.NearlyCoveredShare"/>.</param>
    /// <returns>The entering variable and its entry in the row, or -1 if the dual objective rises without end.</returns>
    public (int Variable, double Entry) Choose(double excess, double tolerance, double minPivot, double rounding = 0)
    {
        double bound = Collect(excess, minPivot);
        double slope = Math.Abs(excess);
        _groupEnds.Clear();
        for (int passed = 0, limit = _count; passed < limit; )
        {
            passed = Gather(passed, limit, bound, ref slope, out bound);
            _groupEnds.Add(passed);
            if (slope <= tolerance)
                break;
            if (_groupEnds.Count == 1)
                limit = Narrow(passed, bound, slope - tolerance);
        }
        bool hasSlopeLeft = slope > tolerance + rounding + (Tolerances.NearlyCoveredShare * Math.Abs(excess));
        if (_count == 0 || (_groupEnds[^1] == _count && hasSlopeLeft))
            return (-1, 0);

        Break chosen = PickStable();
        return (chosen.Variable, state.Row.Values[chosen.Place]);
    }

    /// <summary>Lists the breaks that the step can reach. It cannot pass one that takes all the slope by itself.</summary>
    /// <returns>The longest step that the overshoot allows with no flip.</returns>
    private double Collect(double excess, double minPivot)
    {
        PackedVector tableauRow = state.Row;
        if (_places.Length <= tableauRow.Count)
            _places = new int[Math.Min(2 * tableauRow.Count, tableauRow.Indices.Length)];
        var (places, sides, reducedCosts, variables, values) = (
            _places,
            state.Basis.Sides,
            state.Dual.Values,
            tableauRow.Indices,
            tableauRow.Values
        );
        var (sign, overshoot, length, count) = ((double)Math.Sign(excess), state.Overshoot, tableauRow.Count, 0);
        double bound = double.PositiveInfinity,
            reach = double.PositiveInfinity;
        for (int at = 0; at < length; at++)
        {
            int variable = variables.At(at);
            double entry = sign * values.At(at),
                direction = Direction(sides.At(variable), entry);
            var (rate, room) = (direction * entry, direction * reducedCosts.At(variable));
            places.At(count) = at;
            count += (rate > minPivot ? 1 : 0) & (room <= reach * rate ? 1 : 0);

            // Few entries pass the first test, whereas the sign of the rate cannot be predicted.
            if (room + overshoot < bound * rate && rate > minPivot)
            {
                bound = (room + overshoot) / rate;
                if (TakesAllSlope(state.Primal, variable, rate, excess))
                    reach = Rounding.WithMargin(bound);
            }
        }
        Describe(count, sign, reach);
        return bound;
    }

    /// <summary>Makes breaks of the first places, but for those that were listed before the reach had shrunk.</summary>
    private void Describe(int listed, double sign, double reach)
    {
        if (_breaks.Length <= listed)
            _breaks = new Break[2 * listed];
        var (breaks, sides, reducedCosts, tableauRow, count) = (_breaks, state.Basis.Sides, state.Dual.Values, state.Row, 0);
        foreach (int place in _places.AsSpan(0, listed))
        {
            int variable = tableauRow.Indices.At(place);
            double entry = sign * tableauRow.Values.At(place),
                direction = Direction(sides.At(variable), entry);
            var (rate, room) = (direction * entry, direction * reducedCosts.At(variable));
            breaks.At(count) = new Break
            {
                Variable = variable,
                Place = place,
                Rate = rate,
                Room = room,
            };
            count += room <= reach * rate ? 1 : 0;
        }
        _count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Direction(Side side, double entry) => side == Side.Free ? Math.CopySign(1, entry) : (int)side;

    /// <summary>Moves the breaks up to <paramref name="bound"/> to the front of the range, and takes their slope.</summary>
    /// <returns>The end of those breaks.</returns>
    private int Gather(int from, int to, double bound, ref double slope, out double nextBound)
    {
        var (breaks, lower, upper, overshoot) = (_breaks, state.Primal.Lower, state.Primal.Upper, state.Overshoot);
        double next = double.PositiveInfinity;
        bound = Rounding.WithMargin(bound);
        for (int at = from; at < to; at++)
        {
            Break current = breaks.At(at);
            if (current.Room > bound * current.Rate)
            {
                next = double.MinNative(next, (current.Room + overshoot) / current.Rate);
                continue;
            }
            slope -= current.Rate * (upper.At(current.Variable) - lower.At(current.Variable));
            breaks.At(at) = breaks.At(from);
            breaks.At(from++) = current;
        }
        nextBound = next;
        return from;
    }

    /// <summary>
    /// Sets aside the breaks that lie far past the end of the slope, so that forming groups does not scan them again and again.
    /// </summary>
    private int Narrow(int passed, double bound, double slope)
    {
        while (passed < _count && slope > 0)
            passed = Gather(passed, _count, 4 * bound, ref slope, out bound);
        return passed;
    }

    /// <summary>The largest pivot of the last group that has one not far below the largest seen.</summary>
    private Break PickStable()
    {
        double maxRate = 0;
        foreach (Break passed in _breaks.AsSpan(0, _groupEnds[^1]))
            maxRate = double.MaxNative(maxRate, passed.Rate);
        for (int group = _groupEnds.Count - 1; ; group--)
        {
            FlipCount = group == 0 ? 0 : _groupEnds[group - 1];
            Break best = default;
            foreach (Break member in _breaks.AsSpan(FlipCount.._groupEnds[group]))
            {
                if (member.Rate > best.Rate)
                    best = member;
            }
            if (best.Rate >= Math.Min(1, Tolerances.StablePivotShare * maxRate))
                return best;
        }
    }

    private struct Break
    {
        public int Variable;
        public int Place;

        /// <summary>How fast the step uses up the room; the size of the pivot.</summary>
        public double Rate;

        /// <summary>How far the reduced cost is from changing sign.</summary>
        public double Room;
    }
}
