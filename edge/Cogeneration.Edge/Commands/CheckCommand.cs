using System.CommandLine;
using Cogeneration.Core.Faults;
using Cogeneration.Edge.Commissioning;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;
using Cogeneration.Polling;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

static class CheckCommand
{
    public static Command Create(Surroundings around)
    {
        var path = WireFlags.PlantPath();
        var meters = new Option<bool>("--meters") { Description = "Also poll once, and fail unless every point gives a good reading." };
        var resolved = new Option<bool>("--resolved") { Description = "Print the configuration as a seal holds it, with profiles and defaults written out." };
        var command = new Command("check", "Lists every fault of a plant's configuration.") { path, meters, resolved };
        command.SetAction((given, stop) =>
        {
            var plant = PlantOnDisk.Load(given.GetRequiredValue(path));
            foreach (var warning in PlantWarnings.Of(plant))
            {
                Warn(around, warning);
            }

            if (given.GetValue(meters))
            {
                RequireGoodReadings(around, plant, stop);
            }

            around.Out.Write(given.GetValue(resolved) ? PlantYaml.Write(plant) : Summary(plant, given.GetValue(meters)));
            return Task.CompletedTask;
        });
        return command;
    }

    static string Summary(Plant plant, bool polled) =>
        $"{plant.Unit}: no faults. Buses: {plant.Buses.Count}, meters: {plant.Meters.Count}, points: {plant.Points().Count()}, "
        + $"quantities: {(plant.Quantities.Count == 0 ? "none" : string.Join(", ", plant.Quantities.Select(quantity => quantity.Name)))}."
        + $"{(polled ? " Every meter answers." : "")}{Environment.NewLine}";

    static void RequireGoodReadings(Surroundings around, Plant plant, CancellationToken stop)
    {
        using var poller = new PlantPoller(plant, around.Clock);
        poller.PollOnce(stop);
        var faults = new FaultList();
        foreach (var row in poller.Diagnose())
        {
            var where = $"meter {row.Meter.Name}, point {row.Point.Name}";
            if (row.Status is not (ReadingStatus.Good or ReadingStatus.Absent))
            {
                faults.Add(where, $"{row.Fault}.");
            }
            else if ((row.Fault ?? PointTable.Coarse(row)) is { } remark)
            {
                Warn(around, $"{where}: {remark}");
            }
        }

        faults.ThrowIfAny();
    }

    static void Warn(Surroundings around, string warning) => around.Error.WriteLine($"warning: {Printable.Of(warning)}");
}
