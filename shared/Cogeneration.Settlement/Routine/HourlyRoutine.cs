using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Routine;

/// <summary>An hour as it was measured, and what the routine makes of it alone.</summary>
public sealed record JudgedHour(SecondaryHour Measured, RoutineResult Result, bool ElectricityReliable)
{
    public Instant Start => Measured.Start;
}

/// <summary>Runs the routine on hours. Our reading: the Code defines the flags but not their effect; an hour with a false one earns nothing.</summary>
public static class HourlyRoutine
{
    /// <summary>Refuses an hour that lacks a quantity which the routine reads.</summary>
    public static JudgedHour Judge(SecondaryHour hour, RoutineConstants constants, decimal installedMw)
    {
        var fuel = Needed(hour, SecondaryQuantity.Fuel);
        var electricity = Needed(hour, SecondaryQuantity.Electricity);
        var heat = Needed(hour, SecondaryQuantity.UsefulHeat);
        var emax = constants.UsesEmax ? Needed(hour, SecondaryQuantity.FullCondensing) : null;
        var energies = new Energies(Mwh(fuel), Mwh(electricity), Mwh(heat), emax is null ? 0 : Mwh(emax));
        var result = fuel.Reliable && electricity.Reliable && heat.Reliable && emax is not { Reliable: false }
            ? ChpRoutine.Run(energies, constants, installedMw, SavingTest.ChpPart)
            : new RoutineResult(Verdict.Unreliable, energies, constants);
        return new JudgedHour(hour, result, electricity.Reliable);
    }

    /// <summary>Every hour of the month, in order. Usable only if it added no fault.</summary>
    internal static JudgedHour[] JudgeMonth(MonthInputs inputs, FaultList faults)
    {
        var terms = inputs.Terms;
        var grid = new MonthGrid<SecondaryHour>(terms.Month, 60, Sources.Secondary, faults);
        foreach (var hour in inputs.Hours)
        {
            grid.Put(hour.Start, hour);
        }

        return Array.ConvertAll(grid.Complete(), hour => hour is null ? null! : faults.Gather(() => Judge(hour, terms.Routine, terms.InstalledMw))!);
    }

    static decimal Mwh(SecondaryQuantity quantity) => quantity.Kwh * Energies.MwhPerKwh;

    static SecondaryQuantity Needed(SecondaryHour hour, string name) => hour.Find(name) switch
    {
        null => throw Refusal(hour, $"lacks {name}_kwh or {name}_ok, which this unit's routine needs. Give both, or set the flag to false."),
        { Reliable: true, Kwh: > Limits.Kwh or < -Limits.Kwh } => throw Refusal(hour, $"has a {name}_kwh beyond {Limits.Kwh:N0}. Check its unit."),
        var quantity => quantity,
    };

    static RefusedException Refusal(SecondaryHour hour, string what) => new(Sources.Secondary, $"the hour {hour.Start.ToAthensText()} {what}");
}
