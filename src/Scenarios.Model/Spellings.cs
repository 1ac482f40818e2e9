using System.Text;
using ADRaffy.ENSNormalize;

namespace Scenarios.Model;

/// <summary>
/// Unicode can spell one text in several ways: é is one character, or e and an accent. Such spellings are canonically equivalent
/// (Unicode Standard Annex 15), and have the same decomposed form.
/// </summary>
internal static class Spellings
{
    /// <summary>
    /// Normalization form D. <see cref="string.Normalize()"/> does nothing in a program that runs without ICU, as ours does.
    /// </summary>
    public static string Decompose(string text) => Ascii.IsValid(text) ? text : ENSNormalize.NF.NFD(text);

    internal static string Compose(string text) => Ascii.IsValid(text) ? text : ENSNormalize.NF.NFC(text);

    public static bool AreEquivalent(string first, string second) => first == second || Decompose(first) == Decompose(second);
}
