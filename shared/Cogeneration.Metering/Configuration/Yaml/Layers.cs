using Cogeneration.Core.Yaml;

namespace Cogeneration.Metering.Configuration.Yaml;

/// <summary>A mapping of the plant's file over the same mapping of a device profile: the plant's key wins.</summary>
sealed class Layers(YamlMap own, YamlMap? profile = null)
{
    public YamlValue Node => own.Node;

    public static Layers? Of(YamlValue? value) => value?.AsMap() is { } map ? new Layers(map) : null;

    public YamlValue? Own(string key) => own.Optional(key);

    public YamlValue? Optional(string key) => own.Optional(key) ?? profile?.Optional(key);

    public YamlValue? Required(string key) => Optional(key) ?? own.Required(key);

    /// <summary>The mapping under a key, layered in the same way.</summary>
    public Layers? Nested(string key) =>
        Optional(key)?.AsMap() is { } top ? new Layers(top, profile?.Optional(key)?.AsMap()) : null;

    /// <summary>A profile's keys are checked when it is loaded.</summary>
    public void RefuseOtherKeys() => own.RefuseOtherKeys();
}
