using Cogeneration.Core.Faults;
using Cogeneration.Core.Yaml;
using Cogeneration.Metering.Profiles;

namespace Cogeneration.Metering.Configuration.Yaml;

/// <summary>Reads meters over their profiles, and remembers where each point was written.</summary>
sealed class MeterReader(IReadOnlyList<Bus> buses, ProfileShelf profiles)
{
    readonly Dictionary<string, Bus> busByName = buses.ToDictionary(bus => bus.Name);

    /// <summary>A point that could not be read has only its name.</summary>
    public List<(string Name, YamlValue Node, string Meter, Point? Point)> Points { get; } = [];

    /// <summary>The keys that a meter and a profile have in common, other than the points.</summary>
    public static (Meter Meter, FieldReader Fields) ReadDevice(Meter meter, Layers map, bool isTemplate = false)
    {
        var fields = new FieldReader(
            map.Optional("table")?.AsWord<RegisterTable>(),
            map.Optional("order")?.AsWord<ByteOrder>() ?? ByteOrder.Abcd,
            FieldReader.ReadRegisterBits(map) ?? 16,
            map.Optional("maxRegisters")?.AsInteger(1, Meter.MostRegisters) ?? Meter.MostRegisters)
        { IsTemplate = isTemplate };
        var serial = Layers.Of(map.Optional("serialRegister"));
        meter = meter with
        {
            Model = map.Optional("model")?.AsLine() ?? "",
            MaxRegisters = fields.MaxRegisters,
            MaxSkip = map.Optional("maxSkip")?.AsInteger(0, Meter.MostRegisters - 2) ?? 0,
            PauseBetweenRequests = map.Optional("pauseBetweenRequests")?.AsPause() ?? Duration.Zero,
            Timeout = map.Optional("timeout")?.AsTimeout(),
            SerialRegister = serial is null ? null : fields.Read(serial),
            Status = [.. map.Optional("status").OneOrMore().Select(Layers.Of).OfType<Layers>().Select(status => ReadStatus(status, fields))],
        };
        serial?.RefuseOtherKeys();
        return (meter, fields);
    }

    public Meter? Read(string name, YamlValue value)
    {
        if (value.AsMap() is not { } own)
        {
            return null;
        }

        var named = own.Optional("profile");
        var profile = named is null ? null : profiles.Find(named);
        var map = new Layers(own, profile);
        var bus = ReadBus(own.Required("bus"));
        var address = bus is { Kind: not BusKind.Tcp } ? own.Required("address")?.AsInteger(1, 247) : own.Required("address")?.AsInteger(0, 255);
        var serial = own.Optional("serial");
        var (meter, fields) = ReadDevice(new Meter(name, bus?.Name ?? "", address ?? 0) { Serial = serial?.AsLine(64) }, map);
        var lacksProfile = named is not null && profile is null;
        if (meter.SerialRegister is null && !lacksProfile)
        {
            serial?.Refuse("nothing says where this meter keeps its serial number. Add 'serialRegister', or remove 'serial'.");
        }

        var listed = own.Required("points");
        var first = Points.Count;
        foreach (var (pointName, node) in listed.Named())
        {
            Points.Add((pointName, node, name, lacksProfile ? null : ReadPoint(pointName, node, profile, fields)));
        }

        if (listed is { IsMap: true } && Points.Count == first)
        {
            listed.Refuse("a meter needs at least one point. Add one, or remove the meter.");
        }

        own.RefuseOtherKeys();
        return meter with { Points = [.. Points.Skip(first).Select(entry => entry.Point).OfType<Point>()] };
    }

    static Point? ReadPoint(string name, YamlValue node, YamlMap? profile, FieldReader fields)
    {
        if (node.AsMap() is not { } own)
        {
            return null;
        }

        var offered = profile?.Optional("points")?.AsMap()?.Entries ?? [];
        var from = own.Optional("from");
        var wanted = from?.AsText() ?? (own.Optional("register") is null ? name : null);
        var known = offered.FirstOrDefault(entry => entry.Key == wanted).Value;
        if (known is null && wanted is not null && (from is not null || profile is not null))
        {
            (from ?? node).Refuse(profile is null
                ? "'from' names a point of a profile, and this meter has none. Add 'profile', or give the register here."
                : $"the profile has no point '{wanted}'. Name one with 'from', or give a 'register'. {Spelling.Hint(wanted, offered.Select(entry => entry.Key))}");
            return null;
        }

        return PointReader.Read(name, new Layers(own, known?.AsMap()), fields, inProfile: false);
    }

    static StatusBits ReadStatus(Layers map, FieldReader fields)
    {
        var field = (fields with { Type = DataType.Uint16 }).Read(map);
        var width = field.IsBit ? 1 : field.Bit is null ? Math.Min(field.Bytes * 8, 64) : field.BitCount;
        var mask = map.Optional("mask")?.AsBits(width) ?? (ulong.MaxValue >> (64 - Math.Max(width, 1)));
        var status = new StatusBits(field, mask, map.Optional("healthy")?.AsBits(width) ?? 0, map.Optional("meaning")?.AsLine() ?? "");
        if (field.Type is DataType.Float32 or DataType.Float64 or DataType.Ascii)
        {
            map.Node.Refuse("status bits lie in an integer, a coil or a discrete input. Choose such a type.");
        }
        else if (mask == 0 || (status.Healthy & ~mask) != 0)
        {
            map.Node.Refuse("'mask' needs at least one bit, and 'healthy' may set only bits of the mask.");
        }

        map.RefuseOtherKeys();
        return status;
    }

    Bus? ReadBus(YamlValue? value)
    {
        if (value?.AsText() is not { } name)
        {
            return null;
        }

        if (!busByName.TryGetValue(name, out var bus))
        {
            value.Refuse($"there is no bus '{name}'. {Spelling.Hint(name, busByName.Keys)}");
        }

        return bus;
    }
}
