using System.Diagnostics;
using System.Globalization;
using Cogeneration.Central;
using Cogeneration.Edge;
using Cogeneration.Terminal;
using Cogeneration.Testing;

namespace Cogeneration.Trials.Kills;

/// <summary>A process that runs the whole of cogen-edge or cogen-central from its entry point. Only the clock is not the program's own, so that hours pass in seconds.</summary>
static class HostedProgram
{
    public const string Verb = "host";

    public static ChildProcess Start(ScaledClock clock, string program, params string[] args) => ChildProcess.Start(
        "dotnet",
        [typeof(HostedProgram).Assembly.Location, Verb, program, $"{clock.Origin.ToUnixTimeSeconds()}", $"{clock.OriginStamp}", .. args]);

    public static Task<int> RunAsync(string[] args)
    {
        var clock = new ScaledClock(Instant.FromUnixTimeSeconds(long.Parse(args[1], CultureInfo.InvariantCulture)), long.Parse(args[2], CultureInfo.InvariantCulture));
        var around = Surroundings.OfProcess() with { Clock = clock };
        return args[0] == "edge" ? EdgeProgram.RunAsync(args[3..], around) : CentralProgram.RunAsync(args[3..], around);
    }
}

/// <summary>A quarter of an hour to the second, counted from the machine's monotonic clock, which all processes share.</summary>
sealed class ScaledClock(Instant origin, long originStamp) : TimeProvider
{
    const int Speed = 900;

    public Instant Origin => origin;

    public long OriginStamp => originStamp;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => origin.ToUnixTimeTicks() + (Stopwatch.GetElapsedTime(originStamp).Ticks * Speed);

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddTicks(GetTimestamp());

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        base.CreateTimer(callback, state, Real(dueTime), Real(period));

    static TimeSpan Real(TimeSpan span) => span <= TimeSpan.Zero ? span : TimeSpan.FromMilliseconds(Math.Ceiling(span.TotalMilliseconds / Speed));
}
