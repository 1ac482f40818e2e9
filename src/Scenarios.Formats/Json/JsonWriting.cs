using System.Text.Json;
using Scenarios.Model;

namespace Scenarios.Formats;

/// <summary>The contract's spelling of numbers, bounds and senses.</summary>
internal static class JsonWriting
{
    /// <summary>Null writes nothing.</summary>
    public static void WriteReal(this Utf8JsonWriter writer, string property, double? value)
    {
        if (value is not { } number)
            return;
        if (double.IsInfinity(number))
            writer.WriteString(property, number > 0 ? "Infinity" : "-Infinity");
        else
            writer.WriteNumber(property, number);
    }

    public static void WriteSides(this Utf8JsonWriter writer, double? lower, double? upper)
    {
        writer.WriteReal("lower", lower);
        writer.WriteReal("upper", upper);
    }

    public static void WriteSides(this Utf8JsonWriter writer, Bounds bounds) => writer.WriteSides(bounds.Lower, bounds.Upper);

    public static void WriteSense(this Utf8JsonWriter writer, Sense sense) =>
        writer.WriteString("sense", sense == Sense.Maximize ? "maximize" : "minimize");
}
