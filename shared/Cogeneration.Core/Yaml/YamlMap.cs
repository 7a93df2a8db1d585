using Cogeneration.Core.Faults;

namespace Cogeneration.Core.Yaml;

/// <summary>The keys of a YAML mapping, in file order. It remembers which were asked for, so that the rest can be refused.</summary>
public sealed class YamlMap
{
    readonly List<string> asked = [];
    readonly Dictionary<string, YamlValue> byKey;

    internal YamlMap(YamlValue node, List<KeyValuePair<string, YamlValue>> entries)
    {
        (Node, Entries) = (node, entries);
        byKey = entries.ToDictionary(StringComparer.Ordinal);
    }

    public YamlValue Node { get; }

    public IReadOnlyList<KeyValuePair<string, YamlValue>> Entries { get; }

    /// <summary>Null where the key is absent or has no value.</summary>
    public YamlValue? Optional(string key)
    {
        asked.Add(key);
        return byKey.GetValueOrDefault(key) is { IsEmpty: false } value ? value : null;
    }

    public YamlValue? Required(string key)
    {
        var value = Optional(key);
        if (value is null)
        {
            (byKey.GetValueOrDefault(key) ?? Node).Refuse($"'{key}' is missing. Give it a value.");
        }

        return value;
    }

    /// <summary>Call last: every key that was not asked for is a fault.</summary>
    public void RefuseOtherKeys()
    {
        foreach (var (key, value) in Entries.Where(entry => !asked.Contains(entry.Key)))
        {
            value.Refuse($"unknown key '{key}'. {Spelling.Hint(key, asked)}");
        }
    }
}
