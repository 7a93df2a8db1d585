using Cogeneration.Core.Calendar;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;
using Cogeneration.Modbus;

namespace Cogeneration.Polling;

/// <summary>
/// Polls a plant's meters, with its buses side by side. Every poll gives one reading for every point, good or failed.
/// Only <see cref="Meters"/> may be used while a poll is under way.
/// </summary>
public sealed class PlantPoller : IDisposable
{
    readonly Duration interval;
    readonly TimeProvider clock;
    readonly MeterPoller[] meters;
    readonly BusPoller[] buses;

    /// <param name="connect">Makes the client of a bus. Buses with one endpoint share one.</param>
    public PlantPoller(Plant plant, TimeProvider clock, Func<Bus, IModbusClient>? connect = null)
    {
        (interval, this.clock) = (plant.Poll, clock);
        var byName = plant.Buses.ToDictionary(bus => bus.Name);
        meters = [.. plant.Meters.Select(meter => new MeterPoller(plant, byName[meter.Bus], meter, clock))];
        buses = [.. meters.GroupBy(meter => meter.Bus.Endpoint, StringComparer.OrdinalIgnoreCase).Select(sharing =>
        {
            var bus = sharing.First().Bus;
            return new BusPoller(new Connection((connect ?? BusClient.For)(bus), bus.ConnectEachPoll), [.. sharing], interval.ToTimeSpan(), clock);
        })];
    }

    public IReadOnlyList<MeterState> Meters => [.. meters.Select(meter => meter.State)];

    /// <summary>Blocks until every bus is done. The readings come in the order of the plant's points.</summary>
    public IReadOnlyList<Reading> PollOnce(CancellationToken stop = default)
    {
        SideBySide(bus => bus.Poll(null, stop));
        var readings = new List<Reading>();
        foreach (var meter in meters)
        {
            readings.AddRange(meter.Readings);
        }

        return readings;
    }

    /// <summary>Polls at once and then at the plant's interval, each bus on a thread of its own, and returns when stopped.</summary>
    /// <param name="deliver">
    /// Gets each meter's readings as soon as they are read, one call at a time. It must be quick, and copy what it keeps.
    /// If it throws, every bus stops and this method throws the same.
    /// </param>
    public void Run(Action<ReadOnlySpan<Reading>> deliver, CancellationToken stop)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var turn = new Lock();
        Action<ReadOnlySpan<Reading>> inTurn = readings =>
        {
            lock (turn)
            {
                deliver(readings);
            }
        };
        SideBySide(bus =>
        {
            try
            {
                while (!ending.IsCancellationRequested)
                {
                    var due = Beat.After(clock.Now(), interval);
                    bus.Poll(inTurn, ending.Token);
                    Beat.Await(due, interval, clock, ending.Token);
                }
            }
            catch (OperationCanceledException) when (ending.IsCancellationRequested)
            {
                // Being stopped is how a run ends.
            }
            finally
            {
                ending.Cancel();
            }
        });
    }

    /// <summary>What lies behind the readings of the last <see cref="PollOnce"/>.</summary>
    public IReadOnlyList<PointDiagnosis> Diagnose() => [.. meters.SelectMany(meter => meter.Diagnose())];

    public void Dispose() => Array.ForEach(buses, bus => bus.Dispose());

    void SideBySide(Action<BusPoller> work)
    {
        var others = buses.Skip(1)
            .Select(bus => Task.Factory.StartNew(() => work(bus), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))
            .ToArray();
        try
        {
            if (buses.Length > 0)
            {
                work(buses[0]);
            }
        }
        finally
        {
            Task.WhenAll(others).GetAwaiter().GetResult();
        }
    }
}
