using System.Globalization;
using System.Text;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Core.Yaml;

namespace Cogeneration.Metering.Configuration.Yaml;

/// <summary>Values within limits, so that no later arithmetic overflows and every text can go into a seal.</summary>
static class BoundedValues
{
    public const decimal Largest = 1e20m;

    public static decimal? AsNumber(this YamlValue value, decimal min, decimal max = Largest) =>
        value.Where(value.AsNumber(), number => number >= min && number <= max, $"a number from {Short(min)} to {Short(max)}");

    public static decimal? AsPositive(this YamlValue value, decimal max = Largest) =>
        value.Where(value.AsNumber(), number => number > 0 && number <= max, $"a number above 0, up to {Short(max)}");

    public static decimal? AsFactor(this YamlValue value) =>
        value.Where(value.AsNumber(), number => Math.Abs(number) is >= 1e-12m and <= 1e12m, "a factor other than 0, of a size from 1e-12 to 1e12");

    public static Duration? AsDuration(this YamlValue value, Duration min, Duration max) =>
        value.Where(value.AsDuration(), duration => duration >= min && duration <= max, $"a length of time from {min.ToText()} to {max.ToText()}");

    public static Duration? AsPause(this YamlValue value) => value.AsDuration(Duration.Zero, Duration.FromSeconds(10));

    public static Duration? AsTimeout(this YamlValue value) => value.AsDuration(Duration.FromMilliseconds(10), Duration.FromSeconds(30));

    /// <summary>Text on one line: any run of white space becomes one space.</summary>
    public static string? AsLine(this YamlValue value, int longest = 200)
    {
        var line = value.AsText() is { } text ? string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)) : null;
        if (line is null || IsPrintable(line, longest))
        {
            return line;
        }

        value.Refuse($"expected up to {longest} printable characters. Shorten it, or retype it without the invisible ones.");
        return null;
    }

    /// <summary>A pattern of bits: hexadecimal after <c>0x</c>, binary after <c>0b</c>, or decimal.</summary>
    public static ulong? AsBits(this YamlValue value, int width)
    {
        var (digits, style) = value.Scalar switch
        {
            ['0', 'x' or 'X', .. var hexadecimal] => (hexadecimal, NumberStyles.AllowHexSpecifier),
            ['0', 'b' or 'B', .. var binary] => (binary, NumberStyles.AllowBinarySpecifier),
            var other => (other, NumberStyles.None),
        };
        if (ulong.TryParse(digits, style, CultureInfo.InvariantCulture, out var bits) && (width >= 64 || bits >> width == 0))
        {
            return bits;
        }

        value.Refuse($"expected a pattern of up to {width} bits, such as 0xFFFF, found '{value.Scalar}'.");
        return null;
    }

    /// <summary>The items of a list, or a lone value as a list of one.</summary>
    public static IReadOnlyList<YamlValue> OneOrMore(this YamlValue? value) => value is null ? [] : value.IsList ? value.AsList()! : [value];

    /// <summary>The entries of a mapping whose keys are names that the user chose.</summary>
    public static IReadOnlyList<KeyValuePair<string, YamlValue>> Named(this YamlValue? value)
    {
        var entries = value?.AsMap()?.Entries ?? [];
        foreach (var (_, entry) in entries.Where(entry => entry.Key.Length == 0 || !IsPrintable(entry.Key, 64)))
        {
            entry.Refuse("a name has 1 to 64 printable characters.");
        }

        return entries;
    }

    static T? Where<T>(this YamlValue value, T? parsed, Func<T, bool> allowed, string expected)
        where T : struct
    {
        if (parsed is null || allowed(parsed.Value))
        {
            return parsed;
        }

        value.Refuse($"expected {expected}, found '{value.Scalar}'.");
        return null;
    }

    static bool IsPrintable(string text, int longest) =>
        text.Length <= longest && text.EnumerateRunes().All(rune => Rune.GetUnicodeCategory(rune) is not
            (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator or UnicodeCategory.OtherNotAssigned));

    static string Short(decimal limit) => Math.Abs(limit) >= 1e9m ? limit.ToString("0e0", CultureInfo.InvariantCulture) : limit.Plain();
}
