using System.Runtime.InteropServices;

namespace Scenarios.Workbooks.Evaluation;

/// <summary>
/// A constant plus terms in the decisions. It never changes. It lists either its terms, or the weighted forms of which it is the sum,
/// so that a step of a running total does not copy all the terms before it.
/// </summary>
internal sealed class Linear
{
    private const int FewTerms = 8;

    /// <summary>The weights of most forms, which share them.</summary>
    private static readonly double[] UnitWeight = [1],
        SumWeights = [1, 1],
        DifferenceWeights = [1, -1];

    private readonly int[] _variables;
    private readonly double[] _weights;
    private readonly Linear[]? _parts;

    /// <summary>The most terms of any listed form beneath it.</summary>
    private readonly int _width;

    /// <summary>The parts along the longest way down to a listed form.</summary>
    private readonly int _backlog;

    private Linear(double constant, int[] variables, double[] weights) =>
        (Constant, _variables, _weights, _width) = (constant, variables, weights, variables.Length);

    private Linear(double constant, Linear[] parts, double[] weights)
    {
        (Constant, _variables, _parts, _weights) = (constant, [], parts, weights);
        foreach (Linear part in parts)
            (_width, _backlog) = (Math.Max(_width, part._width), Math.Max(_backlog, part._backlog + parts.Length));
    }

    public double Constant { get; }

    public static Linear Variable(int slot) => new(0, [slot], UnitWeight);

    public static double ConstantOf(object number) => number is Linear form ? form.Constant : (double)number;

    /// <summary>The terms of the parts, with this constant in place of theirs.</summary>
    /// <returns>A form, a number if no term is left, or an error.</returns>
    public static object Sum(double constant, ReadOnlySpan<Linear> parts, ReadOnlySpan<double> weights)
    {
        if (parts.IsEmpty || !double.IsFinite(constant))
            return Values.Finite(constant);
        var sum = new Linear(constant, parts.ToArray(), Kept(weights));

        // Listing the terms costs about the width, so it is put off until as much has piled up.
        return sum._backlog > (2 * sum._width) + FewTerms ? sum.Listed() : sum;
    }

    /// <summary>Multiplies and then divides, since a third of 3 is exact and 3 times a third need not be.</summary>
    public object Scale(double factor, double divisor)
    {
        double constant = Constant * factor / divisor;
        if (factor == 0 || !double.IsFinite(constant))
            return Values.Finite(constant);
        return _parts is null && _width <= FewTerms
            ? new Linear(constant, _variables, Array.ConvertAll(_weights, weight => weight * factor / divisor))
            : Sum(constant, [this], [factor / divisor]);
    }

    /// <returns>A form that lists its terms, or a number if they all cancel.</returns>
    public object Listed()
    {
        var (variables, weights) = Terms();
        return variables.Length == 0 ? Constant : new Linear(Constant, variables, weights);
    }

    /// <summary>By ascending variable. Weights are handed down from the top, so that a shared part is gone through once.</summary>
    public (int[] Variables, double[] Weights) Terms()
    {
        if (_parts is null)
            return (_variables, _weights);
        List<Linear> forms = TopDown();
        Dictionary<Linear, double> shares = new(forms.Count) { [this] = 1 };
        Dictionary<int, double> terms = [];
        foreach (Linear form in forms)
        {
            double share = shares[form];
            for (int at = 0; at < form._weights.Length; at++)
            {
                ref double total = ref form._parts is { } parts
                    ? ref CollectionsMarshal.GetValueRefOrAddDefault(shares, parts[at], out _)
                    : ref CollectionsMarshal.GetValueRefOrAddDefault(terms, form._variables[at], out _);
                total = Values.Add(total, share * form._weights[at]);
            }
        }
        int[] variables = [.. terms.Where(term => term.Value != 0).Select(term => term.Key)];
        Array.Sort(variables);
        return (variables, Array.ConvertAll(variables, variable => terms[variable]));
    }

    private static double[] Kept(ReadOnlySpan<double> weights) =>
        weights switch
        {
            [1] => UnitWeight,
            [1, 1] => SumWeights,
            [1, -1] => DifferenceWeights,
            _ => weights.ToArray(),
        };

    /// <summary>Each form after all of which it is a part.</summary>
    private List<Linear> TopDown()
    {
        List<Linear> order = [];
        HashSet<Linear> seen = [this];
        Stack<(Linear Form, int Next)> path = new([(this, 0)]);
        while (path.TryPop(out var step))
        {
            if (step.Form._parts is not { } parts || step.Next == parts.Length)
            {
                order.Add(step.Form);
                continue;
            }
            path.Push((step.Form, step.Next + 1));
            if (seen.Add(parts[step.Next]))
                path.Push((parts[step.Next], 0));
        }
        order.Reverse();
        return order;
    }
}
