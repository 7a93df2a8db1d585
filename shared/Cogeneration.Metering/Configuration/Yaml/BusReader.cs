using Cogeneration.Core.Yaml;

namespace Cogeneration.Metering.Configuration.Yaml;

static class BusReader
{
    static readonly (string Key, BusKind Kind)[] Kinds = [("tcp", BusKind.Tcp), ("rtuOverTcp", BusKind.RtuOverTcp), ("rtu", BusKind.Rtu)];

    public static string KeyOf(BusKind kind) => Kinds.First(known => known.Kind == kind).Key;

    /// <summary>A bus with faults is still returned, so that its meters raise no further ones.</summary>
    public static List<Bus> Read(YamlValue? section)
    {
        var buses = new List<Bus>();
        var byEndpoint = new Dictionary<string, Bus>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in section.Named())
        {
            var bus = value.AsMap() is { } map ? Read(name, map) : new Bus(name, BusKind.Tcp, "");
            if (bus.Endpoint.Length > 0 && !byEndpoint.TryAdd(bus.Endpoint, bus) && Connection(byEndpoint[bus.Endpoint]) != Connection(bus))
            {
                value.Refuse($"bus '{byEndpoint[bus.Endpoint].Name}' uses {bus.Endpoint} with other settings, and they must share one connection. Make them one bus.");
            }

            buses.Add(bus);
        }

        return buses;
    }

    static (BusKind, int, LineParity, int, bool, bool, Duration) Connection(Bus bus) =>
        (bus.Kind, bus.Baud, bus.Parity, bus.StopBits, bus.Echo, bus.ConnectEachPoll, bus.PauseAfterConnect);

    static Bus Read(string name, YamlMap map)
    {
        var given = Kinds.Select(known => (known.Kind, Value: map.Optional(known.Key))).Where(known => known.Value is not null).ToList();
        if (given.Count != 1)
        {
            map.Node.Refuse("give exactly one of 'tcp: host:port', 'rtuOverTcp: host:port' and 'rtu: device'.");
        }

        var (kind, endpoint) = given.FirstOrDefault();
        var bus = new Bus(name, kind, endpoint is null ? "" : Endpoint(kind, endpoint) ?? "");
        YamlValue? Only(string key, bool applies, string where)
        {
            var value = map.Optional(key);
            if (!applies && given.Count == 1)
            {
                value?.Refuse($"'{key}' applies only to {where}. Remove it.");
            }

            return applies ? value : null;
        }

        var isLine = kind == BusKind.Rtu;
        bus = bus with
        {
            Baud = Only("baud", isLine, "an 'rtu' bus")?.AsInteger(300, 921_600) ?? bus.Baud,
            Parity = Only("parity", isLine, "an 'rtu' bus")?.AsWord<LineParity>() ?? bus.Parity,
            StopBits = Only("stopBits", isLine, "an 'rtu' bus")?.AsInteger(1, 2) ?? bus.StopBits,
            Echo = Only("echo", kind != BusKind.Tcp, "an 'rtu' or 'rtuOverTcp' bus")?.AsBoolean() ?? bus.Echo,
            Timeout = map.Optional("timeout")?.AsTimeout() ?? bus.Timeout,
            Retries = map.Optional("retries")?.AsInteger(0, 5) ?? bus.Retries,
            PauseAfterConnect = map.Optional("pauseAfterConnect")?.AsPause() ?? bus.PauseAfterConnect,
            PauseBetweenRequests = map.Optional("pauseBetweenRequests")?.AsPause() ?? bus.PauseBetweenRequests,
            ConnectEachPoll = map.Optional("connectEachPoll")?.AsBoolean() ?? bus.ConnectEachPoll,
        };
        map.RefuseOtherKeys();
        return bus;
    }

    static string? Endpoint(BusKind kind, YamlValue value)
    {
        var text = value.AsLine();
        if (text is null || (kind == BusKind.Rtu && text.Length > 0))
        {
            return text;
        }

        if (HostAndPort.TryParse(text, out var endpoint))
        {
            return endpoint.ToString();
        }

        value.Refuse($"expected {(kind == BusKind.Rtu ? "a device such as /dev/ttyUSB0 or COM3" : "host:port, such as 192.168.1.20:502")}, found '{text}'.");
        return null;
    }
}
