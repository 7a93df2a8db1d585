using System.CommandLine;
using System.Text.Json.Nodes;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Edge.Commissioning;
using Cogeneration.Metering.Configuration;
using Cogeneration.Polling;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

/// <summary><c>read</c> reports what it finds, so a failed point does not fail the command.</summary>
static class ReadCommand
{
    public static Command Create(Surroundings around)
    {
        var path = WireFlags.PlantPath();
        var json = new Option<bool>("--json") { Description = "Poll once and print each point's scaled value, or null." };
        var once = new Option<bool>("--once") { Description = "Print the table once. Without this a terminal keeps it live." };
        var every = WireFlags.Wait("--every", "How often the live table is polled: 2s by default.");
        var meter = new Option<string?>("--meter") { Description = "Only this meter.", HelpName = "NAME" };
        var register = WireFlags.Number("--register", ushort.MaxValue, "Show this zero-based register of --meter, or of --address, in every type and order.");
        var table = WireFlags.Table("The register's table: that of the meter's first point, or holding.");
        var (bus, address) = (WireFlags.Bus(), WireFlags.Number("--address", byte.MaxValue, "With --register, a device that is not in the file yet."));
        var command = new Command("read", "Polls the meters and shows their values, raw words and faults.") { path, json, once, every, meter, register, table, bus, address };
        command.Validators.Add(given =>
        {
            bool Has(Option option) => given.GetResult(option) is { Implicit: false };
            if (Has(register) ? Has(meter) == Has(address) || Has(json) : Has(address) || Has(table) || Has(bus))
            {
                given.AddError("To see one register, give --register with either --meter or --address, and without --json.");
            }
        });
        command.SetAction(async (given, stop) =>
        {
            var wanted = new Field(WireFlags.TableOf(given.GetValue(table)) ?? RegisterTable.Holding, given.GetValue(register) ?? 0, DataType.Uint16);
            if (given.GetValue(address) is { } unit)
            {
                RegisterProbe.Show(around, PlantOnDisk.LoadBus(given.GetRequiredValue(path), given.GetValue(bus)), (byte)unit, wanted);
                return;
            }

            var plant = PlantOnDisk.Load(given.GetRequiredValue(path));
            plant = given.GetValue(meter) is { } name ? plant with { Meters = [PlantOnDisk.Named(plant.Meters, known => known.Name, name, "meter")] } : plant;
            if (given.GetValue(register) is not null)
            {
                Probe(around, plant, wanted, WireFlags.TableOf(given.GetValue(table)));
            }
            else if (given.GetValue(json))
            {
                PrintJson(around, plant, stop);
            }
            else
            {
                var isLive = !given.GetValue(once) && (around.IsTerminal || given.GetValue(every) is not null);
                await ShowTable(around, plant with { Poll = given.GetValue(every) ?? Duration.FromSeconds(2) }, isLive, stop);
            }
        });
        return command;
    }

    static void Probe(Surroundings around, Plant plant, Field wanted, RegisterTable? table)
    {
        var meter = plant.Meters[0];
        var (bus, usual) = (plant.Buses.First(bus => bus.Name == meter.Bus), meter.Points[0].Field);
        bus = bus with { Timeout = meter.Timeout ?? bus.Timeout, PauseBetweenRequests = Duration.Max(bus.PauseBetweenRequests, meter.PauseBetweenRequests) };
        RegisterProbe.Show(around, bus, (byte)meter.Address, wanted with { Table = table ?? usual.Table, RegisterBits = usual.RegisterBits });
    }

    static void PrintJson(Surroundings around, Plant plant, CancellationToken stop)
    {
        using var poller = new PlantPoller(plant, around.Clock);
        var values = poller.PollOnce(stop).Select(reading => KeyValuePair.Create(reading.Point, reading.Value is { } value ? JsonNode.Parse(PointTable.Digits(value)) : null));
        around.Out.WriteLine(new JsonObject(values).ToJsonString(Json.Indented));
        foreach (var row in poller.Diagnose())
        {
            if ((row.Fault ?? PointTable.Coarse(row)) is { } fault)
            {
                around.Error.WriteLine(Printable.Of($"warning: {row.Point.Name}: {fault}"));
            }
        }
    }

    static async Task ShowTable(Surroundings around, Plant plant, bool isLive, CancellationToken stop)
    {
        using var poller = new PlantPoller(plant, around.Clock);
        try
        {
            do
            {
                poller.PollOnce(stop);
                if (isLive && around.IsTerminal)
                {
                    around.Screen().Clear(home: true);
                }

                around.Out.WriteLine($"{plant.Unit} at {around.Clock.Now().InZone(Zones.Athens).TimeOfDay:HH:mm:ss} Athens time{(isLive ? ". Press Ctrl+C to stop." : "")}");
                PointTable.Show(around, poller);
                await Task.Delay(isLive ? plant.Poll.ToTimeSpan() : TimeSpan.Zero, around.Clock, stop);
            }
            while (isLive);
        }
        catch (OperationCanceledException) when (isLive)
        {
            // Ctrl+C is how a live table ends.
        }
    }
}
