using Cogeneration.Metering.Configuration;

namespace Cogeneration.Metering.Tracks;

/// <summary>Whether a counter can have gone from one value to another in a given time.</summary>
static class CounterRules
{
    /// <summary>Beyond any meter, and small enough that no span of time overflows the allowed step.</summary>
    const decimal FastestPerHour = 1e14m;

    public static decimal AllowedStep(CounterLimits limits, long elapsedMs) =>
        (Math.Min(limits.MaxPerHour, FastestPerHour) * (elapsedMs + (long)limits.Refresh.TotalMilliseconds) / 3_600_000) + limits.Resolution;

    /// <summary>Rules 1 to 3: what the counter counted and its new baseline, or null if the reading is suspect.</summary>
    public static (decimal Increase, decimal Baseline)? Accept(CounterLimits limits, decimal baseline, decimal value, long elapsedMs)
    {
        var (step, allowed) = (value - baseline, AllowedStep(limits, elapsedMs));
        return step >= 0 ? (step <= allowed ? (step, value) : null)
            : -step <= limits.Resolution ? (0, baseline)
            : step + limits.Rollover is >= 0 and var wrapped && wrapped <= allowed ? (wrapped, value)
            : null;
    }

    /// <summary>Neither a reset and a climb back to this value, nor a whole turn of the register, fits in the gap.</summary>
    public static bool Bounds(CounterLimits limits, decimal value, long elapsedMs) =>
        AllowedStep(limits, elapsedMs) < Math.Min(value, limits.Rollover ?? value);
}
