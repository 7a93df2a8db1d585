using System.Globalization;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Tables;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Edge.Replays;

/// <summary>Readings as a table of <c>time</c>, <c>point</c>, <c>value</c> and, optionally, <c>status</c>. An empty value is a failed reading.</summary>
static class ReadingsCsv
{
    public static List<Reading> Read(InputFile file, Plant plant, TableOptions options)
    {
        var faults = new FaultList();
        var table = Table.Read(file, ["time", "point", "value"], ["status"], faults, options);
        List<string> known = [.. plant.Points().Select(point => point.Name), .. plant.Series.Select(series => series.Name)];
        var (names, unknown) = (known.ToHashSet(), new HashSet<string>());
        var readings = new List<Reading>(table.Rows.Count);
        foreach (var row in table.Rows)
        {
            var (time, written) = (row.Time("time", "point"), row.Text("point"));
            var value = IsNoMeasurement(row.OptionalText("value")) ? null : row.OptionalNumber("value");
            var status = row.IsBlank("status") ? ReadingStatus.Good : row.Word<ReadingStatus>("status");
            var point = written is null ? null : names.TryGetValue(written, out var exact) ? exact : OnlyOneIgnoringCase(known, written);
            if (written is not null && point is null && unknown.Add(written))
            {
                row.Refuse("point", $"'{written}' is not a point or hourly series of the plant. {Spelling.Hint(written, known)}");
            }

            if (time is { } at && point is not null)
            {
                readings.Add(value is not null && status is ReadingStatus.Good or ReadingStatus.WrongSerial
                    ? new Reading(at, point, value, status.Value)
                    : Reading.Failed(at, point));
            }
        }

        faults.ThrowIfAny();
        return readings;
    }

    public static void Write(TextWriter target, IEnumerable<Reading> readings)
    {
        using var csv = new CsvOutput(target);
        csv.Row("time", "point", "value", "status");
        foreach (var reading in readings)
        {
            csv.Row(reading.Time, reading.Point, reading.Value, reading.Status.ToWord());
        }
    }

    /// <summary>What a logger writes for a register that holds NaN, an infinity or a float's largest value. Polling fails these too.</summary>
    static bool IsNoMeasurement(string? text) =>
        text?.TrimStart('+', '-').ToUpperInvariant() is "NAN" or "INF" or "INFINITY"
        || (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) >= (double)TableRow.MaxMagnitude);

    static string? OnlyOneIgnoringCase(List<string> names, string written) =>
        names.FindAll(name => name.Equals(written, StringComparison.OrdinalIgnoreCase)) is [var only] ? only : null;
}
