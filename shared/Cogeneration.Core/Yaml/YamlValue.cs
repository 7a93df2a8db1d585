using System.Globalization;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;

namespace Cogeneration.Core.Yaml;

/// <summary>
/// A node of a YAML file that knows its line and key path. A reader that cannot give what is asked adds a fault
/// to the file's list and returns null, so that one pass reports everything.
/// </summary>
public sealed class YamlValue
{
    readonly string file;
    readonly FaultList faults;
    readonly object? content;

    internal YamlValue(string file, FaultList faults, int line, string path, object? content)
    {
        (this.file, this.faults, this.content) = (file, faults, content);
        (Line, Path) = (line, path);
    }

    public int Line { get; }

    public string Path { get; }

    public string Where => Path.Length == 0 ? $"{file}, line {Line}" : $"{file}, line {Line}, {Path}";

    public bool IsEmpty => content is null;

    /// <summary>The text of a scalar, or null for anything else. Adds no fault.</summary>
    public string? Scalar => content as string;

    public bool IsMap => content is List<KeyValuePair<string, YamlValue>>;

    public bool IsList => content is List<YamlValue>;

    public void Refuse(string message) => faults.Add(Where, message);

    public string? AsText() => Scalar ?? Expected<string?>("a value");

    public decimal? AsNumber() =>
        decimal.TryParse(Scalar, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : Expected<decimal?>("a number such as 12.5, with a decimal point and no thousands separator");

    /// <summary>Decimal, or hexadecimal after <c>0x</c>.</summary>
    public int? AsInteger(int min = int.MinValue, int max = int.MaxValue)
    {
        var parsed = Scalar is ['0', 'x' or 'X', .. { Length: <= 8 } digits]
            ? long.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var number)
            : long.TryParse(Scalar, NumberStyles.Integer, CultureInfo.InvariantCulture, out number);
        return !parsed ? Expected<int?>("a whole number") : number < min || number > max ? Expected<int?>($"a whole number from {min} to {max}") : (int)number;
    }

    public bool? AsBoolean() => Scalar?.ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "ON" => true,
        "FALSE" or "NO" or "OFF" => false,
        _ => Expected<bool?>("true or false"),
    };

    public T? AsWord<T>()
        where T : struct, Enum
    {
        if (AsText() is not { } word)
        {
            return null;
        }

        if (Words.TryParse<T>(word, out var value))
        {
            return value;
        }

        Refuse($"'{word}' is not known. {Spelling.Hint(word, Words.All<T>())}");
        return null;
    }

    public Duration? AsDuration() =>
        Durations.TryParse(Scalar, out var duration) ? duration : Expected<Duration?>("a length of time such as 500ms, 30s, 5m, 2h or 400d");

    public LocalDate? AsDate() =>
        NodaTime.Text.LocalDatePattern.Iso.Parse(Scalar ?? "").TryGetValue(default, out var date) ? date : Expected<LocalDate?>("a date such as 2026-03-01");

    public YamlMap? AsMap() => content is List<KeyValuePair<string, YamlValue>> entries ? new YamlMap(this, entries) : Expected<YamlMap?>("keys with values");

    public IReadOnlyList<YamlValue>? AsList() => content as List<YamlValue> ?? Expected<List<YamlValue>?>("a list");

    T? Expected<T>(string what)
    {
        Refuse($"expected {what}, found {(Scalar is { } text ? $"'{text}'" : IsMap ? "keys" : IsList ? "a list" : "nothing")}.");
        return default;
    }
}
