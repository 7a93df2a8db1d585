using System.Globalization;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Messages;
using Cogeneration.EdgeStore.Database;

namespace Cogeneration.EdgeStore.Hours;

/// <summary>What bears on hours besides the readings. Each write here also marks the hours that must be computed again.</summary>
public static class LateKnowledge
{
    /// <param name="to">Null while the doubt lasts.</param>
    public static void DoubtClock(this EdgeDatabase database, Instant from, Instant? to)
    {
        var values = new { from = from.Ms(), to = to?.Ms() ?? Milliseconds.Never };
        if (database.Execute("""
            INSERT INTO clock_doubts (from_ms, to_ms) SELECT @from, @to WHERE NOT EXISTS (SELECT 1 FROM clock_doubts WHERE to_ms >= @to AND from_ms <= @from)
            """, values) > 0)
        {
            database.MarkStale(values.from, values.to);
        }
    }

    /// <summary>Ends the doubt that lasts, and says whether there was one.</summary>
    public static bool EndClockDoubt(this EdgeDatabase database, Instant at)
    {
        var ended = database.Execute(
            "UPDATE clock_doubts SET to_ms = max(from_ms + 1, @at) WHERE to_ms = @Never", new { at = at.Ms(), Milliseconds.Never }) > 0;
        if (ended)
        {
            database.MarkStale(at.Ms(), Milliseconds.Never);
        }

        return ended;
    }

    public static bool ClockIsOff(this EdgeDatabase database) => database.ClockDoubtedIn(Milliseconds.Never - 1, Milliseconds.Never);

    /// <summary>For each hour the highest version holds. Returns how many values are new or changed.</summary>
    public static int KeepSeries(this EdgeDatabase database, HeatingValues message)
    {
        var changed = new List<long>();
        foreach (var (start, value) in message.Values)
        {
            var row = new { hour = start.Ms(), name = message.Series, message.Version, value = value.Plain() };
            var before = database.First<string>("SELECT value FROM series WHERE hour_ms = @hour AND name = @name", row);
            var stored = database.Execute("""
                INSERT INTO series VALUES (@hour, @name, @Version, @value)
                ON CONFLICT DO UPDATE SET version = excluded.version, value = excluded.value WHERE excluded.version > version
                """, row);
            if (stored > 0 && before != row.value)
            {
                changed.Add(row.hour);
            }
        }

        if (changed.Count > 0)
        {
            database.MarkStale(changed.Min(), changed.Max() + Milliseconds.Hour);
        }

        return changed.Count;
    }

    /// <summary>The hours from this time on are to be judged again.</summary>
    public static void MarkStale(this EdgeDatabase database, Instant from) => database.MarkStale(from.Ms(), Milliseconds.Never);

    /// <summary>The values of the hourly series for one hour.</summary>
    public static Dictionary<string, decimal> SeriesOf(this EdgeDatabase database, Instant hour) =>
        database.Query<(string Name, string Value)>("SELECT name, value FROM series WHERE hour_ms = @hour", new { hour = hour.Ms() })
            .ToDictionary(row => row.Name, row => database.Decode(() => decimal.Parse(row.Value, CultureInfo.InvariantCulture)));

    internal static void MarkStale(this EdgeDatabase database, long fromMs, long toMs) =>
        database.Execute("INSERT INTO stale (from_ms, to_ms) VALUES (@from, @toMs)", new { from = fromMs.StartOfHour(), toMs });

    internal static List<(long Id, long FromMs, long ToMs)> Stale(this EdgeDatabase database) =>
        database.Query<(long, long, long)>("SELECT id, from_ms, to_ms FROM stale");

    internal static bool ClockDoubtedIn(this EdgeDatabase database, long startMs, long endMs) =>
        database.First<bool>("SELECT EXISTS (SELECT 1 FROM clock_doubts WHERE to_ms > @startMs AND from_ms < @endMs)", new { startMs, endMs });
}
