using System.CommandLine;
using Cogeneration.Core.Faults;
using Cogeneration.Edge.Commissioning;
using Cogeneration.Metering.Configuration;
using Cogeneration.Modbus;
using Cogeneration.Polling;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

/// <summary>Asks each address for one register. An exception is an answer too: the device is there, and lacks that register.</summary>
static class ScanCommand
{
    public static Command Create(Surroundings around)
    {
        var (path, bus) = (WireFlags.PlantPath(), WireFlags.Bus());
        var (from, to) = (WireFlags.Number("--from", byte.MaxValue, "The first address: 1 by default."), WireFlags.Number("--to", byte.MaxValue, "The last address: 247 by default."));
        var timeout = WireFlags.Wait("--timeout", "The wait at each address: 250ms by default.");
        var (register, table) = (WireFlags.Number("--register", ushort.MaxValue, "The register to ask for: 0 by default."), WireFlags.Table("Its table: holding by default."));
        var command = new Command("scan", "Finds the addresses that answer on a bus. Only the file's 'buses' need be complete.") { path, bus, from, to, timeout, register, table };
        command.SetAction((given, stop) =>
        {
            var line = PlantOnDisk.LoadBus(given.GetRequiredValue(path), given.GetValue(bus));
            var (first, last) = (given.GetValue(from) ?? 1, given.GetValue(to) ?? 247);
            if (first > last || (line.Kind != BusKind.Tcp && (first < 1 || last > 247)))
            {
                throw new RefusedException("", "--from may not lie above --to, and RTU has the addresses 1 to 247.");
            }

            var question = new ReadRequest(0, BusClient.FunctionOf(WireFlags.TableOf(given.GetValue(table)) ?? RegisterTable.Holding), (ushort)(given.GetValue(register) ?? 0), 1);
            around.Error.WriteLine(Printable.Of($"Asking addresses {first} to {last} on {line.Endpoint}."));
            Scan(around, line with { Timeout = given.GetValue(timeout) ?? Duration.FromMilliseconds(250) }, question, Enumerable.Range(first, last - first + 1), stop);
            return Task.CompletedTask;
        });
        return command;
    }

    static void Scan(Surroundings around, Bus bus, ReadRequest question, IEnumerable<int> addresses, CancellationToken stop)
    {
        using var client = BusClient.For(bus);
        var (data, found) = (new byte[question.DataBytes], 0);
        foreach (var address in addresses)
        {
            stop.ThrowIfCancellationRequested();
            var result = client.Read(question with { Unit = (byte)address }, data, bus.Timeout.ToTimeSpan());
            if (result.Outcome == ReadOutcome.NoConnection)
            {
                throw new RefusedException($"bus {bus.Name}", $"{result.Detail}.");
            }

            if (result.DeviceAnswered)
            {
                found++;
                around.Out.WriteLine($"{address,3}  answers ({result.Detail ?? $"it reads {PointTable.RawWords(data)}"})");
            }
            else if (result.Outcome == ReadOutcome.BadReply)
            {
                around.Error.WriteLine($"warning: address {address}: {result.Detail}.");
            }

            Thread.Sleep(bus.PauseBetweenRequests.ToTimeSpan());
        }

        if (found == 0)
        {
            throw new RefusedException($"bus {bus.Name}", "no address answered. Check the wiring, baud rate and parity, or give a longer --timeout.");
        }

        around.Error.WriteLine(found == 1 ? "1 address answers." : $"{found} addresses answer.");
    }
}
