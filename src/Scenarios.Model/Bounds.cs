namespace Scenarios.Model;

/// <summary>The interval of a variable or of a constraint's activity. Crossed bounds are allowed, and solve as infeasible.</summary>
public readonly record struct Bounds(double Lower, double Upper)
{
    public static Bounds NonNegative => new(0, double.PositiveInfinity);

    public static Bounds Free => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool HasLower => Lower > double.NegativeInfinity;

    public bool HasUpper => Upper < double.PositiveInfinity;

    public bool IsFree => !HasLower && !HasUpper;

    public bool IsFixed => Lower == Upper;

    public bool IsCrossed => Lower > Upper;

    /// <summary>Both sides are finite and they differ.</summary>
    public bool IsRanged => HasLower && HasUpper && !IsFixed;
}
