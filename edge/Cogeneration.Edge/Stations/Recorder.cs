using System.Runtime.InteropServices;
using Cogeneration.Edge.Clocks;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.Metering.Hours;
using Cogeneration.Metering.Readings;
using Cogeneration.Polling;

namespace Cogeneration.Edge.Stations;

/// <summary>Takes readings from the polling threads, under one configuration, and holds them until the next commit. It never touches the disk.</summary>
/// <param name="notBefore">Earlier times belong to readings that are stored already.</param>
sealed class Recorder(long era, PlantRules rules, ClockWatch watch, Instant notBefore, Instant? lastReading)
{
    const int MostInBatch = 65_536;
    const long HourMs = 3_600_000;

    readonly Lock gate = new();
    readonly MeterWatch meters = new(rules.Plant);
    readonly long[] lastOfPoint = new long[rules.PointNames.Count];
    readonly List<Action<EdgeDatabase>> notes = [];
    List<PlacedReading> fresh = [];
    List<PlacedReading> spare = [];
    long horizonMs = notBefore.ToUnixTimeMilliseconds();

    public long Era => era;

    public PlantRules Rules => rules;

    /// <summary>Why readings cannot be dated now, or null if they can.</summary>
    public string? ClockFault { get; private set; }

    public long Recorded { get; private set; }

    /// <summary>Readings that were dropped because their time could not be believed.</summary>
    public long Undated { get; private set; }

    public bool HasNotes => notes.Count > 0;

    public void Record(ReadOnlySpan<Reading> readings)
    {
        lock (gate)
        {
            var now = CheckClock();
            var (latestMs, newestMs) = (ClockFault is null ? (now + rules.Plant.ClockLimit).ToUnixTimeMilliseconds() : long.MinValue, 0L);
            foreach (var reading in readings)
            {
                var (point, ms) = (rules.PlaceOf(reading.Point), reading.Time.ToUnixTimeMilliseconds());
                meters.See(point, reading.Status);
                if (ms < horizonMs || ms <= lastOfPoint[point] || ms > latestMs)
                {
                    Undated++;
                    continue;
                }

                fresh.Add(new PlacedReading(ms, point, reading.Status, reading.Value ?? 0));
                (lastOfPoint[point], newestMs) = (ms, Math.Max(newestMs, ms));
                Recorded++;
            }

            lastReading = newestMs == 0 || lastReading?.ToUnixTimeMilliseconds() > newestMs ? lastReading : Instant.FromUnixTimeMilliseconds(newestMs);
            foreach (var (kind, detail) in meters.Review(now))
            {
                NoteEvent(now, kind, detail);
            }
        }
    }

    /// <summary>
    /// Hands over everything so far, in batches of one hour each, and promises that no later reading is older than <paramref name="lag"/>.
    /// </summary>
    public void Drain(Unstored unstored, Duration lag)
    {
        long horizon;
        lock (gate)
        {
            var now = CheckClock();
            horizon = horizonMs = ClockFault is null && fresh.Count > 0 ? Math.Max(horizonMs, (now - lag).ToUnixTimeMilliseconds()) : horizonMs;
            (fresh, spare) = (spare, fresh);
            notes.ForEach(unstored.Add);
            notes.Clear();
        }

        // Buses deliver side by side, so a commit's readings are in order only point by point.
        spare.Sort((a, b) => a.Ms != b.Ms ? a.Ms.CompareTo(b.Ms) : a.Point.CompareTo(b.Point));
        for (ReadOnlySpan<PlacedReading> rest = CollectionsMarshal.AsSpan(spare); !rest.IsEmpty;)
        {
            var count = 1;
            while (count < Math.Min(rest.Length, MostInBatch) && rest[count].Ms / HourMs == rest[0].Ms / HourMs)
            {
                count++;
            }

            unstored.Add(Batch.Of(era, rest[..count], count < rest.Length ? Math.Min(horizon, rest[count].Ms) : horizon));
            rest = rest[count..];
        }

        spare.Clear();
    }

    public IReadOnlyList<MeterState> MeterStates()
    {
        lock (gate)
        {
            return meters.States();
        }
    }

    Instant CheckClock()
    {
        var look = watch.Look(lastReading, rules.Plant.ClockLimit, rules.Plant.Poll);
        if (look.Step is not null || look.Doubt is not null || (look.Fault is not null && ClockFault is null))
        {
            NoteClock(look, lastReading ?? look.Now, begins: look.Fault is not null && ClockFault is null);
        }

        ClockFault = look.Fault;
        return look.Now;
    }

    void NoteClock(ClockLook look, Instant lastDated, bool begins) => notes.Add(database =>
    {
        if (look.Step is { } step)
        {
            ClockRecord.NoteStep(database, lastDated, look.Now, step, rules.Plant.ClockLimit);
        }

        if (look.Doubt is { } doubt)
        {
            database.DoubtClock(doubt.Start, doubt.End);
        }

        if (begins)
        {
            database.Log(look.Now, EventKinds.ClockOff, $"Readings are not kept: {look.Fault}");
        }
    });

    void NoteEvent(Instant at, string kind, string detail) => notes.Add(database => database.Log(at, kind, detail));
}
