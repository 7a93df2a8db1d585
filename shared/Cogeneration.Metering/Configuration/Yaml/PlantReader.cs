using Cogeneration.Core.Faults;
using Cogeneration.Core.Quantities;
using Cogeneration.Core.Yaml;
using Cogeneration.Metering.Formulas;
using Cogeneration.Metering.Profiles;

namespace Cogeneration.Metering.Configuration.Yaml;

/// <summary>Reads the top level of a plant's file, and checks what one part says about another.</summary>
sealed class PlantReader(ProfileShelf profiles)
{
    readonly Dictionary<string, YamlValue> declared = [];

    public Plant Read(YamlMap root)
    {
        var plant = new Plant(ReadUnit(root.Required("unit")));
        var buses = BusReader.Read(root.Required("buses"));
        var meters = new MeterReader(buses, profiles);
        var listed = root.Required("meters");
        plant = plant with
        {
            Poll = root.Optional("poll")?.AsDuration(Duration.FromMilliseconds(100), Duration.FromDays(1)) ?? plant.Poll,
            MaxGap = root.Optional("maxGap")?.AsDuration(Duration.FromMilliseconds(100), Duration.FromDays(7)) ?? plant.MaxGap,
            ClockLimit = root.Optional("clockLimit")?.AsDuration(Duration.FromSeconds(1), Duration.FromHours(1)) ?? plant.ClockLimit,
            Buses = [.. buses],
            Meters = [.. listed.Named().Select(entry => meters.Read(entry.Key, entry.Value)).OfType<Meter>()],
        };
        if (plant.MaxGap < plant.Poll)
        {
            (root.Optional("maxGap") ?? root.Optional("poll"))!.Refuse("'maxGap' is shorter than 'poll', so every hour would have gaps. Make it several polls long.");
        }

        if (listed is { IsMap: true } && (listed.Named().Count == 0 || meters.Points.Count > PlantFile.MaxPoints || buses.Count > PlantFile.MaxBuses))
        {
            listed.Refuse($"a plant has 1 to {PlantFile.MaxPoints:N0} points on up to {PlantFile.MaxBuses} buses.");
            return plant;
        }

        meters.Points.ForEach(point => Declare(point.Name, point.Node));
        CheckMeters(meters);
        plant = plant with
        {
            Constants = [.. Declared(root, "constants", (name, value) => new Constant(name, value.AsNumber(-BoundedValues.Largest) ?? 0))],
            Curves = [.. Declared(root, "curves", ReadCurve)],
            Series = [.. Declared(root, "series", ReadSeries)],
        };
        plant = plant with { Quantities = [.. ReadQuantities(root.Optional("quantities"), plant, meters)] };
        root.RefuseOtherKeys();
        return plant;
    }

    static string ReadUnit(YamlValue? value)
    {
        var code = value?.AsText();
        if (code is not null && !UnitCode.IsValid(code))
        {
            value!.Refuse($"'{code}' cannot be a unit's code. {UnitCode.Rule}");
        }

        return code ?? "";
    }

    static void CheckMeters(MeterReader meters)
    {
        var byName = meters.Points.DistinctBy(entry => entry.Name).ToDictionary(entry => entry.Name);
        foreach (var (_, node, meter, point) in meters.Points.Where(entry => entry.Point?.Check is not null))
        {
            var name = point!.Check!.Point;
            var fault = !byName.TryGetValue(name, out var other) ? $"there is no point '{name}' to check it against. {Spelling.Hint(name, byName.Keys)}"
                : other.Meter == meter ? $"'{name}' belongs to the same meter. A check meter is another device."
                : other.Point is not { } check ? null
                : check.Check is not null ? $"'{name}' has a check meter of its own. Only the main meter names the other."
                : (point.Counter is null || check.Counter is null) && (point.Gauge is null || check.Gauge is null) ? $"it and '{name}' must both be counters, or both gauges."
                : !point.Unit.Equals(check.Unit, StringComparison.OrdinalIgnoreCase) ? $"it is in '{point.Unit}' and '{name}' in '{check.Unit}'. Scale them to one unit."
                : null;
            if (fault is not null)
            {
                (node.AsMap()!.Optional("check") ?? node).Refuse(fault);
            }
        }
    }

