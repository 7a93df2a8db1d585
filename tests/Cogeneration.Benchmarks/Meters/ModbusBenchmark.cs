using System.Diagnostics;
using Cogeneration.Modbus;
using Cogeneration.Testing;

namespace Cogeneration.Benchmarks.Meters;

/// <summary>Our client and libmodbus's take turns against one libmodbus server. The median round of each counts.</summary>
sealed class ModbusBenchmark : IBenchmark
{
    public string Name => "modbus";

    public async Task<IReadOnlyList<Comparison>> RunAsync(BenchmarkRun run)
    {
        var (rounds, count) = run.Quick ? (1, 200) : (9, 20_000);
        using var folder = new TempFolder();
        using var peer = await Libmodbus.Serve(folder, ports: 1);
        RoundTripsPerSecond(peer.Ports[0], count);
        var (ours, theirs) = (new List<double>(), new List<double>());
        for (var round = 0; round < rounds; round++)
        {
            theirs.Add(await peer.RoundTripsPerSecond(count));
            ours.Add(RoundTripsPerSecond(peer.Ports[0], count));
            run.Log.WriteLine($"Ours {ours[^1]:N0}, libmodbus {theirs[^1]:N0} a second");
        }

        var (our, their) = (ours.Order().ElementAt(rounds / 2), theirs.Order().ElementAt(rounds / 2));
        return [new("Modbus TCP round trips, 20 registers, one connection", $"{our:N0} a second", $"libmodbus: {their:N0}", $"{our / their:0.00}", "at least 0.9", our >= 0.9 * their)];
    }

    static double RoundTripsPerSecond(int port, int count)
    {
        using var client = ModbusClient.Tcp("127.0.0.1", port);
        var (request, data, watch) = (new ReadRequest(1, ReadFunction.HoldingRegisters, 0, 20), new byte[40], new Stopwatch());

        // The first request connects, which neither side's time includes.
        for (var i = 0; i <= count; i++, watch.Start())
        {
            if (client.Read(request, data, TimeSpan.FromSeconds(10)) is { Outcome: not ReadOutcome.Data } failure)
            {
                throw new InvalidOperationException(failure.Detail);
            }
        }

        return count / watch.Elapsed.TotalSeconds;
    }
}
