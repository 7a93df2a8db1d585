using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Metering.Decoding;

namespace Cogeneration.Metering.Configuration;

/// <summary>What is allowed in a plant's file, but will probably cost reliable hours.</summary>
public static class PlantWarnings
{
    const int HoursInYear = 8760;

    public static IReadOnlyList<string> Of(Plant plant) => [.. OfPlant(plant), .. plant.Meters.SelectMany(OfMeter), .. plant.Points().SelectMany(OfCounter)];

    static IEnumerable<string> OfPlant(Plant plant)
    {
        string[] needed = [SecondaryQuantity.Fuel, SecondaryQuantity.Electricity, SecondaryQuantity.UsefulHeat];
        foreach (var name in needed.Except(plant.Quantities.Select(quantity => quantity.Name)))
        {
            yield return $"quantities: '{name}' is not defined, and no hour can be settled without it.";
        }

        if (plant.MaxGap <= plant.Poll * 2)
        {
            yield return $"maxGap: at {plant.MaxGap.ToText()}, a single failed poll can make an hour unreliable. Make it three polls or more.";
        }

        foreach (var bus in plant.Buses)
        {
            if (!plant.Meters.Any(meter => meter.Bus == bus.Name))
            {
                yield return $"bus {bus.Name}: no meter is on it.";
            }

            if (bus.Endpoint.StartsWith("/dev/ttyUSB", StringComparison.Ordinal) || bus.Endpoint.StartsWith("/dev/ttyACM", StringComparison.Ordinal))
            {
                yield return $"bus {bus.Name}: {bus.Endpoint} can change its number when the adapter is plugged in again. Use its name under /dev/serial/by-id.";
            }
        }
    }

    static IEnumerable<string> OfMeter(Meter meter)
    {
        if (meter is { SerialRegister: not null, Serial: null })
        {
            yield return $"meter {meter.Name}: no 'serial' is given, so an exchange of the meter would go unnoticed. 'cogen-edge read' shows the number.";
        }
    }

    static IEnumerable<string> OfCounter(Point point)
    {
        if (point.Counter is not { } counter)
        {
            yield break;
        }

        if (Coarseness.Step(point, counter.Rollover ?? (counter.MaxPerHour * HoursInYear)) is { } step && step > counter.Resolution)
        {
            yield return $"point {point.Name}: a year at full load takes this float32 counter to steps of {Coarseness.Describe(step, point)}, "
                + "above its 'resolution'. Read an integer register if the meter has one, or raise 'resolution'.";
        }

        if (counter.Rollover <= counter.MaxPerHour)
        {
            yield return $"point {point.Name}: it can roll over within an hour, so a gap in its readings can hide a whole turn.";
        }
    }
}
