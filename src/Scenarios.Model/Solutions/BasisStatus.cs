namespace Scenarios.Model;

/// <summary>Where a variable, or a constraint's activity, stands in a basis. The numbers are stored, so they never change.</summary>
public enum BasisStatus : byte
{
    /// <summary>The slot is empty, or no solve has seen it yet.</summary>
    Absent = 0,
    Basic = 1,
    AtLower = 2,
    AtUpper = 3,

    /// <summary>Nonbasic, with equal bounds.</summary>
    Fixed = 4,

    /// <summary>Nonbasic at zero, with no bounds.</summary>
    Free = 5,
}
