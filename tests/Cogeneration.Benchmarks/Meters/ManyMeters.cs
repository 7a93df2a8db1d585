using Cogeneration.Core.Calendar;
using Cogeneration.Edge.Setup;
using Cogeneration.EdgeStore;
using Cogeneration.Testing;

namespace Cogeneration.Benchmarks.Meters;

/// <summary>Meters of twenty points, as peer.c serves them, spread over its ports: configured for the edge and for collectd.</summary>
sealed record ManyMeters(int Count, IReadOnlyList<int> Ports, int PollSeconds)
{
    public const int Points = 20;
    public const string Unit = "CHP-1";

    IEnumerable<int> Meters => Enumerable.Range(1, Count);

    public static ChildProcess StartEdge(EdgeFolder folder) => ChildProcess.Start(Repository.BuiltProgram("cogen-edge"), "run", "--data", folder.Root);

    /// <summary>Every counter is in a formula, and so are two gauges of every third meter, through the steam tables.</summary>
    public EdgeFolder InitEdge(string path, TimeProvider clock)
    {
        var folder = EdgeSetup.Init(path, Unit, clock);
        static string Point(int meter, int i) => $"      m{meter}_{i}: {{ register: {2 * i}, "
            + (i < 10 ? "type: uint32, scale: 0.001, counter: { maxPerHour: 1000, resolution: 0.001 } }" : "type: float32, scale: 1, gauge: { min: 0, max: 500 } }");
        string Sum(int from, int count) => string.Join(" + ", Meters.SelectMany(meter => Enumerable.Range(from, count).Select(i => $"m{meter}_{i}")));
        var steam = Meters.Where(meter => meter % 3 == 1).Select(meter => $"m{meter}_9 * enthalpy(m{meter}_10 / 30, m{meter}_11) / 3600");
        File.WriteAllLines(folder.PlantPath,
        [
            $"unit: {Unit}", $"poll: {PollSeconds}s", "buses:", .. Ports.Select(port => $"  p{port}: {{ tcp: '127.0.0.1:{port}' }}"), "meters:",
            .. Meters.SelectMany(meter => (string[])
                [$"  m{meter}:", $"    bus: p{PortOf(meter)}", $"    address: {meter}", "    table: holding", "    points:", .. Enumerable.Range(0, Points).Select(i => Point(meter, i))]),
            "quantities:", $"  fc: {Sum(0, 3)}", $"  ec: {Sum(3, 3)}", $"  other: {Sum(6, 3)}", $"  hchp: {string.Join(" + ", steam)}",
        ]);
        File.WriteAllText(folder.SettingsPath, $"central: none\nstatusPort: {Peer.FreePort()}\n");
        return folder;
    }

    public ChildProcess StartCollectd(string folder)
    {
        var points = Enumerable.Range(0, Points).ToList();
        Directory.CreateDirectory(folder);
        File.WriteAllLines(Path.Combine(folder, "collectd.conf"),
        [
            "Hostname bench", $"BaseDir \"{folder}\"", $"PIDFile \"{folder}/pid\"", $"Interval {PollSeconds}", "LoadPlugin modbus", "LoadPlugin csv",
            "<Plugin csv>", $"DataDir \"{folder}/csv\"", "</Plugin>", "<Plugin modbus>",
            .. points.Select(i => $"<Data p{i}>\nRegisterBase {2 * i}\nRegisterType {(i < 10 ? "Uint32" : "Float")}\nType gauge\nInstance p{i}\n</Data>"),
            .. Meters.GroupBy(PortOf).SelectMany(host => (string[])
            [
                $"<Host h{host.Key}>", "Address \"127.0.0.1\"", $"Port \"{host.Key}\"", $"Interval {PollSeconds}",
                .. host.Select(meter => $"<Slave {meter}>\nInstance m{meter}\n{string.Concat(points.Select(i => $"Collect p{i}\n"))}</Slave>"), "</Host>",
            ]),
            "</Plugin>",
        ]);
        return ChildProcess.Start(Peer.Program("collectd", "collectd-core"), "-f", "-C", Path.Combine(folder, "collectd.conf"));
    }

    public static long StoredByCollectd(string folder, Interval window) => Directory.EnumerateFiles(Path.Combine(folder, "csv"), "*", SearchOption.AllDirectories)
        .SelectMany(file => File.ReadLines(file).Skip(1))
        .LongCount(line => window.Contains(Instant.FromUnixTimeMilliseconds((long)(1000 * decimal.Parse(line.Split(',')[0], System.Globalization.CultureInfo.InvariantCulture)))));

    int PortOf(int meter) => Ports[meter % Ports.Count];
}

/// <summary>What a process has used so far.</summary>
readonly record struct Usage(Instant At, TimeSpan Cpu, double ResidentMb, double PeakMb)
{
    public static Usage Of(ChildProcess child)
    {
        using var process = child.HasExited ? throw new InvalidOperationException($"The process ended. {child.Error}") : System.Diagnostics.Process.GetProcessById(child.Id);
        return new Usage(TimeProvider.System.Now(), process.TotalProcessorTime, process.WorkingSet64 / 1e6, process.PeakWorkingSet64 / 1e6);
    }

    /// <summary>SIGTERM, so that it stores what it holds.</summary>
    public static async Task Stop(ChildProcess child)
    {
        await ChildProcess.Run("sh", "-c", "kill $0", $"{child.Id}");
        await child.Finish();
    }
}
