using System.CommandLine;
using System.Net;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Terminal;

namespace Cogeneration.Simulator.Commands;

/// <summary>What <c>cogen-sim</c> does when no command is named.</summary>
static class ServeCommand
{
    public static void AttachTo(Command root, PlantFlags flags, Surroundings around)
    {
        var faults = new Option<string[]>("--fault") { Description = $"Inject a fault. Kinds: {string.Join(", ", Words.All<FaultKind>())}.", HelpName = FaultText.Form };
        var file = new Option<string?>("--fault-file") { Description = "Follow this file while running: each line is a fault for as long as it is there.", HelpName = "FILE" };
        var noOutage = new Option<bool>("--no-outage") { Description = "Leave out the steam or heat meter's outage on the 10th of each month." };
        var oneConnection = new Option<bool>("--one-connection") { Description = "Close a second connection at once, as many gateways do." };
        Array.ForEach<Option>([faults, file, noOutage, oneConnection], root.Options.Add);
        root.SetAction(async (given, stop) =>
        {
            using var plant = new SimulatedPlant(flags.Model(given), around.Clock)
            {
                MonthlyOutage = !given.GetValue(noOutage),
                OneConnection = given.GetValue(oneConnection),
            };
            foreach (var fault in given.GetValue(faults) ?? [])
            {
                plant.Faults.Add(FaultText.Parse(fault, around.Clock.Now()));
            }

            var followed = given.GetValue(file) is { } path ? new FaultFile(path, plant.Faults, around) : null;
            Serve(plant, flags, given, around);
            while (!stop.IsCancellationRequested)
            {
                followed?.Follow();
                await Task.Delay(200, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            return ExitCode.Done;
        });
    }

    static void Serve(SimulatedPlant plant, PlantFlags flags, ParseResult given, Surroundings around)
    {
        var (address, line) = (flags.Address(given), flags.Line(given));
        if (line is not null)
        {
            plant.ServeRtu(line);
        }

        around.Facts(
            ("Plant", plant.Model.Design.Name),
            ("Meters", string.Join(", ", plant.Model.Design.Meters.Select(meter => $"{meter.Name} at {meter.Address}"))),
            ("Modbus TCP", flags.Tcp(given) is { } tcp ? new IPEndPoint(address, plant.ServeTcp(tcp, address)).ToString() : null),
            ("RTU over TCP", flags.RtuOverTcp(given) is { } framed ? new IPEndPoint(address, plant.ServeRtuOverTcp(framed, address)).ToString() : null),
            ("Modbus RTU", line is null ? null : $"{line.Device}, {line.Baud} baud"));
        around.Out.Flush();
        around.Error.WriteLine("Serving. Press Ctrl+C to stop.");
    }
}
