using Cogeneration.Metering.Configuration;

namespace Cogeneration.Polling;

/// <summary>
/// When a silent meter is asked again: after one poll, then two, four and so on. The wait stays within a minute and
/// a quarter of <c>maxGap</c>, so that backing off seldom turns a short outage into a gap.
/// </summary>
sealed class BackOff(Plant plant, TimeProvider clock)
{
    readonly TimeSpan poll = plant.Poll.ToTimeSpan();
    readonly TimeSpan longest = Duration.Max(plant.Poll, Duration.Min(Duration.FromMinutes(1), plant.MaxGap / 4)).ToTimeSpan();

    public int Failures { get; private set; }

    /// <summary>When the last failed attempt began, on the monotonic clock.</summary>
    public long TriedAt { get; private set; }

    public TimeSpan Wait { get; private set; }

    /// <summary>Half a poll early is on time, so that jitter does not cost a whole further poll.</summary>
    public bool IsDue => Wait <= poll || clock.GetElapsedTime(TriedAt) >= Wait - (poll / 2);

    public void Failed(long triedAt)
    {
        Wait = Failures == 0 ? poll : Wait * 2 < longest ? Wait * 2 : longest;
        (Failures, TriedAt) = (Math.Min(Failures + 1, 1_000_000), triedAt);
    }

    public void Answered() => (Failures, Wait) = (0, TimeSpan.Zero);
}
