using Cogeneration.Edge.Stations;
using Cogeneration.Terminal;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Edge.Hosting;

/// <summary>Runs the edge in a terminal, under systemd or as a Windows service, whichever started it.</summary>
static class EdgeService
{
    public static async Task RunAsync(string folder, bool acceptClock, Surroundings around, CancellationToken stop)
    {
        using var station = Station.Open(folder, around.Clock, acceptClock: acceptClock);
        var builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ApplicationName = "cogen-edge", ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.AddProvider(new LineLog(around.Error, around.Clock)).SetMinimumLevel(station.Settings.LogLevel).AddFilter("Microsoft", LogLevel.Critical);
        builder.Services.AddWindowsService(service => service.ServiceName = "cogen-edge");
        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is { Length: > 0 })
        {
            // AddSystemd would stay silent wherever systemd is not the direct parent, as in a container or behind a wrapper script.
            builder.Services.AddSingleton<ISystemdNotifier, SystemdNotifier>().AddSingleton<IHostLifetime, SystemdLifetime>();
        }

        builder.Services.AddSingleton(station).AddSingleton<EdgeWorker>().AddHostedService(services => services.GetRequiredService<EdgeWorker>());
        using var host = builder.Build();
        var worker = host.Services.GetRequiredService<EdgeWorker>();
        await host.StartAsync(CancellationToken.None);
        await host.WaitForShutdownAsync(stop);

        // The host swallows a worker's failure, which must become the exit code for the service manager to act on.
        await (worker.ExecuteTask is { IsFaulted: true } failed ? failed : Task.CompletedTask);
    }
}
