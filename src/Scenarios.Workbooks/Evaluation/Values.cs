using System.Globalization;

namespace Scenarios.Workbooks.Evaluation;

/// <summary>How Excel turns one kind of value into another, and orders them.</summary>
internal static class Values
{
    /// <summary>Excel works to 15 digits: numbers that agree so far are equal, and their difference is zero.</summary>
    private const double Crumb = 1e-15;

    private const int SmallCount = 1024;

    /// <summary>Most numbers in a plan are small and whole, and these are boxed once. They also turn -0 into 0.</summary>
    private static readonly object[] SmallNumbers = [.. Enumerable.Range(0, SmallCount).Select(number => (object)(double)number)];

    public static object Finite(double number) =>
        number is >= 0 and < SmallCount && double.IsInteger(number) ? SmallNumbers[(int)number]
        : double.IsFinite(number) ? number
        : CellError.Number;

    public static double Add(double first, double second) =>
        Math.Abs(first + second) < Crumb * Math.Abs(first) && !(double.IsInteger(first) && double.IsInteger(second)) ? 0 : first + second;

    public static double To15Digits(double number) =>
        double.IsInteger(number)
            ? number
            : double.Parse(number.ToString("E14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <returns>A number, a form or an error.</returns>
    public static object ToNumber(object? value) =>
        value switch
        {
            null => 0.0,
            bool truth => truth ? 1.0 : 0.0,
            string text => Parse(text) ?? (object)CellError.Value,
            _ => value,
        };

    public static double? Parse(string text)
    {
        ReadOnlySpan<char> bare = text.AsSpan().Trim(' ');
        bool isPercent = bare.EndsWith('%');
        return
            double.TryParse(isPercent ? bare[..^1] : bare, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number / (isPercent ? 100 : 1)
            : null;
    }

    /// <returns>A boolean or an error.</returns>
    public static object ToTruth(object? value) =>
        value switch
        {
            null => false,
            double number => number != 0,
            string text => bool.TryParse(text, out bool truth) ? truth : CellError.Value,
            _ => value,
        };

    public static string ToText(object? value) =>
        value switch
        {
            bool truth => truth ? "TRUE" : "FALSE",
            double number when Math.Abs(number) is >= 1e-9 and < 1e20 => ((decimal)number).ToString(
                "0.############################",
                CultureInfo.InvariantCulture
            ),
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            _ => value?.ToString() ?? "",
        };

    /// <summary>Numbers come before text, and text before booleans. An empty cell is the zero of the other's kind.</summary>
    public static int Compare(object? first, object? second) =>
        (first ?? EmptyLike(second), second ?? EmptyLike(first)) switch
        {
            (double one, double other) => Math.Abs(one - other) > 1e-13 * Math.Abs(one)
                ? one.CompareTo(other)
                : To15Digits(one).CompareTo(To15Digits(other)),
            (string one, string other) => string.Compare(one, other, StringComparison.OrdinalIgnoreCase),
            (bool one, bool other) => one.CompareTo(other),
            var (one, other) => Rank(one).CompareTo(Rank(other)),
        };

    public static int Rank(object? value) =>
        value switch
        {
            double => 0,
            string => 1,
            bool => 2,
            _ => 3,
        };

    private static object EmptyLike(object? other) =>
        other switch
        {
            string => "",
            bool => false,
            _ => 0.0,
        };
}
