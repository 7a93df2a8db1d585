using System.Globalization;
using System.Text.Json.Nodes;

namespace Cogeneration.Operations;

/// <summary>A value that differs between two JSON objects, by its dotted key. Null where it is absent.</summary>
sealed record JsonDifference(string Key, string? Before, string? After)
{
    public static List<JsonDifference> Between(string before, string after) => [.. Between("", JsonNode.Parse(before), JsonNode.Parse(after))];

    static IEnumerable<JsonDifference> Between(string key, JsonNode? before, JsonNode? after) => (before, after) switch
    {
        (JsonObject was, JsonObject now) => was.Concat(now).Select(pair => pair.Key).Distinct()
            .SelectMany(inner => Between(key.Length == 0 ? inner : $"{key}.{inner}", was[inner], now[inner])),
        _ when JsonNode.DeepEquals(before, after) || (Number(before) is { } number && number == Number(after)) => [],
        _ => [new JsonDifference(key, Text(before), Text(after))],
    };

    static string? Text(JsonNode? node) => node is JsonValue ? node.ToString() : node?.ToJsonString();

    /// <summary>Decimals travel as strings, in which 150 and 150.0 differ. A leading zero marks an identifier.</summary>
    static decimal? Number(JsonNode? node) =>
        node is JsonValue && node.ToString() is not ['0', not '.', ..] and var text
        && decimal.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
}
