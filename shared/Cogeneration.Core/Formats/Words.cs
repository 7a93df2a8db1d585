using System.Collections.Frozen;
using System.Text.Json;

namespace Cogeneration.Core.Formats;

/// <summary>An enum as files, databases and people write it: <c>LowSaving</c> is <c>low-saving</c>.</summary>
public static class Words
{
    public static string ToWord<T>(this T value)
        where T : struct, Enum => Of<T>.ByValue[value];

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(ToWord);

    /// <summary>Ignores letter case and surrounding space.</summary>
    public static bool TryParse<T>(string? word, out T value)
        where T : struct, Enum => Of<T>.ByWord.TryGetValue(word?.Trim() ?? "", out value);

    /// <summary>For words that the program itself wrote.</summary>
    public static T Parse<T>(string word)
        where T : struct, Enum => TryParse<T>(word, out var value) ? value : throw new FormatException($"'{word}' is not a {typeof(T).Name}.");

    static class Of<T>
        where T : struct, Enum
    {
        internal static readonly FrozenDictionary<T, string> ByValue =
            Enum.GetValues<T>().ToFrozenDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

        internal static readonly FrozenDictionary<string, T> ByWord =
            ByValue.ToFrozenDictionary(pair => pair.Value, pair => pair.Key, StringComparer.OrdinalIgnoreCase);
    }
}
