using System.Net;
using Cogeneration.Core.Calendar;
using Cogeneration.Modbus;
using Cogeneration.Simulator.Meters;
using Cogeneration.Simulator.Serving;

namespace Cogeneration.Simulator;

/// <summary>A plant's meters on Modbus. They show the model's state at the injected clock's time.</summary>
public sealed class SimulatedPlant(PlantModel model, TimeProvider clock) : IDisposable
{
    readonly List<IDisposable> servers = [];

    public PlantModel Model => model;

    public FaultPlan Faults { get; } = new(model.MeterNames);

    /// <summary>Whether the steam or heat meter is offline during <see cref="OutageIn"/> of every month.</summary>
    public bool MonthlyOutage { get; init; } = true;

    /// <summary>The delay of a <see cref="FaultKind.Late"/> reply, in real time.</summary>
    public TimeSpan Lateness { get; init; } = TimeSpan.FromSeconds(1.5);

    /// <summary>Closes a second connection to a port at once, as many gateways do.</summary>
    public bool OneConnection { get; init; }

    /// <summary>On the 10th, from 09:20 to 12:40 UTC.</summary>
    public static Interval OutageIn(MarketMonth month) => new(Instant.FromUtc(month.Year, month.Month, 10, 9, 20), Instant.FromUtc(month.Year, month.Month, 10, 12, 40));

    /// <summary>Listens on loopback unless told otherwise, and returns the port. Port 0 takes a free one.</summary>
    public int ServeTcp(int port = 0, IPAddress? address = null) => Listen(Framing.Tcp, port, address);

    /// <inheritdoc cref="ServeTcp"/>
    public int ServeRtuOverTcp(int port = 0, IPAddress? address = null) => Listen(Framing.Rtu, port, address);

    public void ServeRtu(SerialLine line) => servers.Add(new SerialServer(this, line));

    /// <summary>A client that reaches the meters without a socket and never waits: for long trials on a fake clock.</summary>
    public IModbusClient Connect() => new DirectClient(this);

    /// <summary>The example plant.yaml of this plant, for that unit, with its bus on a loopback port of <see cref="ServeTcp"/>.</summary>
    public string PlantYaml(string unit, int tcpPort) => ExampleYaml.For(model, unit, ExampleYaml.OverSocket("tcp", IPAddress.Loopback, tcpPort));

    public void Dispose() => servers.ForEach(server => server.Dispose());

    /// <summary>Null where no meter has that address.</summary>
    internal (MeterMap Map, MeterMoment Moment)? MeterAt(byte address)
    {
        if (model.Design.Meters.FirstOrDefault(meter => meter.Address == address) is not { } map)
        {
            return null;
        }

        var now = clock.Now();
        var faults = Faults.BegunBy(map.Name, now);
        var isOut = MonthlyOutage && map.Name == model.Design.HeatMeter && OutageIn(MarketMonth.Of(now.InUtc().Date)).Contains(now);
        return (map, new MeterMoment(model, now, isOut ? [.. faults, new MeterFault(map.Name, FaultKind.Offline, now)] : faults));
    }

    int Listen(Framing framing, int port, IPAddress? address)
    {
        var server = new SocketServer(this, framing, new IPEndPoint(address ?? IPAddress.Loopback, port));
        servers.Add(server);
        return server.Port;
    }
}
