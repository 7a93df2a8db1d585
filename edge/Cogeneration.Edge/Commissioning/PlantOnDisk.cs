using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Edge.Commissioning;

/// <summary>A plant's file, together with the user's own device profiles in the folder <c>profiles</c> beside it.</summary>
public static class PlantOnDisk
{
    public static Plant Load(string path) => PlantFile.Read(InputFile.Load(path, YamlFile.MaxBytes), ProfilesBeside(path));

    /// <summary>The rest of the file may be unfinished. Where there is only one bus, it need not be named.</summary>
    internal static Bus LoadBus(string path, string? name)
    {
        var buses = PlantFile.ReadBuses(InputFile.Load(path, YamlFile.MaxBytes));
        return name is null && buses is [var only] ? only : Named(buses, bus => bus.Name, name, "bus");
    }

    internal static T Named<T>(IReadOnlyList<T> known, Func<T, string> nameOf, string? name, string kind) =>
        known.FirstOrDefault(item => nameOf(item) == name)
        ?? throw new RefusedException($"--{kind}", $"{(name is null ? $"name a {kind}" : $"there is no {kind} '{name}'")}. {Spelling.Hint(name ?? "", known.Select(nameOf))}");

    internal static IEnumerable<InputFile> ProfilesBeside(string path)
    {
        var folder = Path.Combine(Path.GetDirectoryName(path) ?? "", "profiles");
        return (Directory.Exists(folder) ? Directory.GetFiles(folder) : [])
            .Where(file => Path.GetExtension(file).ToUpperInvariant() is ".YAML" or ".YML")
            .Order(StringComparer.Ordinal)
            .Select(file => InputFile.Load(file, YamlFile.MaxBytes));
    }
}
