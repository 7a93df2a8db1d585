using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Configuration.Yaml;

namespace Cogeneration.Metering.Profiles;

/// <summary>A register map in a data file, from which a plant's meter takes its points.</summary>
public sealed record DeviceProfile(string Name, string Model, Confirmation Confirmed, string Notes, ValueList<string> Points)
{
    public static IEnumerable<InputFile> Shipped() =>
        Embedded.Names.Where(name => name.EndsWith(".yaml", StringComparison.Ordinal)).Select(Embedded.Load);

    /// <summary>The shipped files and the user's own by name. An own file hides a shipped one.</summary>
    public static IReadOnlyDictionary<string, InputFile> Files(IEnumerable<InputFile> own) =>
        own.Concat(Shipped()).DistinctBy(NameOf, StringComparer.OrdinalIgnoreCase).ToDictionary(NameOf, StringComparer.OrdinalIgnoreCase);

    /// <summary>Refuses a faulty profile with all its faults.</summary>
    public static DeviceProfile Read(InputFile file)
    {
        var faults = new FaultList();
        var root = YamlFile.Read(file, faults);
        var confirmed = root.Required("confirmed")?.AsWord<Confirmation>() ?? default;
        var notes = root.Optional("notes")?.AsLine(2000) ?? "";
        var (device, fields) = MeterReader.ReadDevice(new Meter("", "", 0), new Layers(root), confirmed == Confirmation.Template);
        root.Required("model");
        var points = root.Required("points").Named();
        foreach (var (name, value) in points)
        {
            if (Layers.Of(value) is { } point)
            {
                PointReader.Read(name, point, fields, inProfile: true);
            }
        }

        root.RefuseOtherKeys();
        faults.ThrowIfAny();
        return new DeviceProfile(NameOf(file), device.Model, confirmed, notes, [.. points.Select(point => point.Key)]);
    }

    static string NameOf(InputFile file) => Path.GetFileNameWithoutExtension(file.Name);
}

/// <summary>How far a profile's register map has been confirmed.</summary>
public enum Confirmation
{
    Unconfirmed,

    /// <summary>It has no register addresses: they are set on site.</summary>
    Template,

    /// <summary>Taken from one document or driver, and not tried on a meter.</summary>
    OneSource,

    /// <summary>Two documents or drivers agree on the energy counters. It was not tried on a meter.</summary>
    TwoSources,

    /// <summary>Compared with a real meter's display.</summary>
    Hardware,
}
