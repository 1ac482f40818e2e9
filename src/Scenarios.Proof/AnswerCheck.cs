using static System.FormattableString;

namespace Scenarios.Proof;

/// <summary>
/// Checks answers against the unscaled model. Values within their bounds, prices and reduced costs of the right sign, and each of
/// those zero unless its item is at a bound, together prove an optimum (complementary slackness).
/// <para>
/// Each condition depends on one row or one column. The check is told of every change to the model and the solution, and looks again
/// only at the conditions that they reach, each from its own terms; the rest held before and still do. A new instance looks at all.
/// </para>
/// </summary>
internal sealed class AnswerCheck
{
    private readonly LinearProgram _program;
    private readonly Solution _solution;
    private readonly ObjectiveSum _objective;

    // Primal conditions, then dual ones.
    private readonly IndexQueue _values = new(),
        _activities = new(),
        _reducedCosts = new(),
        _prices = new();

    /// <summary>Room for what a small change reaches. A longer queue is dense enough for the processor to read ahead by itself.</summary>
    private readonly int[] _next = new int[512];
    private double _maxResidual;

    /// <summary>The instance reads both arguments as they change.</summary>
    public AnswerCheck(LinearProgram program, Solution solution)
    {
        (_program, _solution, _objective) = (program, solution, new(program, solution));
        Reserve();
        _objective.NoticeAll();
        _values.AddAllBelow(program.VariableSlots);
        _activities.AddAllBelow(program.ConstraintSlots);
        NoticeAllDual();
    }

    /// <summary>The objective at the solution's values.</summary>
    public double Objective => _objective.Value() + 0.0;

    /// <summary>To be called with every list of changes that the model takes.</summary>
    public void Notice(AppliedChanges applied)
    {
        Reserve();
        for (int index = 0; index < applied.Edits.Count; index++)
        {
            Edit edit = applied.Edits[index];
            if (edit.Kind == EditKind.Sense)
                NoticeAllDual();
            else if (edit.Kind is not (EditKind.Offset or EditKind.Search))
                Notice(edit.Item);
            if (edit.Kind == EditKind.Coefficient)
                _activities.Add(edit.Constraint);
        }
    }

    /// <summary>To be called with every difference that the solution takes.</summary>
    public void Notice(SolutionDifference difference)
    {
        _program.PrefetchItems(ItemKind.Variable, difference.Values.Slots);
        _program.PrefetchItems(ItemKind.Slack, difference.Prices.Slots);
        _values.Add(difference.Values.Slots);
        foreach (int variable in difference.Values.Slots)
        {
            _objective.Notice(variable);
            _activities.Add(_program.Column(variable).Slots);
        }
        _prices.Add(difference.Prices.Slots);
        foreach (int constraint in difference.Prices.Slots)
            _reducedCosts.Add(_program.Row(constraint).Slots);
        foreach (int variable in difference.VariableStatuses.Slots)
            Notice(Item.Variable(variable));
        foreach (int constraint in difference.ConstraintStatuses.Slots)
            Notice(Item.Slack(constraint));
    }

    /// <summary>Whether the solution, or the certificate, proves the status.</summary>
    public Verdict Verify(SolveStatus status, Certificate? certificate)
    {
        _maxResidual = 0;
        string? fault = (status, certificate) switch
        {
            (SolveStatus.Optimal, null) => PrimalFault() ?? DualFault(),
            (SolveStatus.Infeasible, CrossedBounds crossed) => CertificateCheck.Fault(_program, crossed),
            (SolveStatus.Infeasible, FarkasVector farkas) => CertificateCheck.Fault(_program, farkas),
            (SolveStatus.Unbounded, UnboundedRay ray) => PrimalFault() ?? CertificateCheck.Fault(_program, ray),
            _ => "The answer has no evidence of the kind that its status needs.",
        };
        return new(fault, _maxResidual);
    }

    private void Reserve()
    {
        _objective.Reserve();
        _values.Reserve(_program.VariableSlots);
        _reducedCosts.Reserve(_program.VariableSlots);
        _activities.Reserve(_program.ConstraintSlots);
        _prices.Reserve(_program.ConstraintSlots);
    }

    private void NoticeAllDual()
    {
        _reducedCosts.AddAllBelow(_program.VariableSlots);
        _prices.AddAllBelow(_program.ConstraintSlots);
    }

    private void Notice(Item item)
    {
        bool isVariable = item.Kind == ItemKind.Variable;
        (isVariable ? _values : _activities).Add(item.Slot);
        (isVariable ? _reducedCosts : _prices).Add(item.Slot);
        if (isVariable)
            _objective.Notice(item.Slot);
    }

