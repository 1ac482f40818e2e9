using Scenarios.Model;
using Scenarios.Solver.Analysis;

namespace Scenarios.Engine;

public static class Tableaux
{
    /// <summary>Any window of the tableau of a recorded basis. Nothing is solved again.</summary>
    public static Tableau Derive(LinearProgram program, Solution solution, TableauWindow window) => TableauDerivation.Derive(program, solution, window);
}
