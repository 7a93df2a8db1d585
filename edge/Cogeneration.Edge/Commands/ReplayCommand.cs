using System.CommandLine;
using Cogeneration.Core.Files;
using Cogeneration.Edge.Commissioning;
using Cogeneration.Edge.Replays;
using Cogeneration.Metering.Hours;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

static class ReplayCommand
{
    public static Command Create(Surroundings around)
    {
        var plantPath = new Argument<string>("plant") { Description = "The plant's YAML file." };
        var readingsPath = new Argument<string>("readings") { Description = "A table of time, point and value. An empty value is a failed reading." };
        var point = new Option<string>("--point") { Description = "The point whose readings these are, for a log of only times and values." };
        var command = new Command("replay", "Computes hours from a table of readings, as the edge would. Needs no data folder and no seal.")
        {
            plantPath,
            readingsPath,
            point,
        };
        var (range, table) = (new RangeOptions(command), new TableFlags(command));
        command.SetAction(given =>
        {
            var plant = PlantOnDisk.Load(given.GetRequiredValue(plantPath));
            var readings = ReadingsCsv.Read(InputFile.Load(given.GetRequiredValue(readingsPath)), plant, table.From(given), given.GetValue(point));
            var times = readings.Select(reading => reading.Time).DefaultIfEmpty().ToList();
            var hours = Replay.Hours(plant, readings, range.From(given, new Interval(times.Min(), times.Max())));
            HoursCsv.Write(around.Out, [.. plant.Quantities.Select(quantity => quantity.Name)], hours.Select(hour => (hour, 1)));
        });
        return command;
    }
}
