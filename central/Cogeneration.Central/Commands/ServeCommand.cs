using System.CommandLine;
using System.Globalization;
using Cogeneration.Central.Hosting;
using Cogeneration.Core.Faults;
using Cogeneration.Operations;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Broker;
using Cogeneration.Terminal;
using Microsoft.Extensions.Hosting.Systemd;

namespace Cogeneration.Central.Commands;

static class ServeCommand
{
    public static Command Create(Surroundings around)
    {
        var urls = new Option<string>("--urls") { Description = "Where the console listens; several are separated by ';'.", HelpName = "URL", DefaultValueFactory = _ => ServeOptions.DefaultUrls };
        var listen = new Option<string>("--broker") { Description = "Where the embedded broker listens. Default: broker.listen, or 127.0.0.1:8883.", HelpName = "ADDRESS:PORT" };
        var node = new Option<int?>("--node") { Description = $"This process's number at an external broker, 1 to {BrokerSettings.MaxNode}. Default: broker.node, or 1." };
        var command = new Command("serve", "Runs the broker, intake, the console and the API.") { urls, listen, node };
        var options = new CentralOptions(command);
        command.SetAction(async (parsed, stop) =>
        {
            var address = parsed.GetValue(listen) is not { } text ? null
                : BrokerSettings.ParseListen(text) ?? throw new RefusedException("--broker", $"expected an address and a port, such as 127.0.0.1:8883, found '{text}'.");
            if (parsed.GetValue(node) is < 1 or > BrokerSettings.MaxNode)
            {
                throw new RefusedException("--node", $"give a number from 1 to {BrokerSettings.MaxNode}.");
            }

            using var central = OpenOrCreate(options.Folder(parsed), around);
            var configured = BrokerSettings.Of(central);
            var broker = (address is null ? configured : configured with { Listen = address, External = null }) with { Node = parsed.GetValue(node) ?? configured.Node };
            await using var host = await CentralHost.StartAsync(central, new ServeOptions { Urls = parsed.GetValue(urls)!, Broker = broker, Log = around.Error });
            around.Facts(
                ("Console", string.Join(", ", host.Urls)),
                ("Broker", broker.External is { } external ? $"{external.Host}:{external.Port}, external, as node {broker.Node}" : $"{host.Link.Address}"),
                ("Database", central.Database.Name));
            await ReportToSystemdAsync(stop);
        });
        return command;
    }

    /// <summary>Only a folder with nothing in it is initialised: anything else may be what is left of an installation.</summary>
    static Installation OpenOrCreate(string folder, Surroundings around)
    {
        if (Path.Exists(folder) && (File.Exists(folder) || Directory.EnumerateFileSystemEntries(folder).Any(entry => Path.GetFileName(entry) != "lost+found")))
        {
            return Installation.Open(folder, around.Clock);
        }

        var central = Installation.Create(folder, around.Clock);
        var fingerprint = CertificateAuthority.Create(central).Certificate.Fingerprint;
        around.Error.WriteLine($"notice: {central.Folder} was empty, so a new installation was made there. Its authority's fingerprint is {fingerprint}.");
        return central;
    }

    /// <summary>Returns when asked to stop. Outside systemd nothing is sent.</summary>
    static async Task ReportToSystemdAsync(CancellationToken stop)
    {
        var systemd = new SystemdNotifier();
        var beat = long.TryParse(Environment.GetEnvironmentVariable("WATCHDOG_USEC"), CultureInfo.InvariantCulture, out var microseconds) && microseconds > 0
            ? TimeSpan.FromMicroseconds(Math.Clamp(microseconds / 3, 1000, 60_000_000))
            : Timeout.InfiniteTimeSpan;
        systemd.Notify(ServiceState.Ready);
        while (!stop.IsCancellationRequested)
        {
            await Task.Delay(beat, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            systemd.Notify(stop.IsCancellationRequested ? ServiceState.Stopping : new ServiceState("WATCHDOG=1"));
        }
    }
}
