using Cogeneration.Metering.Configuration;
using YamlDotNet.RepresentationModel;

namespace Cogeneration.Inspect.Sealing;

/// <summary>A setting that differs between two configurations, by its whole path. A null value is a setting that is absent.</summary>
sealed record SettingChange(string Setting, string? Before, string? After)
{
    /// <summary>Compares what the edge would run, so that neither layout nor order can hide a change or fake one.</summary>
    public static IReadOnlyList<SettingChange> Between(Plant before, Plant after)
    {
        var (old, now) = (SettingsOf(before), SettingsOf(after));
        return
        [
            .. now.Keys.Union(old.Keys)
                .Select(setting => new SettingChange(setting, old.GetValueOrDefault(setting), now.GetValueOrDefault(setting)))
                .Where(change => change.Before != change.After),
        ];
    }

    static OrderedDictionary<string, string> SettingsOf(Plant plant)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(PlantYaml.Write(plant)));
        return new(Flatten("", yaml.Documents[0].RootNode));
    }

    static IEnumerable<KeyValuePair<string, string>> Flatten(string path, YamlNode node) => node switch
    {
        YamlMappingNode { Children.Count: > 0 } map => map.Children.SelectMany(child => Flatten(path.Length == 0 ? $"{child.Key}" : $"{path} / {child.Key}", child.Value)),
        YamlSequenceNode list when list.All(item => item is YamlScalarNode) => [new(path, string.Join(", ", list.Children))],
        YamlSequenceNode list => list.SelectMany((item, index) => Flatten($"{path} / {index + 1}", item)),
        _ => [new(path, node.ToString())],
    };
}
