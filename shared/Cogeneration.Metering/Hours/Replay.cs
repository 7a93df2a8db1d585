using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;
using Cogeneration.Metering.Tracks;

namespace Cogeneration.Metering.Hours;

/// <summary>Hours from a whole list of readings at once. Seals and the clock are not its concern.</summary>
public static class Replay
{
    /// <summary>
    /// Every hour that overlaps the range. A reading named after an hourly series gives that series' value for the hour in which it lies.
    /// </summary>
    /// <param name="readings">In any order. Of two with one time and point, the first counts.</param>
    public static IEnumerable<SecondaryHour> Hours(Plant plant, IEnumerable<Reading> readings, Interval range)
    {
        var rules = new PlantRules(plant);
        var tracks = new TrackSet(rules, saved: null, keepSamples: true);
        var series = new Dictionary<Instant, Dictionary<string, decimal>>();
        var lastMs = 0L;
        foreach (var reading in readings.OrderBy(reading => reading.Time))
        {
            if (rules.PlaceOf(reading.Point) is >= 0 and var place)
            {
                lastMs = reading.Time.ToUnixTimeMilliseconds();
                tracks.Offer(place, lastMs, reading.Value, reading.Status);
            }
            else if (reading.Value is { } value)
            {
                series.TryAdd(reading.Time.StartOfHour(), []);
                series[reading.Time.StartOfHour()].TryAdd(reading.Point, value);
            }
        }

        tracks.AdvanceTo(lastMs);
        var doubts = TrackDoubt.Latest(tracks.Findings.Doubts);
        for (var start = range.Start.StartOfHour(); start < range.End; start += Instants.Hour)
        {
            var part = new HourPart(rules, start, start + Instants.Hour);
            yield return new HourEvidence(start, [part], tracks, doubts, series.GetValueOrDefault(start) ?? []).Compute();
        }
    }
}
