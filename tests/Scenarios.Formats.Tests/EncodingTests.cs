using System.IO.Compression;
using System.Text;
using Scenarios.Testing;

namespace Scenarios.Formats.Tests;

public class EncodingTests
{
    private const string Text = "Maximize\n 3 café\nSubject To\n größe: 2 café <= 14\nEnd";
    private const string Meaning = "max 0 | café 3 [0,inf] | größe [-inf,14] 2*café";

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(65001, false, "\r")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1200, false, "\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(12000, true, "\n")]
    [InlineData(1252, false, "\r\n")]
    public void Every_usual_encoding_gives_the_same_model_packed_or_not(int codePage, bool marked, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Text.ReplaceLineEndings(lineEnd))];

        Assert.Equal(Meaning, ModelText.Describe(Files.Read(bytes).Program));
        Assert.Equal(Meaning, ModelText.Describe(Files.Read(Pack(bytes)).Program));
    }

    [Theory]
    [InlineData(Text, false)]
    [InlineData(Text, true)]
    [InlineData("NAME|ROWS| N obj| L cap|COLUMNS| x obj 2 cap 3|RHS| r cap 10|BOUNDS| UP b x 1|ENDATA", false)]
    [InlineData("""{"variables": [{"name": "x"}], "constraints": []}""", false)]
    public void A_file_cut_anywhere_is_refused(string text, bool packed)
    {
        byte[] bytes = packed ? Pack(Files.Bytes(text)) : Files.Bytes(text);

        for (int length = 0; length < bytes.Length; length++)
            Assert.Throws<ModelFileException>(() => Files.Read(bytes[..length]));
    }

    [Fact]
    public void The_limit_counts_unpacked_bytes()
    {
        byte[] bomb = Pack(Files.Bytes("max|x|" + new string('|', 1_000_000)));

        Assert.Equal(RefusalKind.TooLarge, Assert.Throws<ModelFileException>(() => Files.Read(bomb, new() { MostBytes = 100_000 })).Kind);
    }

    private static byte[] Pack(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }
}