    /// <returns>The first slots of the queue, whose lines, bounds and statuses are now on their way.</returns>
    private ReadOnlySpan<int> PrefetchNext(IndexQueue queue, ItemKind kind)
    {
        ReadOnlySpan<int> slots = queue.Peek(_next);
        _program.PrefetchItems(kind, slots);
        _solution.PrefetchStatuses(kind, slots);
        return slots;
    }

    private string? PrimalFault()
    {
        foreach (int constraint in PrefetchNext(_activities, ItemKind.Slack))
            _solution.PrefetchValues(_program.Row(constraint).Slots);
        while (_values.TryTake(out int variable))
        {
            double value = _solution.Value(variable);
            Item item = Item.Variable(variable);
            if (!IsPlaced(value, Math.Abs(value), _program.VariableBounds(variable), _solution.VariableStatus(variable), item))
                return Misplaced(_values, item, value);
        }
        while (_activities.TryTake(out int constraint))
        {
            SparseLine row = _program.Row(constraint);
            double activity = 0,
                size = 0;
            for (int at = 0; at < row.Length; at++)
            {
                double term = row.Values[at] * _solution.Value(row.Slots[at]);
                (activity, size) = (activity + term, size + Math.Abs(term));
            }
            Item item = Item.Slack(constraint);
            if (!IsPlaced(activity, size, _program.ConstraintBounds(constraint), _solution.ConstraintStatus(constraint), item))
                return Misplaced(_activities, item, activity);
        }
        return null;
    }

    private string? DualFault()
    {
        PrefetchNext(_reducedCosts, ItemKind.Variable);
        double sense = _program.Sense == Sense.Minimize ? 1 : -1;
        while (_prices.TryTake(out int constraint))
        {
            double price = _solution.Price(constraint);
            if (!IsPriced(sense * price, 0, _solution.ConstraintStatus(constraint)))
                return Mispriced(_prices, Item.Slack(constraint), price);
        }
        while (_reducedCosts.TryTake(out int variable))
        {
            SparseLine column = _program.Column(variable);
            double reducedCost = _program.Cost(variable),
                size = Math.Abs(reducedCost);
            for (int at = 0; at < column.Length; at++)
            {
                double term = column.Values[at] * _solution.Price(column.Slots[at]);
                (reducedCost, size) = (reducedCost - term, size + Math.Abs(term));
            }
            if (!IsPriced(sense * reducedCost, size, _solution.VariableStatus(variable)))
                return Mispriced(_reducedCosts, Item.Variable(variable), reducedCost);
        }
        return null;
    }

    /// <summary>Within its bounds, and at the one that its status names. Written so that NaN fails.</summary>
    private bool IsPlaced(double level, double size, Bounds bounds, BasisStatus status, Item item)
    {
        double allowed = Tolerances.For(size);
        if (!(level >= bounds.Lower - allowed && level <= bounds.Upper + allowed && size < double.PositiveInfinity) || bounds.IsCrossed)
            return false;
        return status switch
        {
            BasisStatus.Basic => _program.Has(item),
            BasisStatus.AtLower => IsZero(level - bounds.Lower, size),
            BasisStatus.AtUpper => IsZero(level - bounds.Upper, size),
            BasisStatus.Fixed => bounds.IsFixed && IsZero(level - bounds.Lower, size),
            BasisStatus.Free => bounds.IsFree,
            _ => !_program.Has(item),
        };
    }

    /// <summary>When minimising, leaving a bound must cost something, and an item that is at none must cost nothing to move.</summary>
    private bool IsPriced(double rate, double size, BasisStatus status) =>
        size < double.PositiveInfinity
        && status switch
        {
            BasisStatus.AtLower => rate >= -Tolerances.For(size),
            BasisStatus.AtUpper => rate <= Tolerances.For(size),
            BasisStatus.Fixed => double.IsFinite(rate),
            BasisStatus.Free => Math.Abs(rate) <= Tolerances.For(size),
            _ => IsZero(rate, size),
        };

    private bool IsZero(double residual, double size)
    {
        if (Math.Abs(residual) > _maxResidual * (1 + size))
            _maxResidual = Math.Abs(residual) / (1 + size);
        return Math.Abs(residual) <= Tolerances.For(size);
    }

    private string Misplaced(IndexQueue queue, Item item, double level)
    {
        queue.PutBack(item.Slot);
        var (lower, upper) = _program.BoundsOf(item);
        var (name, status) = (Wording.Name(_program, item), _solution.StatusOf(item));
        return Invariant($"{name} is {level}, which does not fit its bounds [{lower}, {upper}] and its status {status}.");
    }

    private string Mispriced(IndexQueue queue, Item item, double rate)
    {
        queue.PutBack(item.Slot);
        var (name, status) = (Wording.Name(_program, item), _solution.StatusOf(item));
        return Invariant($"{name} has the price {rate}, which its status {status} does not allow at an optimum.");
    }
}