    static NamedCurve ReadCurve(string name, YamlValue value)
    {
        var pairs = value.AsList();
        var knots = (pairs ?? []).Select(ReadKnot).OfType<Knot>().ToList();
        if (pairs is { Count: < 2 } || knots.Zip(knots.Skip(1)).Any(pair => pair.Second.X <= pair.First.X))
        {
            value.Refuse("a curve is two or more pairs [x, y], listed by rising x, each x once.");
        }

        return new NamedCurve(name, [.. knots]);
    }

    static Knot? ReadKnot(YamlValue pair)
    {
        if (pair.OneOrMore() is not [var first, var second])
        {
            pair.Refuse("expected a pair of numbers, such as [100000, 48000].");
            return null;
        }

        return (first.AsNumber(-1e12m, 1e12m), second.AsNumber(-1e12m, 1e12m)) is ({ } x, { } y) ? new Knot(x, y) : null;
    }

    static HourlySeries ReadSeries(string name, YamlValue value)
    {
        var map = value.IsEmpty ? null : value.AsMap();
        var series = new HourlySeries(
            name, map?.Optional("unit")?.AsLine(32) ?? "", map?.Optional("min")?.AsNumber(-BoundedValues.Largest), map?.Optional("max")?.AsNumber(-BoundedValues.Largest));
        PointReader.RequireOrder(value, series.Min, series.Max);
        map?.RefuseOtherKeys();
        return series;
    }

    static IEnumerable<Quantity> ReadQuantities(YamlValue? section, Plant plant, MeterReader meters)
    {
        // A point that could not be read, or has no limits, is in scope all the same, so that it is not reported as unknown too.
        var scope = new FormulaScope(plant);
        meters.Points.ForEach(entry => scope.Inputs.TryAdd(entry.Name, FormulaInput.Counter));
        var unlimited = plant.Points().Where(point => point is { Counter: null, Gauge: null }).Select(point => point.Name).ToHashSet();
        unlimited.ExceptWith(plant.Series.Select(series => series.Name));
        foreach (var (index, (name, value)) in section.Named().Index())
        {
            if (index == PlantFile.MaxQuantities)
            {
                value.Refuse($"a plant may have {PlantFile.MaxQuantities} quantities. Remove some.");
                yield break;
            }

            if (name is not { Length: <= 32 } or not [>= 'a' and <= 'z', ..] || !name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '_'))
            {
                value.Refuse($"'{name}' cannot name a quantity. Use up to 32 small Latin letters, digits and '_', as in fc, ec, hchp and emax.");
            }

            if (value.AsLine(Formula.MaxLength) is { } text && Attempt(value, () => Formula.Compile(text, scope)) is { } formula)
            {
                foreach (var point in formula.Inputs.Where(unlimited.Contains))
                {
                    value.Refuse($"'{point}' is neither a counter nor a gauge. Give the point 'counter' or 'gauge' limits.");
                }

                yield return new Quantity(name, text);
            }
        }
    }

    /// <summary>Puts the faults of a step that knows no place at the value's line.</summary>
    static T? Attempt<T>(YamlValue value, Func<T> step)
        where T : class
    {
        var faults = new FaultList();
        var result = faults.Gather(step);
        foreach (var fault in faults.ToList())
        {
            value.Refuse(fault.Message);
        }

        return result;
    }

    IEnumerable<T> Declared<T>(YamlMap root, string section, Func<string, YamlValue, T> read)
    {
        foreach (var (name, value) in root.Optional(section).Named())
        {
            Declare(name, value);
            yield return read(name, value);
        }
    }

    void Declare(string name, YamlValue node)
    {
        if (Formula.NameFault(name) is { } fault)
        {
            node.Refuse(fault);
        }
        else if (!declared.TryAdd(name, node))
        {
            node.Refuse($"the name '{name}' is already used on line {declared[name].Line}. A name is unique in the plant.");
        }
    }
}
