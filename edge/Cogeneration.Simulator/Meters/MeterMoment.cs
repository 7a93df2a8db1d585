using Cogeneration.Simulator.Plants;

namespace Cogeneration.Simulator.Meters;

/// <summary>What one meter perceives at an instant: the plant's state, bent by the faults that have begun by then.</summary>
sealed class MeterMoment(PlantModel model, Instant now, MeterFault[] begun)
{
    const double Drift = 0.05;

    /// <summary>A frozen meter goes on showing the moment at which it froze.</summary>
    readonly Instant shown = begun.Where(fault => fault.Kind == FaultKind.Frozen && fault.Covers(now)).Select(fault => fault.From).Append(now).Min();

    public bool Has(FaultKind kind) => Array.Exists(begun, fault => fault.Kind == kind && fault.Covers(now));

    public double Gauge(Func<PlantState, double> value) => Has(FaultKind.OutOfRange) ? -9999 : Has(FaultKind.Zero) ? 0 : value(model.At(shown));

    public double Counter(Func<Flows, double> total)
    {
        var value = Counted(total, shown);
        if (begun.Where(fault => fault.Kind == FaultKind.Reset && fault.From <= shown).MaxBy(fault => fault.From) is { } reset)
        {
            value -= Counted(total, reset.From);
        }

        return Has(FaultKind.Zero) ? 0 : Math.Max(0, value + (Has(FaultKind.Spike) ? 1_000_000 : 0) - (Has(FaultKind.StepBack) ? 10_000 : 0));
    }

    /// <summary>What a drifting meter counted too much stays counted.</summary>
    double Counted(Func<Flows, double> total, Instant time) => total(model.At(time).Total) + begun
        .Where(fault => fault.Kind == FaultKind.Drift && fault.From < time)
        .Sum(fault => Drift * (total(model.At(Instant.Min(time, fault.Until ?? time)).Total) - total(model.At(fault.From).Total)));
}
