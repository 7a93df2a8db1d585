using Cogeneration.Core.Calendar;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;
using Cogeneration.Polling;
using Cogeneration.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Modbus.Tests.Simulator;

/// <summary>The real poller against the simulator, over real sockets and a serial line.</summary>
public class FaultTests
{
    static readonly Duration Patient = Duration.FromSeconds(30);

    readonly FakeTimeProvider clock = new(new DateTimeOffset(2026, 3, 4, 8, 0, 0, TimeSpan.Zero));

    static Plant GasMeterOn(SimulatedPlant simulated, BusKind kind, string endpoint, Duration timeout)
    {
        var plant = PlantFile.Parse(simulated.PlantYaml("T", 1));
        return plant with { Buses = [plant.Buses[0] with { Kind = kind, Endpoint = endpoint, Timeout = timeout, Retries = 0 }], Meters = [plant.Meters[0]] };
    }

    /// <summary>A fault that ends in a timeout gets a short one. Its expected result is the same however slow the machine is.</summary>
    [Theory]
    [InlineData(FaultKind.Offline, BusKind.Tcp, true)]
    [InlineData(FaultKind.Offline, BusKind.RtuOverTcp, false)]
    [InlineData(FaultKind.Silent, BusKind.Tcp, false)]
    [InlineData(FaultKind.Late, BusKind.Tcp, false)]
    [InlineData(FaultKind.Late, BusKind.RtuOverTcp, false)]
    [InlineData(FaultKind.Truncated, BusKind.Tcp, false)]
    [InlineData(FaultKind.Truncated, BusKind.RtuOverTcp, false)]
    [InlineData(FaultKind.Corrupt, BusKind.Tcp, true)]
    [InlineData(FaultKind.Corrupt, BusKind.RtuOverTcp, true)]
    [InlineData(FaultKind.Misaddressed, BusKind.Tcp, true)]
    [InlineData(FaultKind.Misaddressed, BusKind.RtuOverTcp, false)]
    [InlineData(FaultKind.Echo, BusKind.Tcp, true)]
    [InlineData(FaultKind.Disconnect, BusKind.Tcp, true)]
    [InlineData(FaultKind.Disconnect, BusKind.RtuOverTcp, true)]
    [InlineData(FaultKind.Exception, BusKind.RtuOverTcp, true)]
    [InlineData(FaultKind.NotAvailable, BusKind.Tcp, true)]
    [InlineData(FaultKind.Status, BusKind.Tcp, true)]
    public void A_misbehaving_meter_gives_no_value(FaultKind fault, BusKind kind, bool endsAtOnce)
    {
        using var simulated = new SimulatedPlant(PlantModel.CombinedCycle(), clock) { Lateness = Eventually.Deadline };
        var endpoint = $"127.0.0.1:{(kind == BusKind.Tcp ? simulated.ServeTcp() : simulated.ServeRtuOverTcp())}";
        using var healthy = new PlantPoller(GasMeterOn(simulated, kind, endpoint, Patient), clock);
        Assert.Equal(ReadingStatus.Good, healthy.PollOnce()[0].Status);

        simulated.Faults.Add(new MeterFault("gas", fault, clock.Now()));
        using var poller = new PlantPoller(GasMeterOn(simulated, kind, endpoint, endsAtOnce ? Patient : Duration.FromMilliseconds(100)), clock);
        Assert.Null(poller.PollOnce()[0].Value);
        Assert.NotNull(poller.Meters[0].Fault);
    }

    [Theory]
    [InlineData(FaultKind.Zero, null, 0)]
    [InlineData(FaultKind.Spike, 1_000_000, 0)]
    [InlineData(FaultKind.StepBack, -10_000, 0)]
    public void A_counter_glitch_passes_and_leaves_no_trace(FaultKind fault, int? during, int after)
    {
        var (faulty, clean) = (Counter(fault), Counter(null));
        Assert.Equal(during is null ? 0 : clean[1] + during.Value, faulty[1], precision: 3);
        Assert.Equal(clean[2] + after, faulty[2]);
    }

