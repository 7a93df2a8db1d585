using Cogeneration.Core.Calendar;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.Metering.Readings;

namespace Cogeneration.EdgeStore.Readings;

/// <summary>The chain of batches.</summary>
public static class StoredReadings
{
    const string EndFact = "readings-end";

    /// <summary>Within a write.</summary>
    public static void Append(this EdgeDatabase database, IEnumerable<Batch> batches)
    {
        var end = database.EndOfReadings();
        foreach (var batch in batches)
        {
            end = end.After(batch);
            database.Execute(
                "INSERT INTO batches VALUES (@id, @Era, @FirstMs, @LastMs, @HorizonMs, @Count, @Hash, @Packed)",
                new { id = end.Batch, batch.Era, batch.FirstMs, batch.LastMs, batch.HorizonMs, batch.Count, end.Hash, batch.Packed });
        }

        database.SetFact(EndFact, end);
    }

    /// <summary>The time of the latest stored reading.</summary>
    public static Instant? LastReadingAt(this EdgeDatabase database) => database.EndOfReadings() is { Batch: > 0 } end ? end.LastMs.ToInstant() : null;

    /// <summary>The earliest time that a new reading may have.</summary>
    public static Instant? NextReadingFrom(this EdgeDatabase database) =>
        database.EndOfReadings() is { Batch: > 0 } end ? Math.Max(end.LastMs + 1, end.HorizonMs).ToInstant() : null;

    /// <summary>The stored readings of a range, in order of storing, which for each point is the order of time.</summary>
    public static IEnumerable<Reading> Readings(this EdgeDatabase database, Interval range)
    {
        var from = (database.CheckpointFor(range.Start.Ms()) ?? database.FirstCheckpoint()?.Cursor ?? Cursor.Start).At;
        var eras = new Eras(database);
        foreach (var (_, _, batch) in database.BatchesAfter(from, long.MaxValue))
        {
            var names = eras.RulesOf(batch.Era).PointNames;
            foreach (var reading in batch.Readings().Where(reading => range.Contains(reading.Ms.ToInstant())))
            {
                yield return new Reading(reading.Ms.ToInstant(), names[reading.Point], reading.Value, reading.Status);
            }

            if (batch.HorizonMs >= range.End.Ms())
            {
                yield break;
            }
        }
    }

    internal static Position EndOfReadings(this EdgeDatabase database) => database.Fact<Position>(EndFact) ?? Position.Start;

    /// <summary>Each is checked against the chain before it is given out.</summary>
    internal static IEnumerable<StoredBatch> BatchesAfter(this EdgeDatabase database, Position from, long lastBatch)
    {
        var at = from;
        for (var last = Math.Min(lastBatch, database.EndOfReadings().Batch); at.Batch < last;)
        {
            var page = database.Query<(long Era, long First, long Last, long Horizon, int Count, byte[] Packed, byte[] Hash, long Id)>(
                "SELECT era, first_ms, last_ms, horizon_ms, count, readings, hash, id FROM batches WHERE id > @after AND id <= @last ORDER BY id",
                new { after = at.Batch, last = Math.Min(last, at.Batch + 16) });
            foreach (var row in page.DefaultIfEmpty())
            {
                var batch = new Batch(row.Era, row.First, row.Last, row.Horizon, row.Count, row.Packed);
                var since = at.Batch == 0 ? "the start" : at.LastMs.ToInstant().ToUtcText();
                at = row.Id == at.Batch + 1
                    ? at.After(batch)
                    : throw new AlteredReadingsException(database, at.Batch + 1, $"The readings after {since} were deleted.");
                yield return at.Hash.AsSpan().SequenceEqual(row.Hash)
                    ? new StoredBatch(row.Id, row.Hash, batch)
                    : throw new AlteredReadingsException(
                        database, row.Id, $"A stored reading after {since} was edited, or has decayed: the hash does not match.");
            }
        }
    }
}

/// <summary>A place in the chain of batches: just after this one.</summary>
/// <param name="LastMs">The latest reading up to here.</param>
sealed record Position(long Batch, byte[] Hash, long LastMs, long HorizonMs)
{
    public static Position Start { get; } = new(0, new byte[32], 0, 0);

    public Position After(Batch batch) => After(new StoredBatch(Batch + 1, batch.HashAfter(Hash, Batch + 1), batch));

    public Position After(StoredBatch stored) =>
        new(stored.Id, stored.Hash, Math.Max(LastMs, stored.Batch.LastMs), Math.Max(HorizonMs, stored.Batch.HorizonMs));
}

sealed class AlteredReadingsException(EdgeDatabase database, long batch, string finding)
    : DamagedStoreException(database.Path, $"batch {batch}. {finding}")
{
    public Core.Faults.Fault Fault { get; } = new($"readings, batch {batch}", char.ToLowerInvariant(finding[0]) + finding[1..]);
}
