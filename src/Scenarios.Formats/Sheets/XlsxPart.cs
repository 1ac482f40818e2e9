using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;

namespace Scenarios.Formats.Sheets;

/// <summary>
/// Walks the XML of one part of a workbook. The parser holds a whole text or attribute in memory before it hands it over, so each step
/// gets only so many bytes.
/// </summary>
internal sealed class XlsxPart : IDisposable
{
    /// <summary>Room for the longest cell, with every character escaped.</summary>
    private const int MaxBytesPerStep = 32 * Cell.MaxLength;

    private readonly RationedStream _stream;
    private readonly OpenXmlPartReader _reader;

    /// <param name="tooLong">Makes the refusal for a step that takes more.</param>
    public XlsxPart(OpenXmlPart part, Func<ModelFileException> tooLong)
    {
        _stream = new(part.GetStream(FileMode.Open, FileAccess.Read), tooLong);
        _reader = new(_stream, part.Features, new OpenXmlPartReaderOptions { IgnoreWhitespace = true });
    }

    /// <summary>Checks a part that the library will load whole, since the library sets no limit of its own.</summary>
    public static void RequireShortTokens(OpenXmlPart? part)
    {
        if (part is null)
            return;
        using var xml = new XlsxPart(part, () =>
            new(
                RefusalKind.TooLarge,
                $"A name or text in the workbook's part {part.Uri} is longer than the limit of {MaxBytesPerStep:N0} bytes."
            )
        );
        while (xml.NextElement())
            continue;
    }

    public bool NextElement()
    {
        do
        {
            _stream.Ration = MaxBytesPerStep;
            if (!_reader.Read())
                return false;
        } while (!_reader.IsStartElement);
        return true;
    }

    public bool Is<T>()
        where T : OpenXmlElement => _reader.ElementType == typeof(T);

    public string? Attribute(string name)
    {
        var attributes = _reader.Attributes;
        for (int index = 0; index < attributes.Count; index++)
        {
            if (attributes[index].LocalName == name)
                return attributes[index].Value;
        }
        return null;
    }

    public T Load<T>()
        where T : OpenXmlElement => (T)_reader.LoadCurrentElement()!;

    public void Dispose()
    {
        _reader.Dispose();
        _stream.Dispose();
    }

    private sealed class RationedStream(Stream inner, Func<ModelFileException> tooLong) : Stream
    {
        public int Ration { get; set; } = MaxBytesPerStep;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = inner.Read(buffer, offset, count);
            return (Ration -= read) >= 0 ? read : throw tooLong();
        }

        public override void Flush() => inner.Flush();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
