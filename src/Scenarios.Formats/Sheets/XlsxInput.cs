using System.IO.Compression;
using System.IO.Packaging;
using DocumentFormat.OpenXml.Packaging;
using Scenarios.Formats.Text;
using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace Scenarios.Formats.Sheets;

/// <summary>Opens an xlsx workbook within the limits on its size, and gives its sheets as tables.</summary>
internal static class XlsxInput
{
    public static bool IsZip(ReadOnlySpan<byte> start) => start is [0x50, 0x4B, 3, 4, ..];

    /// <param name="bytes">The window on <paramref name="stream"/>, with nothing consumed.</param>
    public static List<Table> Read(Stream stream, UnpackedBytes bytes, long maxBytes) =>
        Read(stream, bytes, maxBytes, (book, _) => Tables(book));

    /// <param name="read">Is given the workbook, and the archive that holds it.</param>
    public static T Read<T>(Stream stream, UnpackedBytes bytes, long maxBytes, Func<WorkbookPart, Stream, T> read)
    {
        using Stream? copy = IsSeekableZip(stream) ? null : Copy(bytes);
        Stream file = copy ?? stream;
        long unpacked = Guarded(() => UnpackedLength(file));
        if (Math.Max(unpacked, file.Length) > maxBytes)
            throw new ModelFileException(RefusalKind.TooLarge, $"The workbook, unpacked, is larger than the limit of {maxBytes:N0} bytes.");
        UnpackedBytes.RequireOrdinaryRatio(unpacked, file.Length);
        return Open(file, book => read(book, file));
    }

    /// <summary>
    /// Sets no limit on the size. Given a stream, the library copies it and holds each part in memory, in order to repair malformed
    /// hyperlinks. So it gets the stream only if it cannot read the package as it is.
    /// </summary>
    public static T Open<T>(Stream file, Func<WorkbookPart, T> read) =>
        Guarded(() =>
        {
            try
            {
                using var package = Package.Open(file, FileMode.Open, FileAccess.Read);
                using var document = SpreadsheetDocument.Open(package);
                return read(BookOf(document));
            }
            catch (OpenXmlPackageException)
            {
                using var document = SpreadsheetDocument.Open(file, isEditable: false);
                return read(BookOf(document));
            }
        });

    /// <param name="maxRows">Of each sheet. The rest of it is not read.</param>
    public static List<Table> Tables(WorkbookPart book, int maxRows = int.MaxValue)
    {
        var reader = new XlsxSheetReader(book);
        return
        [
            .. from sheet in book.Workbook!.Sheets!.Elements<Excel.Sheet>().DistinctBy(sheet => sheet.Id?.Value)
            let part = book.GetPartById(sheet.Id!) as WorksheetPart
            where part is not null
            let isHidden = sheet.State?.InnerText is "hidden" or "veryHidden"
            select new Table(sheet.Name, [.. reader.Rows(sheet.Name, part).Where(row => row.HasContent).Take(maxRows)], isHidden),
        ];
    }

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (ModelFileException or Model.ModelTooLargeException or OutOfMemoryException))
        {
            // The library reports a damaged package by a dozen kinds of exception.
            throw new ModelFileException(
                RefusalKind.Unreadable,
                $"The file is a zip archive, but not a whole xlsx workbook: {error.Message}"
            );
        }
    }

    /// <summary>An entry gives no more than the length that it declares, so these sums are limits.</summary>
    private static long UnpackedLength(Stream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        return zip.Entries.Sum(entry => entry.Length);
    }

    private static WorkbookPart BookOf(SpreadsheetDocument document)
    {
        WorkbookPart book = document.WorkbookPart ?? throw new InvalidDataException("It has no workbook.");
        XlsxPart.RequireShortTokens(book);
        XlsxPart.RequireShortTokens(book.WorkbookStylesPart);
        return book;
    }

    private static bool IsSeekableZip(Stream stream)
    {
        if (!stream.CanSeek)
            return false;
        Span<byte> start = stackalloc byte[4];
        long position = stream.Position;
        stream.Position = 0;
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = position;
        return IsZip(start);
    }

    /// <summary>An archive lists its entries at its end, so one that is piped or gzipped is copied: a large one to disk.</summary>
    private static Stream Copy(UnpackedBytes bytes)
    {
        Stream copy = bytes.HasEnded
            ? new MemoryStream()
            : new FileStream(
                Path.GetTempFileName(),
                FileMode.Create,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 1 << 16,
                FileOptions.DeleteOnClose
            );
        try
        {
            while (!bytes.Available.IsEmpty)
            {
                copy.Write(bytes.Available);
                bytes.Consume(bytes.Available.Length);
                bytes.Fill();
            }
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }
}
