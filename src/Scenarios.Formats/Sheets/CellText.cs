namespace Scenarios.Formats.Sheets;

/// <summary>
/// An apostrophe before a cell's text keeps a spreadsheet from running it as a formula, and keeps our reader from trimming it. The
/// reader takes the apostrophe off only where the writer would have put one.
/// </summary>
internal static class CellText
{
    public static string Guard(string text) => NeedsGuard(text) ? $"'{text}" : text;

    /// <summary>In a workbook text never runs, so only what the reader would change is guarded.</summary>
    public static string GuardForReader(string text) => Unguard(text) == text ? text : $"'{text}";

    public static string Unguard(string text) => text.StartsWith('\'') && NeedsGuard(text.AsSpan(1)) ? text[1..] : Trim(text);

    public static string Trim(string text)
    {
        int end = text.Length;
        while (end > 0 && Text.Blanks.Has(text[end - 1]))
            end--;
        return text[Math.Min(end, Text.Blanks.Skip(text, 0))..end];
    }

    /// <summary>East Asian keyboards give full-width forms, and many locales group digits with a space that does not break.</summary>
    public static string Narrow(string text) => string.Concat(text.Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : char.IsSeparator(letter) ? ' ' : letter));

    private static bool NeedsGuard(ReadOnlySpan<char> text) =>
        text.TrimStart('\'') is [char first, ..] rest && (first is '=' or '+' or '-' or '@' || Text.Blanks.Has(first) || Text.Blanks.Has(rest[^1]));
}
