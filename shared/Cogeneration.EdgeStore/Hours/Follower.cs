using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.Metering.Tracks;

namespace Cogeneration.EdgeStore.Hours;

/// <summary>The tracks at one place in the stored readings. Whoever starts from it, now or after a restart, goes on alike.</summary>
sealed record Cursor(Position At, long Era, string? Tracks)
{
    public static Cursor Start { get; } = new(Position.Start, 1, null);
}

/// <summary>The tracks as they stood before any reading at or after <paramref name="HourMs"/>.</summary>
sealed record Checkpoint(long HourMs, Cursor Cursor);

/// <summary>Feeds stored batches to the tracks, through every change of configuration.</summary>
sealed class Follower(Eras eras, Cursor from, bool keepSamples)
{
    long era = from.Era;

    public TrackSet Tracks { get; } = new(eras.RulesOf(from.Era), from.Tracks, keepSamples);

    public Position At { get; private set; } = from.At;

    public Cursor Save() => new(At, era, At.Batch == 0 ? null : Tracks.Save());

    /// <summary>The checkpoint that is due before this batch, if it is the first to reach a new hour.</summary>
    public Checkpoint? CheckpointBefore(Batch batch)
    {
        var hour = At.Batch == 0 ? batch.FirstMs.StartOfHour() : At.LastMs.StartOfHour() + Milliseconds.Hour;
        return batch.LastMs >= hour ? new Checkpoint(hour, Save()) : null;
    }

    /// <param name="untilMs">Whatever is later is left out.</param>
    public void Take(StoredBatch stored, long untilMs = Milliseconds.Never)
    {
        var batch = stored.Batch;
        foreach (var next in batch.Era == era ? [] : eras.All().Where(next => next.Id > era && next.Id <= batch.Era && next.From.Ms() <= untilMs).ToList())
        {
            Tracks.Switch(eras.RulesOf(next.Id), next.From.Ms());
            era = next.Id;
        }

        foreach (var reading in batch.FirstMs <= untilMs ? batch.Readings() : [])
        {
            if (reading.Ms <= untilMs)
            {
                Tracks.Offer(reading.Point, reading.Ms, reading.Value, reading.Status);
            }
        }

        At = At.After(stored);
        Tracks.AdvanceTo(Math.Min(At.HorizonMs, untilMs));
    }
}
