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
    /// <param name="onlyPoint">The point of a log that has only times and values.</param>
    public static List<Reading> Read(InputFile file, Plant plant, TableOptions options, string? onlyPoint = null)
    {
        var faults = new FaultList();
        List<string> known = [.. plant.Points().Select(point => point.Name), .. plant.Series.Select(series => series.Name)];
        if (onlyPoint is not null && !known.Contains(onlyPoint))
        {
            throw new RefusedException("--point", NotKnown(onlyPoint, known));
        }

        var sheets = Sheets.Read(file, options);
        if (sheets is [{ Rows: [_, ..] } log] && log.Rows.All(row => row.Cells.Count <= 2) && log.Rows.Take(2).Any(BeginsWithTime))
        {
            onlyPoint ??= known is [var only] ? only
                : throw new RefusedException(file.Name, $"the table has times and values, but no column 'point'. Add it, or name the point with --point: {string.Join(", ", known)}.");
            RefuseNamedClock(file, log);
            sheets = [WithOurHeader(log)];
        }

        var table = Table.Read(file, sheets, onlyPoint is null ? ["time", "point", "value"] : ["time", "value"], ["point", "status"], faults, options);
        var (names, unknown) = (known.ToHashSet(), new HashSet<string>());
        var readings = new List<Reading>(table.Rows.Count);
        foreach (var row in table.Rows)
        {
            var (time, written) = (row.Time("time", "point"), table.Has("point") ? row.Text("point") : onlyPoint);
            var value = IsNoMeasurement(row.OptionalText("value")) ? null : row.OptionalNumber("value");
            var status = row.IsBlank("status") ? ReadingStatus.Good : row.Word<ReadingStatus>("status");
            var point = written is null ? null : names.TryGetValue(written, out var exact) ? exact : OnlyOneIgnoringCase(known, written);
            if (written is not null && point is null && unknown.Add(written))
            {
                row.Refuse("point", NotKnown(written, known));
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

    /// <summary>A logger's two columns are the time and the value, under any header or none.</summary>
    static Sheet WithOurHeader(Sheet log) => Table.HasColumns([log], "time", "value")
        ? log
        : log with { Rows = [new SheetRow(1, [new Cell("time"), new Cell("value")]), .. log.Rows.Skip(log.Rows[0][0].Text.Any(char.IsAsciiDigit) ? 0 : 1)] };

    /// <summary>The logger's own header is passed over, so under "Time (UTC)" times with no offset would be read as Athens time in silence.</summary>
    static void RefuseNamedClock(InputFile file, Sheet log)
    {
        if (log.Rows is [var header, var first, ..] && !BeginsWithTime(header) && WrittenTime.Read(first[0])?.Offset is null
            && Array.Exists(["UTC", "GMT", "CET", "CEST"], clock => header[0].Text.Contains(clock, StringComparison.OrdinalIgnoreCase)))
        {
            throw new RefusedException($"{file.Name}, line {header.Line}", $"'{header[0].Text}' names a clock. Rename the column to 'time', and give the clock with --zone.");
        }
    }

    static bool BeginsWithTime(SheetRow row) => (WrittenTime.Read(row[0]) ?? WrittenTime.Read(row[0], DateOrder.MonthFirst)) is not null;

    static string NotKnown(string name, List<string> known) => $"'{name}' is not a point or hourly series of the plant. {Spelling.Hint(name, known)}";

    /// <summary>What a logger writes for a register that holds NaN, an infinity or a float's largest value. Polling fails these too.</summary>
    static bool IsNoMeasurement(string? text) =>
        text?.TrimStart('+', '-').ToUpperInvariant() is "NAN" or "INF" or "INFINITY"
        || (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) >= (double)TableRow.MaxMagnitude);

    static string? OnlyOneIgnoringCase(List<string> names, string written) =>
        names.FindAll(name => name.Equals(written, StringComparison.OrdinalIgnoreCase)) is [var only] ? only : null;
}
