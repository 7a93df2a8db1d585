using Cogeneration.Simulator;

namespace Cogeneration.Trials.Simulation;

/// <summary>The faults that a seed gives. Each kind is left out of about half the seeds, so that rare ones also get to act alone.</summary>
sealed record FaultSchedule
{
    /// <summary>
    /// Counters that freeze, drift or fall back by less than a poll's increase are left out: their false steps stay within the allowed one (docs/metering.md).
    /// Faults of framing need a wire, and have tests of their own.
    /// </summary>
    static readonly FaultKind[] MeterFaultKinds =
    [
        FaultKind.Offline, FaultKind.Silent, FaultKind.Exception, FaultKind.NotAvailable, FaultKind.Status, FaultKind.WrongSerial,
        FaultKind.OutOfRange, FaultKind.Zero, FaultKind.Spike, FaultKind.Reset,
    ];

    static readonly int[] ClockStepSeconds = [45, 600, 3600, 7200, 86_400 * 3];

    public static FaultSchedule None { get; } = new();

    /// <summary>The chance of a crash just before, and again just after, any commit.</summary>
    public double EdgeCrash { get; init; }

    public double CentralCrash { get; init; }

    /// <summary>The chance for a message to be lost, and again to be doubled, and again to be overtaken.</summary>
    public double Mishap { get; init; }

    public double BrokerRestart { get; init; }

    public IReadOnlyList<Interval> Offline { get; init; } = [];

    public IReadOnlyList<Interval> EdgeDiskFull { get; init; } = [];

    public IReadOnlyList<Interval> CentralDiskFull { get; init; } = [];

    public IReadOnlyList<(Interval During, Duration By)> ClockWrong { get; init; } = [];

    public IReadOnlyList<MeterFault> Meters { get; init; } = [];

    /// <summary>How long after its hour a heating value reaches central.</summary>
    public Duration HeatingValueDelay { get; init; }

    public static FaultSchedule Of(Random random, Interval within, IReadOnlyList<string> meters)
    {
        double Chance(double most) => random.Next(2) * random.NextDouble() * most;
        Interval Stretch(int mostHours)
        {
            var start = within.Start + Duration.FromMinutes(random.Next((int)within.Duration.TotalMinutes));
            return new Interval(start, start + Duration.FromMinutes(1 + random.Next(mostHours * 60)));
        }

        List<T> Some<T>(int most, Func<T> make) => [.. Enumerable.Range(0, random.Next(2) * (1 + random.Next(most))).Select(_ => make())];

        return new FaultSchedule
        {
            EdgeCrash = Chance(0.04),
            CentralCrash = Chance(0.1),
            Mishap = Chance(0.3),
            BrokerRestart = Chance(0.05),
            Offline = [.. Some(3, () => Stretch(30)), .. random.Next(20) == 0 ? [new Interval(Stretch(1).Start, within.End + Duration.FromDays(14 + random.Next(8)))] : Array.Empty<Interval>()],
            EdgeDiskFull = Some(2, () => Stretch(8)),
            CentralDiskFull = Some(2, () => Stretch(8)),
            ClockWrong = Some(2, () => (Stretch(5), Duration.FromSeconds(ClockStepSeconds[random.Next(ClockStepSeconds.Length)] * ((2 * random.Next(2)) - 1)))),
            Meters = Some(6, () => Stretch(4) is var during
                ? new MeterFault(meters[random.Next(meters.Count)], MeterFaultKinds[random.Next(MeterFaultKinds.Length)], during.Start, during.End)
                : null!),
            HeatingValueDelay = Duration.FromHours(random.Next(2) * random.Next(60)),
        };
    }

    /// <summary>
    /// A step of the clock that the edge does not live to record goes unseen without a receipt (docs/edge.md). So it does not crash
    /// within its longest downtime before a step, or its longest full disk after one.
    /// </summary>
    public double EdgeCrashAt(Instant time) => ClockWrong.SelectMany(wrong => new[] { wrong.During.Start, wrong.During.End })
        .Any(step => time > step - Duration.FromHours(4) && time < step + Duration.FromHours(EdgeDiskFull.Count > 0 ? 17 : 1)) ? 0 : EdgeCrash;

    /// <summary>An edge that believed a clock that was ahead waits for true time to catch up.</summary>
    public Instant LastEnd(Instant atLeast) =>
        Offline.Concat(EdgeDiskFull).Concat(CentralDiskFull).Select(during => during.End)
            .Concat(ClockWrong.Select(wrong => wrong.During.End + ClockWrong.Aggregate(Duration.Zero, (ahead, any) => ahead + Duration.Max(any.By, Duration.Zero))))
            .Concat(Meters.Select(fault => fault.Until!.Value)).Append(atLeast + HeatingValueDelay).Max();
}
