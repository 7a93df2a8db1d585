using System.Globalization;
using System.Text;
using Cogeneration.Core.Formats;
using Cogeneration.Metering.Configuration.Yaml;

namespace Cogeneration.Metering.Configuration;

/// <summary>
/// The canonical text of a plant, which a seal embeds: profiles inlined, defaults written out, one setting a line.
/// It needs no other file, and <see cref="PlantFile.Parse"/> reads it back to an equal plant.
/// </summary>
public sealed class PlantYaml
{
    static readonly string[] NotText = ["null", "true", "false", "yes", "no", "on", "off"];

    readonly StringBuilder text = new();
    int depth;
    bool beginsItem;

    PlantYaml()
    {
    }

    public static string Write(Plant plant)
    {
        var yaml = new PlantYaml();
        yaml.Text("unit", plant.Unit);
        yaml.Line("poll", plant.Poll.ToText());
        yaml.Line("maxGap", plant.MaxGap.ToText());
        yaml.Line("clockLimit", plant.ClockLimit.ToText());
        yaml.Each("buses", plant.Buses, bus => yaml.Section(bus.Name, bus, yaml.WriteBus));
        yaml.Each("meters", plant.Meters, meter => yaml.Section(meter.Name, meter, yaml.WriteMeter));
        yaml.Each("constants", plant.Constants, constant => yaml.Number(constant.Name, constant.Value));
        yaml.Each("curves", plant.Curves, curve => yaml.Each(curve.Name, curve.Knots, knot => yaml.Append($"- [{Digits(knot.X)}, {Digits(knot.Y)}]")));
        yaml.Each("series", plant.Series, series => yaml.Section(series.Name, series, yaml.WriteSeries));
        yaml.Each("quantities", plant.Quantities, quantity => yaml.Text(quantity.Name, quantity.Formula));
        return yaml.text.ToString();
    }

    static string Digits(decimal number) => number.ToString("0.############################", CultureInfo.InvariantCulture);

    static string Hex(ulong bits) => $"0x{bits:X}";

    static string Quoted(string value) =>
        value.Length > 0 && char.IsAsciiLetter(value[0]) && value.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-')
            && !NotText.Contains(value, StringComparer.OrdinalIgnoreCase)
            ? value
            : $"\"{value.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    void WriteBus(Bus bus)
    {
        Text(BusReader.KeyOf(bus.Kind), bus.Endpoint);
        if (bus.Kind == BusKind.Rtu)
        {
            Number("baud", bus.Baud);
            Line("parity", bus.Parity.ToWord());
            Number("stopBits", bus.StopBits);
        }

        Flag("echo", bus.Kind == BusKind.Tcp ? null : bus.Echo);
        Line("timeout", bus.Timeout.ToText());
        Number("retries", bus.Retries);
        Line("pauseAfterConnect", bus.PauseAfterConnect.ToText());
        Line("pauseBetweenRequests", bus.PauseBetweenRequests.ToText());
        Flag("connectEachPoll", bus.ConnectEachPoll);
    }

    void WriteMeter(Meter meter)
    {
        Text("model", meter.Model);
        Text("bus", meter.Bus);
        Number("address", meter.Address);
        Line("serial", meter.Serial is null ? null : Quoted(meter.Serial));
        Section("serialRegister", meter.SerialRegister, WriteField);
        Items("status", meter.Status, status =>
        {
            WriteField(status.Field);
            Line("mask", Hex(status.Mask));
            Line("healthy", Hex(status.Healthy));
            Text("meaning", status.Meaning);
        });
        Number("maxRegisters", meter.MaxRegisters);
        Number("maxSkip", meter.MaxSkip);
        Line("pauseBetweenRequests", meter.PauseBetweenRequests.ToText());
        Line("timeout", meter.Timeout?.ToText());
        Each("points", meter.Points, point => Section(point.Name, point, WritePoint));
    }

    void WritePoint(Point point)
    {
        WriteField(point.Field);
        Items("plus", point.Plus, addend =>
        {
            WriteField(addend.Field, point.Field.RegisterBits);
            Number("weight", addend.Weight);
        });
        Number("scale", point.Scale);
        Section("scaleFrom", point.ScaleFrom, scale =>
        {
            WriteField(scale.Field, point.Field.RegisterBits);
            Line("meaning", scale.Meaning.ToWord());
            Each("codes", scale.Codes, code => Number(Digits(code.Code), code.Factor));
        });
        Number("offset", point.Offset == 0 ? null : point.Offset);
        Text("unit", point.Unit);
        Section("counter", point.Counter, counter =>
        {
            Number("maxPerHour", counter.MaxPerHour);
            Number("resolution", counter.Resolution);
            Number("rollover", counter.Rollover);
            Line("refresh", counter.Refresh.ToText());
        });
        Section("gauge", point.Gauge, gauge => WriteRange(gauge.Min, gauge.Max));
        Section("check", point.Check, check =>
        {
            Text("point", check.Point);
            Number("tolerancePercent", check.TolerancePercent);
            Number("toleranceAbsolute", check.ToleranceAbsolute);
        });
    }

    void WriteField(Field field) => WriteField(field, 16);

    void WriteField(Field field, int inheritedBits)
    {
        Line("table", field.Table.ToWord());
        Number("register", field.Register);
        Line("type", field.Type.ToWord());
        Line("order", field.IsBit ? null : field.Order.ToWord().ToUpperInvariant());
        Number("registerBits", field.RegisterBits == inheritedBits ? null : field.RegisterBits);
        Number("length", field.Length == 0 ? null : field.Length);
        Number("bit", field.Bit);
        Number("bitCount", field.Bit is null ? null : field.BitCount);
        Line("notAvailable", field.NotAvailable.Count == 0 ? null : $"[{string.Join(", ", field.NotAvailable.Select(Hex))}]");
        Flag("optional", field.Optional ? true : null);
        Line("block", field.Block is { } block ? $"{{ register: {Digits(block.Register)}, count: {Digits(block.Count)} }}" : null);
    }

    void WriteSeries(HourlySeries series)
    {
        Text("unit", series.Unit);
        WriteRange(series.Min, series.Max);
    }

    void WriteRange(decimal? min, decimal? max)
    {
        Number("min", min);
        Number("max", max);
    }

    void Section<T>(string key, T? content, Action<T> write)
        where T : class
    {
        if (content is not null)
        {
            Append($"{Quoted(key)}:");
            depth++;
            write(content);
            depth--;
        }
    }

    void Each<T>(string key, ValueList<T> items, Action<T> write) => Section(key, items.Count == 0 ? null : items.ToList(), all => all.ForEach(write));

    void Items<T>(string key, ValueList<T> items, Action<T> write) => Each(key, items, item =>
    {
        (depth, beginsItem) = (depth + 1, true);
        write(item);
        depth--;
    });

    void Text(string key, string value) => Line(key, value.Length == 0 ? null : Quoted(value));

    void Number(string key, decimal? value) => Line(key, value is null ? null : Digits(value.Value));

    void Flag(string key, bool? value) => Line(key, value is null ? null : value.Value ? "true" : "false");

    void Line(string key, string? value)
    {
        if (value is not null)
        {
            Append($"{Quoted(key)}: {value}");
        }
    }

    void Append(string line)
    {
        text.Append(' ', 2 * (beginsItem ? depth - 1 : depth)).Append(beginsItem ? "- " : "").Append(line).Append('\n');
        beginsItem = false;
    }
}
