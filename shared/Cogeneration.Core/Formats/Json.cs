using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Cogeneration.Core.Calendar;
using NodaTime.Serialization.SystemTextJson;

namespace Cogeneration.Core.Formats;

/// <summary>The JSON of every program: camelCase keys, kebab-case enums, ISO times, and decimals as strings so that no reader rounds them.</summary>
public static class Json
{
    public static JsonSerializerOptions Compact { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true, NewLine = "\n" };

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.RespectNullableAnnotations = true;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        options.Converters.Add(new DecimalAsString());
        return options.ConfigureForNodaTime(DateTimeZoneProviders.Tzdb);
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Compact);

    public static string WriteIndented<T>(T value) => JsonSerializer.Serialize(value, Indented);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Compact) ?? throw new JsonException("Expected a value, found null.");

    sealed class DecimalAsString : JsonConverter<decimal>
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

        public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number && reader.TryGetDecimal(out var value) ? value
            : reader.TokenType == JsonTokenType.String && decimal.TryParse(reader.GetString(), Plain, CultureInfo.InvariantCulture, out value) ? value
            : throw new JsonException("Expected a number such as \"12.5\".");

        public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
    }
}

sealed class MarketMonthJson : JsonConverter<MarketMonth>
{
    public override MarketMonth Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String && MarketMonth.TryParse(reader.GetString(), out var month)
            ? month
            : throw new JsonException("Expected a month such as \"2026-03\".");

    public override void Write(Utf8JsonWriter writer, MarketMonth value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString());
}
