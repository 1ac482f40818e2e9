namespace Scenarios.Formats;

public enum ModelFormat
{
    Json,

    /// <summary>Fixed or free MPS.</summary>
    Mps,

    /// <summary>The LP format of CPLEX, Gurobi and GLPK.</summary>
    Lp,
}
