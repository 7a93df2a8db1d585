using Cogeneration.Core.Calendar;

namespace Cogeneration.Edge.Clocks;

/// <summary>What one look at the clocks showed.</summary>
/// <param name="Fault">Why readings cannot be dated now, or null if they can.</param>
/// <param name="Step">How far the wall clock has moved against the monotonic one since the last look, if that is beyond the limit.</param>
/// <param name="Doubt">A stretch whose hours must be flagged.</param>
sealed record ClockLook(Instant Now, string? Fault, Duration? Step, Interval? Doubt);

/// <summary>
/// Compares the wall clock with the monotonic clock and with the readings already taken. Hours cannot be closed twice, so time may only
/// move on: a clock that is behind the last reading dates nothing, and a great leap forward is believed only once it has lasted.
/// </summary>
/// <param name="enrolledAt">By central's clock: the only other time that an edge with no readings knows.</param>
/// <param name="acceptLeap">The operator vouches for a clock that is far past the last reading.</param>
sealed class ClockWatch(TimeProvider clock, Instant? enrolledAt, bool acceptLeap)
{
    /// <summary>A start this long after the last reading is more likely a failed clock battery than an outage.</summary>
    public static readonly Duration LongAbsence = Duration.FromDays(35);

    static readonly Duration GreatLeap = Duration.FromDays(1);
    static readonly Duration Probation = Duration.FromHours(1);
    static readonly Duration Unbelievable = Duration.FromDays(366);
    static readonly Interval Plausible = new(Instant.FromUtc(2000, 1, 2, 0, 0), Instant.FromUtc(2199, 1, 1, 0, 0));

    (Instant Wall, long Stamp, bool Dated)? last;
    (long Stamp, Duration Size)? leap;
    Instant? doubtedSince;

    public ClockLook Look(Instant? lastReading, Duration limit, Duration poll)
    {
        var (wall, stamp) = ReadBoth();
        Duration? step = null;
        Interval? doubt = null;
        if (last is var (before, then, dated) && before + Elapsed(then, stamp) is var expected && (wall - expected > limit || expected - wall > limit))
        {
            step = wall - expected;
            var size = (leap?.Size ?? Duration.Zero) + step.Value;
            leap = size > GreatLeap && (dated || leap is not null) ? (stamp, size) : null;
            doubtedSince ??= dated ? before : lastReading ?? wall;
            doubt = dated ? new Interval(before, expected + Duration.FromMilliseconds(1)) : null;
        }

        if (last is null && !acceptLeap && wall - lastReading is { } absence && absence > LongAbsence)
        {
            leap = (stamp, absence);
        }

        leap = leap is { } held && Elapsed(held.Stamp, stamp) < Probation ? leap : null;
        var fault = !Plausible.Contains(wall) || (lastReading is null && wall + GreatLeap < enrolledAt) ? $"the clock shows {wall.ToUtcText()}. Set it."
            : wall + limit < lastReading
                ? $"the clock shows {wall.ToUtcText()}, which is before the last reading, {lastReading.Value.ToUtcText()}. Set it."
            : wall - lastReading > Unbelievable && !acceptLeap
                ? "the clock is more than a year past the last reading. Set it or, if it is right, run once with --accept-clock."
            : leap is not null
                ? "the clock has leapt far ahead. It is believed once it has kept that time for an hour, or after a start with --accept-clock."
            : null;
        if (fault is not null)
        {
            doubtedSince ??= lastReading;
        }
        else if (doubtedSince is { } since)
        {
            doubt = new Interval(Instant.Min(since, wall), Instant.Max(Instant.Max(since, wall), doubt?.End ?? wall) + poll + limit);
            doubtedSince = null;
        }

        acceptLeap &= !(wall - lastReading <= Unbelievable);
        last = (wall, stamp, fault is null);
        return new ClockLook(wall, fault, step, doubt);
    }

    /// <summary>A pause between reading one clock and the other would look like a step.</summary>
    (Instant Wall, long Stamp) ReadBoth()
    {
        for (var attempt = 0; ; attempt++)
        {
            var (stamp, wall) = (clock.GetTimestamp(), clock.Now());
            if (clock.GetElapsedTime(stamp) < TimeSpan.FromMilliseconds(100) || attempt == 100)
            {
                return (wall, stamp);
            }
        }
    }

    Duration Elapsed(long from, long to) => Duration.FromTimeSpan(clock.GetElapsedTime(from, to));
}
