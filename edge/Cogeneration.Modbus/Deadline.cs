using System.Diagnostics;

namespace Cogeneration.Modbus;

/// <summary>A moment on the machine's monotonic clock. A wire keeps real time, whatever clock stamps the readings.</summary>
readonly record struct Deadline(long Timestamp)
{
    public TimeSpan Left => Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), Timestamp) is { Ticks: > 0 } left ? left : TimeSpan.Zero;

    public bool HasPassed => Stopwatch.GetTimestamp() >= Timestamp;

    public static Deadline After(TimeSpan wait) => new(Stopwatch.GetTimestamp() + (long)(wait.TotalSeconds * Stopwatch.Frequency));
}
