using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace Scenarios.Server.Auditing;

/// <summary>Markup from an interpolated string. Only its literal parts and other markup are markup; every other value is escaped.</summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private readonly StringBuilder _markup = new(literalLength + (16 * formattedCount));

    public static Html Of(Html markup) => markup;

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(object? value)
    {
        foreach (object? part in value as IEnumerable<Html> ?? (IEnumerable<object?>)[value])
        {
            _markup.Append(
                part is Html inner ? inner.ToString() : Encoder.Encode(Convert.ToString(part, CultureInfo.InvariantCulture) ?? "")
            );
        }
    }

    public override string ToString() => _markup.ToString();
}
