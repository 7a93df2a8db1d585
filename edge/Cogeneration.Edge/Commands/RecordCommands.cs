using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Tables;
using Cogeneration.Edge.Replays;
using Cogeneration.Edge.Status;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.Metering.Readings;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

/// <summary><c>status</c>, <c>hours</c>, <c>readings</c> and <c>events</c>: they only read, and need no key.</summary>
static class RecordCommands
{
    public static Command Status(Surroundings around)
    {
        var json = new Option<bool>("--json") { Description = "Writes the status as JSON." };
        var command = new Command("status", "Shows the meters, last hours, seal, outbox, clock and disk.") { json };
        var data = new DataOption(command);
        command.SetAction(given =>
        {
            var status = EdgeStatus.Read(data.Folder(given), around.Clock);
            if (given.GetValue(json))
            {
                around.Out.WriteLine(Json.WriteIndented(status));
                return;
            }

            around.Facts(StatusText.Facts(status));
            var tables = new[] { StatusText.Meters(status), StatusText.Hours(status) }.Where(table => table.Rows.Count > 0).ToList();
            tables.ForEach(table => around.Table(table.Headings, table.Rows));
            around.Out.Write(tables.Count == 0 ? around.Out.NewLine : "");
            foreach (var line in status.Faults.Select(fault => $"Fault: {fault}").Concat(status.Warnings.Select(warning => $"Warning: {warning}")))
            {
                around.Out.WriteLine(Printable.Of(line));
            }
        });
        return command;
    }

    public static Command Hours(Surroundings around)
    {
        var revisions = new Option<bool>("--revisions") { Description = "Lists every revision of each hour, not only the latest." };
        var command = new Command("hours", "Writes the closed hours of a range as CSV, with their reasons.") { revisions };
        var (data, range) = (new DataOption(command), new RangeOptions(command));
        command.SetAction(given =>
        {
            using var database = data.OpenToRead(given);
            var asked = range.From(given);
            var hours = database.Hours(new Interval(asked.Start.StartOfHour(), asked.End), given.GetValue(revisions));
            List<string> names = [.. hours.SelectMany(hour => hour.Reported.Hour.Quantities.Select(quantity => quantity.Name)).Distinct()];
            HoursCsv.Write(around.Out, names, hours.Select(hour => (hour.Reported.Hour, hour.Revision)), given.GetValue(revisions));
            around.Error.Write(hours.Count == 0 ? $"No hour of that range has been closed.{around.Error.NewLine}" : "");
        });
        return command;
    }

    public static Command Readings(Surroundings around)
    {
        var command = new Command("readings", "Writes the stored readings and heating values of a range as CSV, for 'replay' to read.");
        var (data, range) = (new DataOption(command), new RangeOptions(command));
        command.SetAction(given =>
        {
            using var database = data.OpenToRead(given);
            var asked = range.From(given);
            var closed = database.ClosedHours() ?? new Interval(asked.Start, asked.Start);
            IEnumerable<Reading> Series()
            {
                for (var hour = Instant.Max(asked.Start.StartOfHour(), closed.Start); hour < Instant.Min(asked.End, closed.End); hour += Instants.Hour)
                {
                    foreach (var (name, value) in database.SeriesOf(hour))
                    {
                        yield return Reading.Good(hour, name, value);
                    }
                }
            }

            ReadingsCsv.Write(around.Out, database.Readings(asked).Concat(Series()));
        });
        return command;
    }

    public static Command Events(Surroundings around)
    {
        var command = new Command("events", "Writes the event log as CSV.");
        var (data, range) = (new DataOption(command), new RangeOptions(command));
        command.SetAction(given =>
        {
            using var database = data.OpenToRead(given);
            using var csv = new CsvOutput(around.Out);
            var asked = range.From(given);
            csv.Row("sequence", "time", "kind", "detail");
            foreach (var entry in database.Events().Where(entry => asked.Contains(entry.At)))
            {
                csv.Row(entry.Sequence, entry.At, entry.Kind, entry.Detail);
            }
        });
        return command;
    }
}
