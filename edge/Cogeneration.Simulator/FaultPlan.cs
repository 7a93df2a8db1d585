using System.Collections.Immutable;
using Cogeneration.Core.Faults;

namespace Cogeneration.Simulator;

/// <summary>The faults of a simulated plant. It may be changed while the plant is being served.</summary>
public sealed class FaultPlan
{
    readonly string[] meters;
    ImmutableList<MeterFault> faults = [];

    internal FaultPlan(IEnumerable<string> meters) => this.meters = [.. meters];

    public void Add(MeterFault fault)
    {
        if (!meters.Contains(fault.Meter))
        {
            throw new RefusedException("", $"this plant has no meter '{fault.Meter}'. {Spelling.Hint(fault.Meter, meters)}");
        }

        ImmutableInterlocked.Update(ref faults, all => all.Add(fault));
    }

    /// <summary>Ends a fault at that time, unless it is over by then. What it did to the counters stays.</summary>
    public void End(MeterFault fault, Instant time) => ImmutableInterlocked.Update(
        ref faults,
        all => all.Contains(fault) && !(fault.Until <= time) ? (time < fault.From ? all.Remove(fault) : all.Replace(fault, fault with { Until = time })) : all);

    internal MeterFault[] BegunBy(string meter, Instant time) => [.. Volatile.Read(ref faults).Where(fault => fault.Meter == meter && fault.From <= time)];
}
