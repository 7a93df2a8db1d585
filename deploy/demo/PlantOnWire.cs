using Cogeneration.Core.Calendar;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Stations;
using Cogeneration.Metering.Configuration;
using Cogeneration.Simulator;

namespace Cogeneration.Demo;

/// <summary>How often a plant is polled, and how often its edge closes hours and sends them. A real edge does both much more often.</summary>
sealed record Pace(Duration Poll, Duration Step);

/// <summary>A simulated plant behind Modbus TCP, the edge that reads it, and that edge's MQTT link.</summary>
sealed class PlantOnWire : IAsyncDisposable
{
    readonly SimulatedPlant meters;
    readonly string folder;
    readonly Pace pace;
    readonly TimeProvider clock;
    readonly int brokerPort;
    Station edge;
    CentralLink link;

    public PlantOnWire(string unit, PlantModel model, Pace pace, string folder, Commissioning commissioning, int brokerPort)
    {
        (Unit, this.pace, this.folder, this.brokerPort, clock) = (unit, pace, folder, brokerPort, commissioning.Central.Clock);
        meters = new SimulatedPlant(model, clock);
        var plant = PlantFile.Parse(meters.PlantYaml(unit, meters.ServeTcp()));
        commissioning.Edge(folder, Patient(plant, pace.Poll));
        (edge, link) = Start();
    }

    public string Unit { get; }

    public PlantModel Model => meters.Model;

    /// <summary>Files that have no receipt yet.</summary>
    public int Waiting => edge.Outbox().Count;

    /// <summary>The plant at a slower poll. Timeouts run on real time, so they are made long enough for a busy machine.</summary>
    public static Plant Patient(Plant plant, Duration poll) =>
        plant with { Poll = poll, MaxGap = poll * 4, Buses = [.. plant.Buses.Select(bus => bus with { Timeout = Duration.FromSeconds(30) })] };

    /// <summary>Does what is due at the clock's time.</summary>
    public async Task TickAsync(bool centralIsUp, CancellationToken stop)
    {
        var now = clock.Now() - NodaConstants.UnixEpoch;
        if (now.TotalSeconds % pace.Poll.TotalSeconds == 0)
        {
            edge.Poll();
        }

        // A quarter past, so that the hour before has a reading on both sides.
        if ((now - Instants.Period).TotalSeconds % pace.Step.TotalSeconds == 0)
        {
            edge.Step();
            await (centralIsUp ? link.DrainAsync(stop) : Task.CompletedTask);
        }
    }

    public Task DeliverAsync(CancellationToken stop) => link.DrainAsync(stop);

    public async Task RestartAsync()
    {
        await StopAsync();
        (edge, link) = Start();
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        meters.Dispose();
    }

    (Station, CentralLink) Start()
    {
        var station = Station.Open(folder, clock);
        var started = new CentralLink(station, "127.0.0.1", brokerPort) { LongestPause = TimeSpan.FromMilliseconds(200) };
        started.Start();
        return (station, started);
    }

    async Task StopAsync()
    {
        await link.DisposeAsync();
        edge.Stop();
        edge.Dispose();
    }
}
