using System.Net;
using Cogeneration.Central.Hosting;
using Cogeneration.Core.Calendar;
using Cogeneration.Operations;
using Cogeneration.Operations.Broker;
using Cogeneration.Simulator;

namespace Cogeneration.Demo;

/// <summary>Central and the plants in one process, over loopback sockets, on one fast clock.</summary>
sealed class Chain : IAsyncDisposable
{
    static readonly Duration Tick = Duration.FromMinutes(5);

    readonly Commissioning commissioning;
    readonly string urls;
    readonly List<PlantOnWire> plants = [];
    CentralHost? host;
    int brokerPort;

    /// <param name="start">A multiple of five minutes.</param>
    public Chain(string centralFolder, Instant start, string? urls = null, Func<System.Security.Cryptography.RSA>? newKey = null)
    {
        (Clock, this.urls) = (new FastClock(start), urls ?? "http://127.0.0.1:0");
        commissioning = new Commissioning(centralFolder, Clock, newKey);
    }

    public FastClock Clock { get; }

    public Installation Central => commissioning.Central;

    public Documents.Keys.Certificate Body => commissioning.Body.Certificate;

    public string Url => host!.Urls[0];

    public PlantOnWire Commission(string unit, PlantModel model, Pace pace, string folder)
    {
        plants.Add(new PlantOnWire(unit, model, pace, folder, commissioning, brokerPort));
        return plants[^1];
    }

    /// <summary>Starts central, on the port that it had before, and waits for the plants to deliver what they kept.</summary>
    public async Task StartCentralAsync(CancellationToken stop)
    {
        host = await CentralHost.StartAsync(Central, new ServeOptions { Urls = urls, Broker = new BrokerSettings { Listen = new IPEndPoint(IPAddress.Loopback, brokerPort) } });
        brokerPort = host.Link.Address!.Port;
        await Task.WhenAll(plants.Select(plant => plant.DeliverAsync(stop)));
    }

    public async Task StopCentralAsync()
    {
        await (host?.DisposeAsync() ?? ValueTask.CompletedTask);
        host = null;
    }

    /// <summary>Sends a unit's queued messages before the fast clock runs on.</summary>
    public Task SendWaitingAsync(string unit) => host!.Link.SendWaitingAsync(unit);

    public async Task RunUntilAsync(Instant end, CancellationToken stop)
    {
        for (var time = NextTick(); time <= end; time += Tick)
        {
            stop.ThrowIfCancellationRequested();
            Clock.MoveTo(time);
            foreach (var plant in plants)
            {
                await plant.TickAsync(host is not null, stop);
            }
        }

        Clock.MoveTo(end);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var plant in plants)
        {
            await plant.DisposeAsync();
        }

        await StopCentralAsync();
        commissioning.Dispose();
    }

    Instant NextTick() => NodaConstants.UnixEpoch + (Tick * (Math.Floor((Clock.Now() - NodaConstants.UnixEpoch) / Tick) + 1));
}
