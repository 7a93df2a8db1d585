using Cogeneration.Core.Calendar;

namespace Cogeneration.Trials.Simulation;

sealed class CrashException : Exception;

/// <summary>Turns the schedule into events as true time passes, and counts them. All chance comes from the one seeded source.</summary>
sealed class Weather(FaultSchedule schedule, Random random, TimeProvider trueClock, TrialResult result, TextWriter? trace)
{
    public FaultSchedule Schedule => schedule;

    public Instant Now => trueClock.Now();

    /// <summary>No fault of chance happens any more.</summary>
    public bool Calm { get; set; }

    public Duration ClockError => schedule.ClockWrong.Where(wrong => wrong.During.Contains(Now)).Aggregate(Duration.Zero, (sum, wrong) => sum + wrong.By);

    public int Next(int below) => random.Next(below);

    public bool Happens(double chance, string what) => Note(!Calm && chance > 0 && random.NextDouble() < chance, what);

    public bool During(IReadOnlyList<Interval> stretches, string what) => Note(stretches.Any(stretch => stretch.Contains(Now)), what);

    /// <summary>Throws what a program meets around a commit.</summary>
    public void AtCommit(string who, bool before, double crash, IReadOnlyList<Interval> diskFull)
    {
        if (before && During(diskFull, $"commits refused by {who}'s full disk"))
        {
            throw new IOException("No space left on device.");
        }

        if (Happens(crash, $"crashes of {who} just {(before ? "before" : "after")} a commit"))
        {
            throw new CrashException();
        }
    }

    public bool Note(bool happened, string what)
    {
        if (happened)
        {
            result.Count(what);
            trace?.WriteLine($"{Now.ToUtcText()}  {what}");
        }

        return happened;
    }
}

/// <summary>The edge's clock: its monotonic side is true, and its wall side is as wrong as the weather says.</summary>
sealed class EdgeClock(TimeProvider trueClock, Weather weather) : TimeProvider
{
    public override long TimestampFrequency => trueClock.TimestampFrequency;

    public override long GetTimestamp() => trueClock.GetTimestamp();

    public override DateTimeOffset GetUtcNow() => trueClock.GetUtcNow() + weather.ClockError.ToTimeSpan();
}
