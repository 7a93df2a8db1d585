using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Files;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.Metering.Tracks;

namespace Cogeneration.EdgeStore.Readings;

/// <summary>Only readings, and what is derived from them to compute hours, are ever deleted.</summary>
public static class Retention
{
    /// <summary>
    /// Deletes whole days of readings older than <paramref name="keep"/>, counted back from the latest reading so that a wrong clock cannot hasten it.
    /// It spares any that a month without an accepting receipt, a gap still open or a pending revision may need.
    /// </summary>
    public static void Prune(this EdgeDatabase database, Eras eras, Duration keep, Instant now)
    {
        const long Day = 24 * Milliseconds.Hour;
        if (database.Fact<Progress>(Progress.FactName) is not { } progress || database.FirstCheckpoint() is not { } oldest)
        {
            return;
        }

        var cursor = progress.Cursor;
        var limit = Math.Min(cursor.At.HorizonMs - (long)keep.TotalMilliseconds, progress.ClosedUntilMs);
        if (limit / Day * Day <= oldest.HourMs)
        {
            return;
        }

        long?[] needed =
        [
            limit,
            database.FirstUnsettledMonth()?.Start.Ms(),
            new TrackSet(eras.RulesOf(cursor.Era), cursor.Tracks, keepSamples: false).SilentSinceMs(),
            .. database.Stale().Select(range => (long?)range.FromMs),
        ];
        if (database.CheckpointAt(needed.Min()!.Value / Day * Day) is not { } anchor || anchor.HourMs <= oldest.HourMs)
        {
            return;
        }

        database.Write(() =>
        {
            database.Execute(
                "DELETE FROM batches WHERE id <= @Batch; DELETE FROM checkpoints WHERE hour_ms < @HourMs; DELETE FROM bridges WHERE to_ms < @HourMs",
                new { anchor.Cursor.At.Batch, anchor.HourMs });
            database.Log(now, EventKinds.Pruned, Statement(anchor));
        });
    }

    /// <summary>The log vouches for the checkpoint from which the remaining readings are followed.</summary>
    internal static string Statement(Checkpoint anchor) =>
        $"Readings before {anchor.HourMs.ToInstant().ToUtcText()} were deleted. The rest follow checkpoint "
        + $"{Sha256.Of($"{anchor.Cursor.At.Batch},{Convert.ToHexStringLower(anchor.Cursor.At.Hash)},{anchor.Cursor.Era},{anchor.Cursor.Tracks}")}.";
}
