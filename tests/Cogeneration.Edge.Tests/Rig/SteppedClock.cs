namespace Cogeneration.Edge.Tests.Rig;

/// <summary>A machine's clocks: the monotonic one follows true time, and the wall clock may be set apart from it.</summary>
sealed class SteppedClock(Instant start) : TimeProvider
{
    long trueMs = start.ToUnixTimeMilliseconds();

    public Instant TrueTime => Instant.FromUnixTimeMilliseconds(trueMs);

    public Duration Offset { get; set; }

    public override long TimestampFrequency => 1000;

    public void Advance(Duration by) => trueMs += (long)by.TotalMilliseconds;

    public override long GetTimestamp() => trueMs;

    public override DateTimeOffset GetUtcNow() => (TrueTime + Offset).ToDateTimeOffset();
}
