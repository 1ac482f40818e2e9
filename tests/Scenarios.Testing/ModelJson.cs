using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Scenarios.Formats;
using Scenarios.Model;

namespace Scenarios.Testing;

/// <summary>Models and changes as a client sends them.</summary>
public static class ModelJson
{
    public static byte[] FileOf(LinearProgram program) => Written(writer => JsonModelWriter.Write(program, writer));

    public static object[] Spelled(IEnumerable<Change> changes) =>
        [.. changes.Select(change => JsonNode.Parse(Written(writer => JsonChanges.Write(new(change, null), writer))))];

    private static byte[] Written(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
            write(writer);
        return buffer.WrittenSpan.ToArray();
    }
}
