using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Edge.Commissioning;

/// <summary>A plant's file, together with the user's own device profiles in the folder <c>profiles</c> beside it.</summary>
public static class PlantOnDisk
{
    public static Plant Load(string path) => PlantFile.Read(InputFile.Load(path, YamlFile.MaxBytes), ProfilesBeside(path));

    internal static IEnumerable<InputFile> ProfilesBeside(string path)
    {
        var folder = Path.Combine(Path.GetDirectoryName(path) ?? "", "profiles");
        return (Directory.Exists(folder) ? Directory.GetFiles(folder) : [])
            .Where(file => Path.GetExtension(file).ToUpperInvariant() is ".YAML" or ".YML")
            .Order(StringComparer.Ordinal)
            .Select(file => InputFile.Load(file, YamlFile.MaxBytes));
    }
}
