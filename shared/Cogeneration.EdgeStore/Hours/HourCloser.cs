using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Hours;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.EdgeStore.Seals;
using Cogeneration.Metering.Tracks;

namespace Cogeneration.EdgeStore.Hours;

/// <summary>
/// Follows the stored readings, closes hours and revises them. It works only from what is committed and remembers nothing that
/// it cannot reload, so a crash at any point changes no result. One process at a time may use one on a folder.
/// </summary>
public sealed class HourCloser(EdgeDatabase database, Eras eras, InstalledSeals seals)
{
    const int ReadingsAtOnce = 1_000_000;
    const int BatchesAtOnce = 2000;
    const int HoursAtOnce = 24;

    readonly Dictionary<(string Track, ReasonKind Kind), long> loggedHour = [];
    Follower? follower;
    Progress? progress;

    /// <summary>Does a bounded amount of work, and says whether more waits.</summary>
    public bool Advance(Instant now)
    {
        try
        {
            return Follow(now) || (progress is not null && (Revise(now) || Close()));
        }
        catch
        {
            // What was followed and not stored must be followed again.
            (follower, progress) = (null, null);
            loggedHour.Clear();
            throw;
        }
    }

    bool Follow(Instant now)
    {
        var end = database.EndOfReadings();
        if (end.Batch == 0)
        {
            return false;
        }

        progress ??= database.Fact<Progress>(Progress.FactName);
        follower ??= new Follower(eras, progress?.Cursor ?? Cursor.Start, keepSamples: false);
        var (checkpoints, count) = (new List<Checkpoint>(), 0);
        foreach (var stored in database.BatchesAfter(follower.At, follower.At.Batch + BatchesAtOnce).TakeWhile(_ => count < ReadingsAtOnce))
        {
            if (follower.CheckpointBefore(stored.Batch) is { } checkpoint)
            {
                checkpoints.Add(checkpoint);
            }

            follower.Take(stored);
            count += stored.Batch.Count;
        }

        progress ??= new Progress(Cursor.Start, checkpoints[0].HourMs, checkpoints[0].HourMs);
        var findings = follower.Tracks.TakeFindings();
        var revises = findings.ChangedFromMs < progress.ClosedUntilMs;
        if (checkpoints.Count + findings.Bridges.Count + findings.Doubts.Count > 0 || revises)
        {
            Save(progress.ClosedUntilMs, () =>
            {
                checkpoints.ForEach(database.Keep);
                database.Keep(findings);
                LogDoubts(now, findings);
                if (revises)
                {
                    database.MarkStale(findings.ChangedFromMs, progress.ClosedUntilMs);
                }
            });
        }

        return follower.At.Batch < end.Batch;
    }

    /// <summary>Computes stale hours again. Only one that comes out differently gets a new revision.</summary>
    bool Revise(Instant now)
    {
        var stale = database.Stale();
        if (stale.Count == 0)
        {
            return false;
        }

        var (first, closed) = (progress!.FirstHourMs, progress.ClosedUntilMs);
        var starts = stale.SelectMany(range => HoursFrom(Math.Max(range.FromMs, first), Math.Min(range.ToMs, closed))).Distinct().Order().Take(HoursAtOnce)
            .ToList();
        var computer = Computer();
        var revised = starts.Select(
            start => database.LatestHour(start.ToInstant()) ?? throw new DamagedStoreException(database.Path, "a closed hour is missing."))
            .Select(before => (Before: before, After: Compute(computer, before.Reported.Start, before.Reported)))
            .Where(hour => hour.After != hour.Before.Reported).ToList();
        Save(closed, () =>
        {
            revised.ForEach(hour => database.AddHour(hour.After, hour.Before.Revision + 1));
            if (revised.Count > 0)
            {
                database.Log(now, EventKinds.Revision, revised.Count == 1
                    ? $"The hour {revised[0].After.Start.ToUtcText()}."
                    : $"{revised.Count} hours from {revised[0].After.Start.ToUtcText()} to {revised[^1].After.Start.ToUtcText()}.");
            }

            // Ranges that another process has added meanwhile have higher ids, and stay.
            database.Execute(
                """
                UPDATE stale SET from_ms = max(from_ms, @done) WHERE id <= @id;
                DELETE FROM stale WHERE id <= @id AND from_ms >= min(to_ms, @closed)
                """,
                new { id = stale.Max(range => range.Id), done = starts.Count < HoursAtOnce ? closed : starts[^1] + Milliseconds.Hour, closed });
        });
        return true;
    }

    /// <summary>An hour closes when every point has been read after it, or <c>maxGap</c> after its end at the latest.</summary>
    bool Close()
    {
        var horizon = follower!.At.HorizonMs;
        var maxGap = (long)eras.Current()!.MaxGap.TotalMilliseconds;
        var starts = HoursFrom(progress!.ClosedUntilMs, horizon)
            .TakeWhile(start => start + Milliseconds.Hour is var end && horizon >= end && (horizon > end + maxGap || follower.Tracks.AllReach(end)))
            .ToList();
        if (starts.Count == 0)
        {
            return false;
        }

        var computer = Computer();
        var hours = starts.ConvertAll(start => Compute(computer, start.ToInstant(), before: null));
        Save(starts[^1] + Milliseconds.Hour, () => hours.ForEach(hour => database.AddHour(hour, revision: 1)));
        return starts.Count == HoursAtOnce;
    }

    ReportedHour Compute(HourComputer computer, Instant start, ReportedHour? before)
    {
        var endMs = start.Ms() + Milliseconds.Hour;
        var doubts = database.DoubtsIn(start.Ms(), endMs);
        return database.CheckpointFor(start.Ms()) is { } checkpoint
            ? computer.Compute(start, checkpoint, database.BridgesOver(endMs), doubts, database.SeriesOf(start))
            : computer.Reconsider(before ?? throw new DamagedStoreException(database.Path, "a checkpoint is missing."), doubts);
    }

    HourComputer Computer() => new(database, eras, seals.Cover(), follower!.At.Batch);

    void Save(long closedUntilMs, Action work)
    {
        var next = progress! with { Cursor = follower!.Save(), ClosedUntilMs = closedUntilMs };
        database.Write(() =>
        {
            work();
            database.SetFact(Progress.FactName, next);
        });
        progress = next;
    }

    /// <summary>At most one entry an hour for a point, so that a meter which gives nonsense cannot flood the log.</summary>
    void LogDoubts(Instant now, Findings findings)
    {
        foreach (var doubt in findings.Doubts.Where(doubt => doubt.ToMs is null))
        {
            if (loggedHour.GetValueOrDefault((doubt.Track, doubt.Kind)) != doubt.FromMs.StartOfHour())
            {
                loggedHour[(doubt.Track, doubt.Kind)] = doubt.FromMs.StartOfHour();
                database.Log(now, doubt.Kind == ReasonKind.Reset ? EventKinds.Reset : EventKinds.WrongSerial, $"{doubt.Detail}.");
            }
        }
    }

    static IEnumerable<long> HoursFrom(long fromMs, long toMs) =>
        Enumerable.Range(0, HoursAtOnce).Select(count => fromMs + (count * Milliseconds.Hour)).TakeWhile(start => start < toMs);
}
