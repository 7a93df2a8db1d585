using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Files;
using Cogeneration.EdgeStore.Hours;

namespace Cogeneration.Edge.Clocks;

/// <summary>
/// Whether the wall clock is right, judged by central's receipts: each was signed after the edge made the file and before the edge read the receipt.
/// A break is a start or a step, after which the clock may be off by any amount. Every method runs within a write.
/// </summary>
/// <param name="UnconfirmedSince">The first break since a prompt receipt last confirmed the clock.</param>
/// <param name="DocumentsAtBreak">The documents up to this one were dated before the last break.</param>
sealed record ClockRecord(
    Instant? ConfirmedAt, Instant? UnconfirmedSince, Instant LastBreak, long DocumentsAtBreak, bool BrokeSinceOff, IReadOnlyList<ClockRecord.Jump> Steps)
{
    const string FactName = "clock";
    const int StepsKept = 16;

    /// <summary>How far back a doubt may reach. A plant with no link never gets a prompt receipt, and must not lose years to one wrong clock.</summary>
    static readonly Duration Memory = Duration.FromDays(35);

    static readonly Duration RestartMemory = Duration.FromDays(1);

    public static ClockRecord Of(EdgeDatabase database) => database.Fact<ClockRecord>(FactName) ?? new(null, null, NodaConstants.UnixEpoch, 0, false, []);

    /// <summary>The last reading before each recent restart that central has not yet confirmed the clock after.</summary>
    public IReadOnlyList<Instant> Restarts { get; init; } = [];

    public static void NoteStart(EdgeDatabase database, Instant now, Instant? lastReading)
    {
        var (record, at) = (Of(database), Instant.Max(now, lastReading ?? now));
        var restarts = record.Restarts.Where(earlier => at - earlier < RestartMemory).Concat(lastReading is { } last ? [last] : []);
        database.SetFact(FactName, record.Broken(database, at, at) with { Restarts = [.. restarts.DistinctBy(time => time.StartOfHour())] });
    }

    /// <summary>
    /// A step that undoes earlier ones shows that the clock was wrong in between. Any other may be mending a clock that came up
    /// wrong at a recent restart, as that of a board with no battery does.
    /// </summary>
    /// <param name="lastDated">The time of the last reading before the step.</param>
    public static void NoteStep(EdgeDatabase database, Instant lastDated, Instant now, Duration step, Duration limit)
    {
        var record = Of(database);
        database.Log(now, EventKinds.ClockStep, $"From {(now - step).ToUtcText()} to {now.ToUtcText()}.");
        List<Jump> steps =
            [.. record.Steps.Where(earlier => lastDated - earlier.At < Memory).TakeLast(StepsKept), new Jump(lastDated, (long)step.TotalMilliseconds)];
        var undone = Enumerable.Range(0, steps.Count - 1)
            .LastOrDefault(first => Math.Abs(steps.Skip(first).Sum(jump => jump.Ms)) <= limit.TotalMilliseconds, defaultValue: -1);
        var wrongSince = undone >= 0
            ? steps[undone].At
            : record.Restarts.Where(restart => lastDated - restart < RestartMemory).Min(restart => (Instant?)restart);
        if (wrongSince is { } from)
        {
            database.DoubtClock(from, Instant.Max(lastDated, now) + limit);
        }

        steps = undone >= 0 ? steps[..undone] : steps;
        database.SetFact(FactName, record.Broken(database, lastDated, Instant.Max(lastDated, now)) with { Steps = steps });
    }

    /// <param name="central">When central signed its first receipt for the document.</param>
    public static void Compare(EdgeDatabase database, Outgoing document, Instant central, Instant now, Duration limit)
    {
        var record = Of(database);
        var (behind, ahead, sameClock) = (central - now, document.SignedAt - central, document.Id > record.DocumentsAtBreak);
        var since = record.UnconfirmedSince is { } broken
            ? Instant.Max(broken, Instant.Min(document.SignedAt, central) - Memory)
            : Instant.Max(record.ConfirmedAt ?? Instant.MinValue, document.SignedAt - Instants.Hour);
        if (behind > limit || (ahead > limit && sameClock))
        {
            if (!database.ClockIsOff())
            {
                var by = Duration.FromSeconds((long)Duration.Max(behind, ahead).TotalSeconds).ToText();
                database.Log(now, EventKinds.ClockOff, $"It is at least {by} {(behind > limit ? "behind" : "ahead of")} central's.");
            }

            database.DoubtClock(since, to: null);
            database.SetFact(FactName, record with { BrokeSinceOff = false });
        }
        else if (ahead > limit)
        {
            database.DoubtClock(Instant.Min(since, document.SignedAt - Instants.Hour), Instant.Max(record.LastBreak, document.SignedAt));
        }
        else if (sameClock)
        {
            // A receipt that was long on its way proves little. It is enough only where the clock has since been set.
            var prompt = -behind <= limit && -ahead <= limit;
            if ((prompt || record.BrokeSinceOff) && database.EndClockDoubt(record.BrokeSinceOff ? record.LastBreak : now))
            {
                database.Log(now, EventKinds.ClockRight, "It agrees with central's again.");
            }

            database.SetFact(FactName, prompt ? record with { ConfirmedAt = now, UnconfirmedSince = null, Steps = [], Restarts = [] } : record);
        }
    }

    ClockRecord Broken(EdgeDatabase database, Instant from, Instant to) =>
        this with { UnconfirmedSince = UnconfirmedSince ?? from, LastBreak = to, DocumentsAtBreak = database.LastOutgoingId(), BrokeSinceOff = true };

    internal sealed record Jump(Instant At, long Ms);
}
