using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;
using Cogeneration.Metering.Configuration.Yaml;
using Cogeneration.Metering.Profiles;

namespace Cogeneration.Metering.Configuration;

/// <summary>Reads plant.yaml. A file with faults is refused with all of them, each with its line.</summary>
public static class PlantFile
{
    public const int MaxPoints = 10_000;
    public const int MaxBuses = 256;
    public const int MaxQuantities = 32;

    /// <summary>The JSON Schema of the file, for editors.</summary>
    public static string Schema => Encoding.UTF8.GetString(Embedded.Load("plant.schema.json").Bytes);

    public static Plant Parse(string yaml) => Read(new InputFile("plant.yaml", Encoding.UTF8.GetBytes(yaml)));

    /// <param name="ownProfiles">The user's profiles. Each is known by its file's name, and hides a shipped one of that name.</param>
    public static Plant Read(InputFile file, IEnumerable<InputFile>? ownProfiles = null)
    {
        var faults = new FaultList();
        var plant = new PlantReader(new ProfileShelf(ownProfiles ?? [], faults)).Read(YamlFile.Read(file, faults));
        return faults.Any ? throw new RefusedException([.. faults.ToList().Distinct()]) : plant;
    }

    /// <summary>Only the buses, so that one can be explored before its meters are known.</summary>
    public static IReadOnlyList<Bus> ReadBuses(InputFile file)
    {
        var faults = new FaultList();
        var buses = BusReader.Read(YamlFile.Read(file, faults).Required("buses"));
        faults.ThrowIfAny();
        return buses;
    }
}
