using Scenarios.Solver.Resident;
using Scenarios.Solver.Simplex;

namespace Scenarios.Solver.Analysis;

/// <summary>
/// A recorded basis, factorized once, from which every analysis starts. Nothing is solved again, and neither the model nor the
/// solution may change while this is in use. Not safe for several threads.
/// </summary>
public sealed class RecordedBasis
{
    /// <exception cref="InvalidOperationException">The solution's basis is not one of this model.</exception>
    public RecordedBasis(LinearProgram program, Solution solution)
    {
        (Program, Solution, Model) = (program, solution, new(program, 0));
        State = StartingBasis.Recorded(Model, solution);
        if (State.Repairs > 0)
            throw new InvalidOperationException("The recorded basis is not a basis of this model.");
        Objective = program.Offset;
        for (int variable = 0; variable < program.VariableSlots; variable++)
            Objective += program.Cost(variable) * solution.Value(variable);
    }

    public LinearProgram Program { get; }

    public Solution Solution { get; }

    /// <summary>For an optimal basis.</summary>
    public Ranging Ranging => field ??= new(this);

    /// <summary>For an optimal basis.</summary>
    public ParametricPaths Paths => field ??= new(this);

    /// <summary>With the working space of ranging and of paths.</summary>
    public long EstimatedBytes => 2 * State.Bytes;

    internal ScaledModel Model { get; }

    internal SimplexState State { get; }

    internal double Objective { get; }

    /// <summary>The values and prices that these statuses give under the model, feasible or not. What is no basis is repaired with slacks.</summary>
    public static Solution Evaluate(LinearProgram program, Solution statuses)
    {
        var model = new ScaledModel(program, 0);
        var writer = new SolutionWriter(model, StartingBasis.Recorded(model, statuses));
        var solution = new Solution();
        writer.ForgetRecord();
        solution.Apply(writer.Write(solution));
        return solution;
    }

    /// <summary>Any window of the tableau, for one solve a row.</summary>
    public Tableau Tableau(TableauWindow window) => TableauDerivation.Derive(this, window);

    /// <summary>Whether the right-hand side of a constraint that is not free is its lower side: the one that binds, or else the only one.</summary>
    internal bool RhsIsLower(int constraint) =>
        !Program.ConstraintBounds(constraint).HasUpper || Solution.ConstraintStatus(constraint) == BasisStatus.AtLower;
}
