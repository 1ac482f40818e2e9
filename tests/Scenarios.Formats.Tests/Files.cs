using System.Text;
using Scenarios.Testing;

namespace Scenarios.Formats.Tests;

/// <summary>Models are compared in the short form of <see cref="ModelText"/>. In a file given as text, '|' ends a line.</summary>
internal static class Files
{
    public static ImportedModel Read(byte[] bytes, ReadOptions options = null) => ModelFile.Read(new MemoryStream(bytes), options);

    public static byte[] Write(Model.LinearProgram program, ModelFormat format)
    {
        var file = new MemoryStream();
        ModelFile.Write(program, format, file);
        return file.ToArray();
    }

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.Replace('|', '\n'));

    /// <param name="notice">A part of one of the notices; null if there must be none.</param>
    public static void AssertReads(string text, string model, string notice, ReadOptions options = null)
    {
        ImportedModel read = Read(Bytes(text), options);
        Assert.Equal(model, ModelText.Describe(read.Program));
        if (notice is null)
            Assert.Empty(read.Notices);
        else
            Assert.Contains(read.Notices, found => found.Contains(notice, StringComparison.Ordinal));
    }

    public static void AssertRefused(byte[] bytes, params string[] phrases)
    {
        string message = Assert.Throws<ModelFileException>(() => Read(bytes)).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
    }
}
