using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Scenarios.Formats.Text;

/// <summary>
/// Decodes a file: UTF-16 and UTF-32 by their byte-order marks, UTF-16 also by its zero bytes, and otherwise UTF-8. A byte that is
/// not UTF-8 is taken as Windows-1252. That is decided byte by byte, so a name reads the same wherever it stands.
/// </summary>
internal sealed class TextSource
{
    /// <summary>The least room to offer <see cref="Read"/>.</summary>
    public const int LeastRoom = 16;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private readonly UnpackedBytes _bytes;
    private readonly Decoder? _wideDecoder;

    public TextSource(UnpackedBytes bytes)
    {
        _bytes = bytes;
        bytes.Fill();
        (Encoding? wide, int markLength) = bytes.Available switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, false, true), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(true, false, true), 4),
            [0xFF, 0xFE, ..] => (Utf16(bigEndian: false), 2),
            [0xFE, 0xFF, ..] => (Utf16(bigEndian: true), 2),
            [not 0, 0, ..] => (Utf16(bigEndian: false), 0),
            [0, not 0, ..] => (Utf16(bigEndian: true), 0),
            [0x50, 0x4B, 3, 4, ..] => throw Packed("a zip archive or a workbook"),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw Packed("an old or encrypted Excel workbook"),
            [0x42, 0x5A, 0x68, ..] => throw Packed("a bzip2 archive"),
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] => throw Packed("an xz archive"),
            _ => ((Encoding?)null, 0),
        };
        _wideDecoder = wide?.GetDecoder();
        bytes.Consume(markLength);
    }

    public bool UsedWindows1252 { get; private set; }

    /// <returns>The number of characters, which is zero only at the end.</returns>
    public int Read(Span<char> text)
    {
        if (_bytes.Available.Length < LeastRoom)
            _bytes.Fill();
        return _wideDecoder is null ? ReadNarrow(text) : ReadWide(_wideDecoder, text);
    }

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, byteOrderMark: false, throwOnInvalidBytes: true);

    private static ModelFileException Packed(string what) =>
        new(RefusalKind.Unreadable, $"The file is {what}. Expected MPS, LP, JSON or CSV, plain or gzipped, or an xlsx workbook.");

    private int ReadNarrow(Span<char> text)
    {
        OperationStatus status = Utf8.ToUtf16(_bytes.Available, text, out int read, out int written, false, _bytes.HasEnded);
        _bytes.Consume(read);
        if (status != OperationStatus.InvalidData || written > 0)
            return written;

        // In Shift JIS, GBK and Big5 a character's second byte can be that of a backslash, which would comment out the line.
        if (_bytes.Available is [_, (byte)'\\', ..])
            throw new ModelFileException(RefusalKind.Unreadable, "The file seems to be in a two-byte code page. Save it as UTF-8.");
        UsedWindows1252 = true;
        written = Windows1252.GetChars(_bytes.Available[..1], text);
        _bytes.Consume(1);
        return written;
    }

    private int ReadWide(Decoder decoder, Span<char> text)
    {
        try
        {
            decoder.Convert(_bytes.Available, text, _bytes.HasEnded, out int read, out int written, out _);
            _bytes.Consume(read);
            return written;
        }
        catch (DecoderFallbackException)
        {
            throw new ModelFileException(RefusalKind.Unreadable, "The file starts as UTF-16 or UTF-32 text, but is cut short or damaged.");
        }
    }
}
