using Microsoft.AspNetCore.Http;

namespace Scenarios.Server;

/// <summary>A file that is written whole before it is sent, so that a slow client holds nothing and a refusal can still be given.</summary>
internal static class Download
{
    public const string Text = "text/plain; charset=utf-8", Csv = "text/csv; charset=utf-8", Json = "application/json; charset=utf-8";

    /// <summary>A temporary file that is gone once it is closed.</summary>
    public static FileStream Buffer() => new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);

    /// <param name="name">Null to have it shown and not saved.</param>
    public static IResult Of(string contentType, string? name, Action<Stream> write)
    {
        FileStream buffer = Buffer();
        try
        {
            write(buffer);
            buffer.Position = 0;
            return TypedResults.File(buffer, contentType, name);
        }
        catch
        {
            buffer.Dispose();
            throw;
        }
    }
}
