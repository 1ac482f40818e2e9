using Fractions;
using static Scenarios.Proof.Decimals;

namespace Scenarios.Proof;

/// <summary>
/// What a basis gives in rational arithmetic, from the statuses alone. Slacks are as in <see cref="Tableau"/>, and each number of the
/// model means its shortest decimal spelling.
/// </summary>
internal sealed class ExactBasis
{
    private readonly LinearProgram _program;
    private readonly Solution _solution;
    private readonly Dictionary<Item, int> _positions;
    private readonly Func<int, int, Fraction> _solved;
    private readonly Dictionary<int, Fraction> _prices = [];

    /// <param name="columns">Those of the tableau that <see cref="Entry"/> is to give.</param>
    /// <exception cref="ArithmeticException">The basis is singular.</exception>
    public ExactBasis(LinearProgram program, Solution solution, IReadOnlyList<Item> columns, CancellationToken cancellation = default)
    {
        (_program, _solution) = (program, solution);
        _positions = program.Items.Where(IsBasic).Index().ToDictionary(basic => basic.Item, basic => basic.Index);
        int[] rows = [.. program.Constraints];
        int size = rows.Length;
        if (_positions.Count != size)
            throw new ArithmeticException($"The basis has {_positions.Count} members for {size} constraints.");

        Dictionary<Item, int> sides = columns.Index().ToDictionary(column => column.Item, column => size + 1 + column.Index);
        ExactSystem primal = new(size),
            dual = new(size);
        foreach (int row in rows)
        {
            (Item Item, Fraction Value)[] terms =
            [
                .. Terms(Item.Slack(row)).Select(term => (Item.Variable(term.Slot), term.Value)),
                (Item.Slack(row), SlackSign(row)),
            ];
            Fraction side = terms
                .Where(term => !IsBasic(term.Item))
                .Aggregate(Origin(row), (left, term) => left - (term.Value * Value(term.Item)));
            primal.Add([
                (size, side),
                .. terms.Where(term => IsBasic(term.Item)).Select(term => (_positions[term.Item], term.Value)),
                .. terms.Where(term => sides.ContainsKey(term.Item)).Select(term => (sides[term.Item], term.Value)),
            ]);
        }

        foreach (Item basic in _positions.Keys)
            dual.Add([(size, Cost(basic)), .. Column(basic).Select(term => (Array.BinarySearch(rows, term.Slot), term.Value))]);
        _solved = primal.Solve(cancellation) ?? throw new ArithmeticException("The basis is singular in exact arithmetic.");
        Func<int, int, Fraction> prices = dual.Solve(cancellation)!;
        foreach (var (index, row) in rows.Index())
            _prices[row] = prices(index, size);
    }

    public Fraction Objective =>
        _program.Variables.Select(Item.Variable).Aggregate(Exactly(_program.Offset), (sum, item) => sum + (Cost(item) * Value(item)));

    public Fraction Value(Item item)
    {
        if (IsBasic(item))
            return _solved(_positions[item], _positions.Count);
        Bounds bounds = _program.BoundsOf(item);
        double level = _solution.StatusOf(item) switch
        {
            BasisStatus.AtUpper => bounds.Upper,
            BasisStatus.Free => 0,
            _ => bounds.Lower,
        };
        return item.Kind == ItemKind.Variable ? Exactly(level) : SlackSign(item.Slot) * (Origin(item.Slot) - Exactly(level));
    }

    public Fraction Price(int constraint) => _prices[constraint];

    public Fraction ReducedCost(Item item) => Column(item).Aggregate(Cost(item), (left, term) => left - (term.Value * _prices[term.Slot]));

    /// <param name="column">The place of an item among the columns that were asked for.</param>
    public Fraction Entry(Item basic, int column) => _solved(_positions[basic], _positions.Count + 1 + column);

    /// <summary>Every value outside its bounds and every price of the wrong sign. With none, the basis is proved optimal.</summary>
    public IEnumerable<(Item Item, bool IsPrimal, Fraction Amount)> Violations()
    {
        foreach (Item item in _program.Items)
        {
            bool isVariable = item.Kind == ItemKind.Variable;
            Bounds bounds = _program.BoundsOf(item);
            Fraction level = isVariable ? Value(item) : Origin(item.Slot) - (SlackSign(item.Slot) * Value(item));
            if (bounds.HasLower && Exactly(bounds.Lower) - level is { IsPositive: true } shortfall)
                yield return (item, true, shortfall);
            if (bounds.HasUpper && level - Exactly(bounds.Upper) is { IsPositive: true } excess)
                yield return (item, true, excess);
            BasisStatus status = _solution.StatusOf(item);
            if (status is BasisStatus.Basic or BasisStatus.Fixed)
                continue;
            Fraction rate = (isVariable ? ReducedCost(item) : Price(item.Slot)) * new Fraction(_program.Sense == Sense.Minimize ? 1 : -1);
            if ((rate.IsNegative && status != BasisStatus.AtUpper) || (rate.IsPositive && status != BasisStatus.AtLower))
                yield return (item, false, rate.Abs());
        }
    }

    private bool IsBasic(Item item) => _solution.StatusOf(item) == BasisStatus.Basic;

    private Fraction Cost(Item item) => item.Kind == ItemKind.Variable ? Exactly(_program.Cost(item.Slot)) : Fraction.Zero;

    private Fraction SlackSign(int row) => Exactly(Tableau.SlackSign(_program.ConstraintBounds(row)));

    private Fraction Origin(int row) => Exactly(Tableau.SlackOrigin(_program.ConstraintBounds(row)));

    private IEnumerable<(int Slot, Fraction Value)> Column(Item item) =>
        item.Kind == ItemKind.Variable ? Terms(item) : [(item.Slot, SlackSign(item.Slot))];

    private IEnumerable<(int Slot, Fraction Value)> Terms(Item item)
    {
        SparseLine line = _program.LineOf(item);
        return line.Slots.ToArray().Zip(line.Values.ToArray(), (slot, value) => (slot, Exactly(value)));
    }
}
