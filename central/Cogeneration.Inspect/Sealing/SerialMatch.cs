using Cogeneration.Documents.Seals;
using Cogeneration.Inspect.Showing;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Inspect.Sealing;

/// <summary>The serial number that a meter gave, beside the one that its configuration demands.</summary>
sealed record SerialMatch(string Meter, string Model, string? Configured, string? Read)
{
    /// <summary>The edge would doubt every hour of this meter, or nothing shows that it would not.</summary>
    public string? Objection =>
        Configured is null || Configured == Read ? null
        : Read is null ? $"it gave no serial number, and the configuration demands '{Configured}'. Mend the connection and have the request made again."
        : $"it gave the serial number '{Read}', and the configuration demands '{Configured}'. Read its nameplate.";

    string Result => (Configured, Read) switch
    {
        (null, null) => "none to read: note the nameplate",
        (null, _) => "not demanded: an exchange would go unnoticed",
        (_, null) => "NOT READ",
        _ => Configured == Read ? "match" : "DIFFERENT",
    };

    public static IReadOnlyList<SerialMatch> Of(Plant plant, IReadOnlyList<MeterSerial> serials)
    {
        var read = serials.ToLookup(serial => serial.Meter, serial => serial.Serial);
        return [.. plant.Meters.Select(meter => new SerialMatch(meter.Name, meter.Model, meter.Serial, read[meter.Name].FirstOrDefault()))];
    }

    public static Section Describe(IEnumerable<SerialMatch> meters) => new(
        "Meters",
        new Grid(
            ["Meter", "Model", "Serial configured", "Serial read", "Result"],
            [.. meters.Select(meter => new[] { meter.Meter, meter.Model, meter.Configured, meter.Read, meter.Result })]));
}
