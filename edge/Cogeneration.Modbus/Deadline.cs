namespace Cogeneration.Modbus;

/// <summary>A moment on a link's monotonic clock.</summary>
readonly record struct Deadline(TimeProvider Clock, long Began, TimeSpan Wait)
{
    public TimeSpan Left => Wait - Clock.GetElapsedTime(Began) is { Ticks: > 0 } left ? left : TimeSpan.Zero;

    public bool HasPassed => Left == TimeSpan.Zero;

    public static Deadline After(TimeSpan wait, TimeProvider clock) => new(clock, clock.GetTimestamp(), wait);
}
