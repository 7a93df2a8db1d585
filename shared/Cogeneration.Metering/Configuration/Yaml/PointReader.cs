using System.Globalization;
using Cogeneration.Core.Yaml;

namespace Cogeneration.Metering.Configuration.Yaml;

static class PointReader
{
    /// <param name="inProfile">A profile knows a meter but not the plant, so it may leave limits out.</param>
    public static Point Read(string name, Layers map, FieldReader fields, bool inProfile)
    {
        var field = fields.Read(map);
        var beside = fields.Beside(field);
        var point = new Point(name, field)
        {
            Unit = map.Optional("unit")?.AsLine(32) ?? "",
            Scale = map.Optional("scale")?.AsFactor() ?? 1,
            Offset = map.Optional("offset")?.AsNumber(-BoundedValues.Largest) ?? 0,
            Plus = [.. map.Optional("plus").OneOrMore().Select(Layers.Of).OfType<Layers>().Select(addend => ReadAddend(addend, beside with { Type = field.Type }))],
            ScaleFrom = map.Nested("scaleFrom") is { } scale ? ReadScale(scale, beside) : null,
            Counter = map.Nested("counter") is { } counter ? ReadCounter(counter, inProfile) : null,
            Gauge = map.Nested("gauge") is { } gauge ? ReadGauge(gauge, inProfile) : null,
            Check = !inProfile && map.Nested("check") is { } check ? ReadCheck(check) : null,
        };
        if (point is { Counter: not null, Gauge: not null })
        {
            map.Node.Refuse("a point is a 'counter' or a 'gauge', not both. Remove one.");
        }

        map.RefuseOtherKeys();
        return point;
    }

    static Addend ReadAddend(Layers map, FieldReader fields)
    {
        var addend = new Addend(fields.Read(map), map.Optional("weight")?.AsFactor() ?? 1);
        map.RefuseOtherKeys();
        return addend;
    }

    static ScaleRegister ReadScale(Layers map, FieldReader fields)
    {
        var field = fields.Read(map);
        var listed = map.Optional("codes");
        var meaning = map.Optional("meaning")?.AsWord<ScaleMeaning>() ?? (listed is null ? ScaleMeaning.Factor : ScaleMeaning.Code);
        var codes = new SortedDictionary<int, decimal>();
        foreach (var (key, value) in listed?.AsMap()?.Entries ?? [])
        {
            if (!int.TryParse(key, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var code) || !codes.TryAdd(code, value.AsFactor() ?? 1))
            {
                value.Refuse("a code is a whole number in decimal, given once.");
            }
        }

        if (meaning == ScaleMeaning.Code != codes.Count > 0)
        {
            map.Node.Refuse("'meaning: code' goes with 'codes', such as { 1: 0.001, 2: 1 }, and no other meaning does.");
        }

        map.RefuseOtherKeys();
        return new ScaleRegister(field, meaning, [.. codes.Select(code => new ScaleCode(code.Key, code.Value))]);
    }

    static CounterLimits ReadCounter(Layers map, bool inProfile)
    {
        var limits = new CounterLimits(Limit(map, "maxPerHour", inProfile)?.AsPositive(1e15m) ?? 1, Limit(map, "resolution", inProfile)?.AsNumber(0, 1e15m) ?? 0);
        limits = limits with
        {
            Rollover = map.Optional("rollover")?.AsPositive(),
            Refresh = map.Optional("refresh")?.AsDuration(Duration.Zero, Duration.FromDays(1)) ?? limits.Refresh,
        };
        map.RefuseOtherKeys();
        return limits;
    }

    static GaugeLimits ReadGauge(Layers map, bool inProfile)
    {
        var (min, max) = (Limit(map, "min", inProfile)?.AsNumber(-BoundedValues.Largest), Limit(map, "max", inProfile)?.AsNumber(-BoundedValues.Largest));
        RequireOrder(map.Node, min, max);
        map.RefuseOtherKeys();
        return new GaugeLimits(min ?? 0, max ?? 0);
    }

    public static void RequireOrder(YamlValue node, decimal? min, decimal? max)
    {
        if (min > max)
        {
            node.Refuse("'min' is above 'max'. Swap them.");
        }
    }

    static CheckMeter? ReadCheck(Layers map)
    {
        var point = map.Required("point")?.AsLine();
        var percent = map.Required("tolerancePercent")?.AsNumber(0, 100);
        var absolute = map.Optional("toleranceAbsolute")?.AsNumber(0, 1e15m);
        map.RefuseOtherKeys();
        return point is null ? null : new CheckMeter(point, percent ?? 0, absolute ?? 0);
    }

    static YamlValue? Limit(Layers map, string key, bool inProfile) => inProfile ? map.Optional(key) : map.Required(key);
}
