using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Resident;

/// <summary>Watches the solve of a small model, and notes every basis that it passes through.</summary>
internal sealed class TraceRecorder
{
    private readonly ScaledModel _model;
    private readonly SimplexState _state;
    private readonly SolutionWriter _writer;
    private readonly List<ItemStatus> _start;
    private readonly List<Pivot> _pivots = [];
    private ItemStatus[]? _latest;

    public TraceRecorder(ScaledModel model, SimplexState state, SolutionWriter writer)
    {
        (_model, _state, _writer) = (model, state, writer);
        LinearProgram program = model.Program;
        _start = new(program.VariableCount + program.ConstraintCount);
        for (int slot = 0; slot < program.VariableSlots; slot++)
            NoteStart(Item.Variable(slot));
        for (int slot = 0; slot < program.ConstraintSlots; slot++)
            NoteStart(Item.Slack(slot));
    }

    public PivotTrace Trace => new(_start, _pivots);

    public void Note(int phase, SolveMethod method, int entering, int leaving)
    {
        _latest ??= [.. _start];
        List<ItemStatus> moves = [];
        double objective = _model.Program.Offset;
        foreach (ref ItemStatus latest in _latest.AsSpan())
        {
            int variable = _model.VariableOf(latest.Item);
            objective += _state.Problem.Costs[variable] * _state.Primal.Value(variable) * _model.ObjectiveUnit;
            if (_writer.StatusOf(variable) != latest.Status)
                moves.Add(latest = latest with { Status = _writer.StatusOf(variable) });
        }
        _pivots.Add(new(phase, method, _model.ItemOf(entering), leaving < 0 ? null : _model.ItemOf(leaving), objective, moves));
    }

    private void NoteStart(Item item)
    {
        if (_model.Program.Has(item))
            _start.Add(new(item, _writer.StatusOf(_model.VariableOf(item))));
    }
}
