using System.Text.Json;
using System.Text.Json.Serialization;

namespace Cogeneration.Web.Api;

/// <summary>Refuses a time or a day in a request's body that lies where the calendar's arithmetic would overflow.</summary>
sealed class WithinYears<T>(Func<T, int> yearOf) : JsonConverter<T>
    where T : struct
{
    readonly JsonConverter<T> usual = (JsonConverter<T>)Json.Compact.GetConverter(typeof(T));

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        usual.Read(ref reader, typeToConvert, options) is var value && yearOf(value) is >= 2000 and <= 2199
            ? value
            : throw new JsonException("Expected a year from 2000 to 2199.");

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => usual.Write(writer, value, options);
}