    [Fact]
    public void A_frozen_counter_catches_up_and_a_reset_one_counts_on_from_zero()
    {
        var (frozen, reset, clean) = (Counter(FaultKind.Frozen), Counter(FaultKind.Reset), Counter(null));
        Assert.Equal([clean[0], clean[0], clean[2]], frozen);
        Assert.Equal(0, reset[0]);
        Assert.Equal(clean[2] - clean[0], reset[2], precision: 3);
    }

    [Fact]
    public void Two_buses_with_one_endpoint_share_the_only_connection_that_a_gateway_allows()
    {
        using var simulated = new SimulatedPlant(PlantModel.CombinedCycle(), clock) { OneConnection = true };
        var plant = PlantFile.Parse(simulated.PlantYaml("T", simulated.ServeTcp()));
        var bus = plant.Buses[0] with { Timeout = Patient };
        plant = plant with { Buses = [bus, bus with { Name = "other" }], Meters = [plant.Meters[0], plant.Meters[2] with { Bus = "other" }] };
        using var poller = new PlantPoller(plant, clock);
        Assert.All(poller.PollOnce(), reading => Assert.Equal(ReadingStatus.Good, reading.Status));

        using var second = new PlantPoller(plant, clock);
        Assert.All(second.PollOnce(), reading => Assert.Null(reading.Value));
    }

    [Fact]
    public void A_connection_that_the_device_closed_while_idle_costs_no_reading()
    {
        var first = new SimulatedPlant(PlantModel.CombinedCycle(), clock);
        var port = first.ServeTcp();
        using var poller = new PlantPoller(GasMeterOn(first, BusKind.Tcp, $"127.0.0.1:{port}", Patient), clock);
        var before = poller.PollOnce()[0];
        first.Dispose();
        using var restarted = new SimulatedPlant(PlantModel.CombinedCycle(), clock);
        restarted.ServeTcp(port);
        Assert.Equal((ReadingStatus.Good, before), (before.Status, poller.PollOnce()[0]));
    }

    [Fact]
    public async Task An_adapter_that_echoes_and_is_plugged_in_again_is_read_again()
    {
        using var folder = new TempFolder();
        using var simulated = new SimulatedPlant(PlantModel.GasEngine(), clock);
        simulated.Faults.Add(new MeterFault("gas", FaultKind.Echo, clock.Now()));
        using var poller = new PlantPoller(GasMeterOn(simulated, BusKind.Rtu, folder.PathOf("near"), Duration.FromMilliseconds(300)), clock);
        bool Reads()
        {
            clock.Advance(TimeSpan.FromMinutes(1));
            return poller.PollOnce().All(reading => reading.Status == ReadingStatus.Good);
        }

        using (var cable = await PtyPair.Plug(folder))
        {
            simulated.ServeRtu(new SerialLine(cable.Far));
            await Eventually.True(Reads);
        }

        await Eventually.True(() => !Reads() && poller.Meters[0].Fault!.Contains("no such device", StringComparison.Ordinal));
        using var again = await PtyPair.Plug(folder);
        await Eventually.True(Reads);
    }

    /// <summary>The gas counter as the fault begins, in its middle, and after its end.</summary>
    static decimal[] Counter(FaultKind? fault)
    {
        var time = new FakeTimeProvider(new DateTimeOffset(2026, 3, 4, 8, 0, 0, TimeSpan.Zero));
        using var simulated = new SimulatedPlant(PlantModel.CombinedCycle(), time);
        if (fault is { } kind)
        {
            simulated.Faults.Add(new MeterFault("gas", kind, time.Now(), time.Now() + Duration.FromMinutes(15)));
        }

        using var poller = new PlantPoller(GasMeterOn(simulated, BusKind.Tcp, "127.0.0.1:1", Patient), time, _ => simulated.Connect());
        return [.. Enumerable.Range(0, 3).Select(_ =>
        {
            var value = poller.PollOnce()[0].Value!.Value;
            time.Advance(TimeSpan.FromMinutes(10));
            return value;
        })];
    }
}
