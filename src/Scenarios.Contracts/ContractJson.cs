using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Scenarios.Contracts;

/// <summary>How the shapes of this package are spelled in JSON.</summary>
public static class ContractJson
{
    /// <summary>For a client: <c>http.GetFromJsonAsync&lt;RevisionView&gt;(address, ContractJson.Options)</c>.</summary>
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    /// <summary>Camel-case names and words, and infinite numbers as the strings "Infinity" and "-Infinity".</summary>
    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
        options.Converters.Add(new MicrosecondConverter());
        return options;
    }

    /// <summary>Always UTC with six decimals, so that times sort as text.</summary>
    private sealed class MicrosecondConverter : JsonConverter<DateTimeOffset>
    {
        public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDateTimeOffset();

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'", CultureInfo.InvariantCulture));
    }
}
