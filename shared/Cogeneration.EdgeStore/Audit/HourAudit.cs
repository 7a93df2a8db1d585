using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Hours;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.EdgeStore.Seals;
using Cogeneration.Metering.Tracks;

namespace Cogeneration.EdgeStore.Audit;

/// <summary>
/// Computes every hour again from the stored readings and the signed heating values, believing none of the edge's own checkpoints and findings.
/// </summary>
sealed class HourAudit(
    EdgeDatabase database, Eras eras, ILookup<Instant, (string Name, decimal Value)> series, List<EdgeEvent> events, FaultList faults, FaultList notes)
{
    public long Readings { get; private set; }

    public int Recomputed { get; private set; }

    public HourAudit Run()
    {
        try
        {
            if (database.Fact<Progress>(Progress.FactName) is { } progress)
            {
                Recompute(progress);
            }
            else if (database.HoursAfter(0, 1).Count > 0)
            {
                faults.Add("hours", "the record of how far they are closed was deleted.");
            }
        }
        catch (AlteredReadingsException altered)
        {
            faults.Add(altered.Fault);
        }

        return this;
    }

    void Recompute(Progress progress)
    {
        var anchor = Anchor();
        var follower = new Follower(eras, anchor?.Cursor ?? Cursor.Start, keepSamples: false);
        var open = follower.Tracks.OpenDoubts().ToList();
        List<Checkpoint> checkpoints = anchor is null ? [] : [anchor];
        foreach (var stored in database.BatchesAfter(follower.At, long.MaxValue))
        {
            Readings += stored.Batch.Count;
            if (stored.Id <= progress.Cursor.At.Batch)
            {
                checkpoints.AddRange(follower.CheckpointBefore(stored.Batch) is { } checkpoint ? [checkpoint] : []);
                follower.Take(stored);
            }
        }

        var findings = follower.Tracks.TakeFindings();
        var doubts = TrackDoubt.Latest([.. open, .. findings.Doubts]);
        var computer = new HourComputer(database, eras, new InstalledSeals(database).Cover(), follower.At.Batch);
        var (stale, pending, place) = (database.Stale(), 0, 0);
        var firstMs = anchor?.HourMs ?? long.MinValue;
        foreach (var ms in database.Query<long>("SELECT DISTINCT start_ms FROM hours WHERE start_ms >= @firstMs ORDER BY start_ms", new { firstMs }))
        {
            var (start, endMs) = (ms.ToInstant(), ms + Milliseconds.Hour);
            while (place + 1 < checkpoints.Count && checkpoints[place + 1].HourMs <= ms)
            {
                place++;
            }

            var stored = database.LatestHour(start)!.Reported;
            var again = computer.Compute(
                start,
                checkpoints.ElementAtOrDefault(place)?.Cursor ?? Cursor.Start,
                findings.Bridges.Where(bridge => bridge.From.Ms < endMs && bridge.To.Ms >= endMs),
                doubts.FindAll(doubt => doubt.Touches(ms, endMs)),
                series[start].ToDictionary());
            Recomputed++;
            if (again.ReadingsDigest != stored.ReadingsDigest)
            {
                // The digest is a chain, so every later hour differs too.
                faults.Add($"hour {start.ToUtcText()}",
                    "a stored reading was edited, added or deleted: the readings up to this hour are not those that it was signed with.");
                return;
            }

            if (again != stored && stale.Any(range => range.FromMs < endMs && range.ToMs > ms))
            {
                pending++;
            }
            else if (again != stored)
            {
                faults.Add($"hour {start.ToUtcText()}", $"it is stored as {Describe(stored, again)}, and the readings give {Describe(again, stored)}.");
            }
        }

        if (pending > 0)
        {
            faults.Add("hours", $"{pending} differ from the readings and wait to be revised. Let the edge run, then verify again.");
        }
    }

    /// <summary>Where readings were pruned, the checkpoint that the log vouches for.</summary>
    Checkpoint? Anchor()
    {
        if (events.FindLast(entry => entry.Kind == EventKinds.Pruned) is not { } pruned)
        {
            return null;
        }

        var anchor = database.FirstCheckpoint();
        if (anchor is null || Retention.Statement(anchor) != pruned.Detail)
        {
            throw new RefusedException("readings", "they do not begin where the log says that pruning left them: some were deleted or edited.");
        }

        notes.Add("readings",
            $"those before {anchor.HourMs.ToInstant().ToUtcText()} were pruned, so earlier hours were checked only against the signed files.");
        return anchor;
    }

    static string Describe(ReportedHour hour, ReportedHour other) => hour.Hour == other.Hour
        ? $"under the seals [{string.Join(' ', hour.Seals)}]"
        : string.Join(", ", hour.Hour.Quantities.Where(quantity => quantity != other.Hour.Find(quantity.Name))
            .Select(quantity => $"{quantity.Name} {quantity.Kwh.Fixed(3)} kWh ({(quantity.Reliable ? "reliable" : string.Join(' ', quantity.Reasons))})"));
}
