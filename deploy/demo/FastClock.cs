namespace Cogeneration.Demo;

/// <summary>A clock that moves only when it is told to. Its timers run on real time, since they pace sockets.</summary>
sealed class FastClock(Instant start) : TimeProvider
{
    long ticks = start.ToUnixTimeTicks();

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public void MoveTo(Instant time) => Volatile.Write(ref ticks, time.ToUnixTimeTicks());

    public override long GetTimestamp() => Volatile.Read(ref ticks);

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddTicks(GetTimestamp());
}
