using System.Text.RegularExpressions;
using Scenarios.Formats.Text;

namespace Scenarios.Formats.Sheets;

/// <summary>
/// Reads numbers as people and spreadsheets write them in any locale. Most can be read only one way. A number such as 1,250 cannot, and
/// takes the decimal mark that the file's other numbers show; so a file that has one is read twice.
/// </summary>
internal sealed partial class CellNumbers
{
    /// <summary>No number is longer, and the pattern takes more than linear time.</summary>
    private const int LongestNumber = 100;

    private readonly DecimalMark? _given;
    private readonly HashSet<DecimalMark> _shown = [];
    private DecimalMark? _inferred;
    private Cell? _firstAmbiguous;
    private bool _hasAmbiguousComma;

    private CellNumbers(DecimalMark? given) => _given = given;

    /// <param name="hasCommas">A file separated by commas comes from a locale that writes a decimal point.</param>
    public static T ReadWith<T>(DecimalMark? given, bool hasCommas, Func<CellNumbers, T> read)
    {
        var numbers = new CellNumbers(given);
        T result = read(numbers);
        if (numbers._firstAmbiguous is not { } cell)
            return result;
        numbers._inferred = numbers._shown.Count == 1 ? numbers._shown.Single()
            : numbers._shown.Count == 0 && hasCommas && !numbers._hasAmbiguousComma ? DecimalMark.Point
            : throw cell.Refuse(
                $"In {Place.Quote($"{cell.Value}".Trim())} the mark could be a decimal mark or a thousands mark, and the other numbers do not settle it. "
                + "Give the option decimal=point or decimal=comma (--decimal on the command line).");
        return numbers._inferred == DecimalMark.Point ? result : read(numbers);
    }

    /// <returns>Null for an empty cell.</returns>
    public double? Read(Cell cell)
    {
        if (cell.Value is null or double)
            return (double?)cell.Value;
        string text = CellText.Unguard(cell.Value as string ?? throw cell.Expected("a number"));
        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9') && Numbers.TryParse(text, out double whole))
            return whole;
        if (text.Length > LongestNumber || Parts().Match(CellText.Narrow(text)) is not { Success: true, Groups: var parts } || parts["sign"].Captures.Count > 1 || parts["currency"].Captures.Count > 1)
            throw cell.Expected("a number");

        double size = parts["infinite"].Success ? double.PositiveInfinity : parts["digits"].Success ? Size(cell, parts["digits"].Value, parts["exponent"].Value, parts["percent"].Success) : 0;
        return parts["sign"].Value is "" or "+" ? size : -size;
    }

    public double Require(Cell cell) => Read(cell) ?? throw cell.Expected("a number");

    private static string? Plain(string digits, DecimalMark mark)
    {
        var (point, other) = mark == DecimalMark.Point ? ('.', ',') : (',', '.');
        string[] halves = digits.Split(point), groups = halves[0].Split(other, ' ', '\'', '’');

        // Groups are of three digits, or in India of two before the last.
        bool isGrouped = groups.Length == 1 || (groups[0] is [not '0', ..] and { Length: <= 3 } && groups[^1].Length == 3 && groups[1..^1].All(group => group.Length is 2 or 3));
        return halves.Length <= 2 && isGrouped && halves.Skip(1).All(half => half.All(char.IsAsciiDigit)) ? $"{string.Concat(groups)}.{halves.ElementAtOrDefault(1)}" : null;
    }

    private double Size(Cell cell, string digits, string exponent, bool isPercent)
    {
        string? byPoint = _given == DecimalMark.Comma ? null : Plain(digits, DecimalMark.Point), byComma = _given == DecimalMark.Point ? null : Plain(digits, DecimalMark.Comma);
        if (byPoint is null != byComma is null)
        {
            _shown.Add(byPoint is null ? DecimalMark.Comma : DecimalMark.Point);
        }
        else if (byPoint != byComma && exponent != "")
        {
            // Nobody groups the digits before an exponent.
            (byPoint, byComma) = digits.Contains('.') ? (byPoint, (string?)null) : (null, byComma);
        }
        else if (byPoint != byComma)
        {
            _firstAmbiguous = !_hasAmbiguousComma && digits.Contains(',') ? cell : _firstAmbiguous ?? cell;
            _hasAmbiguousComma |= digits.Contains(',');
            byPoint = _inferred == DecimalMark.Comma ? null : byPoint;
        }

        long power = (exponent == "" ? 0 : long.Parse(exponent, System.Globalization.CultureInfo.InvariantCulture)) - (isPercent ? 2 : 0);
        return (byPoint ?? byComma) is { } plain && Numbers.TryParse($"{plain}e{power}", out double size)
            ? size
            : throw cell.Expected(_given is null ? "a number" : $"a number with a decimal {_given.ToString()!.ToLowerInvariant()}");
    }

    /// <summary>A sign before or after, or parentheses; a currency on either side; a dash alone is the accountant's zero.</summary>
    [GeneratedRegex(
        """
        ^(?:(?<sign>[-+−–]|\((?=.*\)\s?\S{0,4}$))\s*)?
        (?:(?<currency>[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|CZK|BRL|kr\.?|Fr\.|Rs\.?)\s*)?
        (?:(?<sign>[-+−–]|\((?=.*\)$))\s*(?!$))?
        (?:(?<infinite>(?i:infinity|inf|∞))|(?<digits>[.,]?[0-9](?:[0-9.,'’\ ]*[0-9])?[.,]?)(?:[eE](?<exponent>[-+]?[0-9]{1,5}))?|[-–—])
        \s*(?<percent>%)?(?<sign>-)?(?:(?<=\(.*)\))?\s*
        (?<currency>[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|CZK|BRL|kr\.?|zł|Kč|Ft|円|元)?(?:(?<=\([^)]*)\))?\z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Parts();
}
