namespace Cogeneration.Simulator;

/// <summary>A fault of one meter from an instant on. Without <paramref name="Until"/> it has no end.</summary>
public sealed record MeterFault(string Meter, FaultKind Kind, Instant From, Instant? Until = null)
{
    public bool Covers(Instant time) => From <= time && (Until is null || time < Until);
}

public enum FaultKind
{
    /// <summary>A gateway reports at once that the meter does not answer. On RTU it is silence.</summary>
    Offline,

    /// <summary>No reply, so the client waits for its timeout.</summary>
    Silent,

    /// <summary>Exception 4, device failure.</summary>
    Exception,

    /// <summary>The reply comes after <see cref="SimulatedPlant.Lateness"/>.</summary>
    Late,

    /// <summary>The reply lacks its last bytes.</summary>
    Truncated,

    /// <summary>A bit is flipped: in the data on RTU, in the header on TCP.</summary>
    Corrupt,

    /// <summary>The reply bears another address.</summary>
    Misaddressed,

    /// <summary>The request comes back before the reply.</summary>
    Echo,

    /// <summary>The connection is closed. On a serial line it is silence.</summary>
    Disconnect,

    /// <summary>The meter's own pattern for a missing value, or NaN.</summary>
    NotAvailable,

    /// <summary>A status bit reports a fault.</summary>
    Status,

    WrongSerial,

    /// <summary>Gauges read -9999.</summary>
    OutOfRange,

    /// <summary>Counters and gauges read zero.</summary>
    Zero,

    /// <summary>Counters read 1,000,000 too high.</summary>
    Spike,

    /// <summary>Counters read 10,000 too low.</summary>
    StepBack,

    /// <summary>Every value stands still, and catches up afterwards.</summary>
    Frozen,

    /// <summary>Counters run 5 % fast, and keep the excess.</summary>
    Drift,

    /// <summary>Counters begin again at zero, for good.</summary>
    Reset,
}
