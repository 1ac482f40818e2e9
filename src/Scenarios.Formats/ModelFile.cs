using Scenarios.Formats.Drafting;
using Scenarios.Formats.Lp;
using Scenarios.Formats.Mps;
using Scenarios.Formats.Text;
using Scenarios.Model;

namespace Scenarios.Formats;

public static class ModelFile
{
    /// <summary>Reads to the stream's end, without seeking, and leaves it open. Gzip and the encoding are told from the content.</summary>
    /// <exception cref="ModelFileException">The file is refused.</exception>
    public static ImportedModel Read(Stream stream, ReadOptions? options = null)
    {
        options ??= new();
        using var bytes = new UnpackedBytes(stream, options.MostBytes);
        try
        {
            return Read(bytes, options);
        }
        catch (ModelTooLargeException refusal)
        {
            throw new ModelFileException(RefusalKind.TooLarge, refusal.Message);
        }
        catch (ModelFileException refusal) when (refusal.Kind != RefusalKind.TooLarge)
        {
            // A damaged archive unpacks to nonsense before its checksum is reached, and the damage is the cause to report.
            bytes.CheckArchive();
            throw;
        }
    }

    private static ImportedModel Read(UnpackedBytes bytes, ReadOptions options)
    {
        var text = new TextSource(bytes);
        var lines = new LineReader(text);
        var notices = new Notices();
        ReadOnlySpan<char> opening = lines.PeekOpening();
        if (opening.IsEmpty)
            throw new ModelFileException(RefusalKind.Unreadable, "The file is empty. Expected a model in MPS, LP or JSON.");

        ModelFormat format = options.Format ?? Recognize(opening) ?? throw Unrecognized(lines);
        LinearProgram program = format switch
        {
            ModelFormat.Json => JsonModelReader.Read(lines.ReadAllAsUtf8(), notices, options.MostNonzeros),
            ModelFormat.Mps => new MpsReader(lines, new(notices, options)).Read(),
            ModelFormat.Lp => new LpReader(new(lines, notices), new(notices, options)).Read(),
            _ => throw new ArgumentOutOfRangeException(nameof(options), format, "There is no such format."),
        };
        if (text.UsedWindows1252)
            notices.Add("The file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.");
        return new(program, format, notices.ToList());
    }

    private static ModelFormat? Recognize(ReadOnlySpan<char> opening)
    {
        int letters = 0;
        while (letters < opening.Length && char.IsAsciiLetter(opening[letters]))
            letters++;
        return opening[0] switch
        {
            '{' or '[' => ModelFormat.Json,
            '*' => ModelFormat.Mps,
            '\\' => ModelFormat.Lp,
            _ when LpKeywords.Match(opening[..letters], [], out _) is LpSection.Minimize or LpSection.Maximize => ModelFormat.Lp,
            _ when MpsSections.Find(opening[..letters]) is not MpsSection.None => ModelFormat.Mps,
            _ => null,
        };
    }

    private static ModelFileException Unrecognized(LineReader lines)
    {
        lines.Next();
        while (Blanks.Skip(lines.Text, 0) == lines.Text.Length && lines.Next())
            continue;
        int start = Blanks.Skip(lines.Text, 0);
        return lines.PlaceOf(start).Expected(
            "a model in MPS (which starts with NAME or ROWS), LP (Minimize or Maximize) or JSON ({)", lines.Text[start..]);
    }
}
