using System.Globalization;
using System.Text.Json;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Inspect.Verifying;

/// <summary>
/// A value in a statement's file that is not the recomputed one. The file itself is compared, and not the record read from it,
/// because reading drops the totals that a record works out for itself, and those are what a person looks at.
/// </summary>
sealed record JsonDifference(string Path, string Stated, string Recomputed)
{
    public static IEnumerable<JsonDifference> Between(JsonElement stated, JsonElement recomputed, string path = "") => (stated.ValueKind, recomputed.ValueKind) switch
    {
        // Labels may be reworded from one release to the next.
        (JsonValueKind.Object, JsonValueKind.Object) when IsPhrase(stated) && IsPhrase(recomputed) => [],
        (JsonValueKind.Object, JsonValueKind.Object) => Keys(recomputed).Union(Keys(stated))
            .SelectMany(key => Between(Property(stated, key), Property(recomputed, key), path.Length == 0 ? key : $"{path}.{key}")),
        (JsonValueKind.Array, JsonValueKind.Array) when stated.GetArrayLength() == recomputed.GetArrayLength() => stated.EnumerateArray().Zip(recomputed.EnumerateArray())
            .SelectMany((pair, index) => Between(pair.First, pair.Second, $"{path}[{NameOf(pair.Second) ?? $"{index + 1}"}]")),

        // A later release may add keys, which an older statement then lacks.
        (JsonValueKind.Undefined, JsonValueKind.Null or JsonValueKind.False) => [],
        (JsonValueKind.Undefined, JsonValueKind.Array) when recomputed.GetArrayLength() == 0 => [],
        (JsonValueKind.String, JsonValueKind.String) when Number(stated) is { } number && number == Number(recomputed) => [],
        (not JsonValueKind.Undefined, not JsonValueKind.Undefined) when JsonElement.DeepEquals(stated, recomputed) => [],
        _ => [new JsonDifference(path, Describe(stated), Describe(recomputed))],
    };

    static IEnumerable<string> Keys(JsonElement map) => map.EnumerateObject().Select(property => property.Name);

    static JsonElement Property(JsonElement map, string key) => map.TryGetProperty(key, out var value) ? value : default;

    static bool IsPhrase(JsonElement map) => Keys(map).SequenceEqual(["english", "greek"]);

    static string? NameOf(JsonElement item) => item.ValueKind == JsonValueKind.Object && item.TryGetProperty("key", out var key) ? key.GetString() : null;

    static decimal? Number(JsonElement text) =>
        decimal.TryParse(text.GetString(), NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) ? number : null;

    static string Describe(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => "nothing",
        JsonValueKind.Array => $"a list of {value.GetArrayLength()}",
        _ => XmlFields.Clean(value.ToString(), 80),
    };
}
