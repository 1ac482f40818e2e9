namespace Scenarios.Model;

/// <summary>Which way the objective is better.</summary>
public enum Sense
{
    Minimize,
    Maximize,
}
