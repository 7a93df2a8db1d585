namespace Cogeneration.Settlement.Routine;

/// <summary>Whose primary energy saving must reach the limit.</summary>
public enum SavingTest
{
    /// <summary>Art. 10.8: dispatchable units.</summary>
    ChpPart,

    /// <summary>Art. 10.4: all others.</summary>
    WholeUnit,
}

/// <summary>
/// Annex I.2.2.2: CHP electricity at the generator terminals. Our reading: the method of Directive 2012/27/EU, Annexes I and II,
/// with the power-loss split. Every limit is compared by multiplying, so a value exactly on it falls on the stated side.
/// </summary>
public static class ChpRoutine
{
    /// <summary>For quantities that are reliable.</summary>
    public static RoutineResult Run(Energies energies, RoutineConstants constants, decimal installedMw, SavingTest test)
    {
        var (fuel, electricity, heat, _) = energies;
        if (fuel <= 0 || electricity <= 0 || heat <= 0)
        {
            return new RoutineResult(Verdict.Idle, energies, constants);
        }

        if (!IsPlausible(energies, constants))
        {
            return new RoutineResult(Verdict.Implausible, energies, constants);
        }

        if (ReachesThreshold(energies, constants))
        {
            return Tested(Verdict.Full, electricity, energies);
        }

        var (numerator, denominator) = Split(energies, constants);
        if (numerator <= 0 || denominator <= 0)
        {
            return new RoutineResult(Verdict.Implausible, energies, constants);
        }

        // F_CHP = (E_CHP + H)/ηCHP. Times ηCHP and the denominator, the CHP part needs no division.
        var scaledHeat = heat * denominator;
        var chpPart = new Energies(numerator + scaledHeat, numerator * constants.ChpEfficiency, scaledHeat * constants.ChpEfficiency);
        return Tested(Verdict.Partial, numerator / denominator, test == SavingTest.ChpPart ? chpPart : energies);

        RoutineResult Tested(Verdict verdict, decimal chpMwh, Energies tested) =>
            new(PrimaryEnergySaving.Suffices(tested, constants, installedMw) ? verdict : Verdict.LowSaving, energies, constants, chpMwh);
    }

    internal static bool IsPlausible(Energies energies, RoutineConstants constants) =>
        energies.ElectricityMwh + energies.HeatMwh <= constants.MaxOverallEfficiency * energies.FuelMwh;

    internal static bool ReachesThreshold(Energies energies, RoutineConstants constants) =>
        energies.ElectricityMwh + energies.HeatMwh >= constants.ThresholdEfficiency * energies.FuelMwh;

    /// <summary>L = β·H, or (Emax − E)⁺.</summary>
    internal static decimal LostPower(Energies energies, RoutineConstants constants) =>
        constants.PowerLossCoefficient is { } beta ? beta * energies.HeatMwh : Math.Max(energies.EmaxMwh - energies.ElectricityMwh, 0);

    /// <summary>E_CHP = (η_non·H − ηCHP·L)/(ηCHP − η_non) with η_non = (E + L)/F, above and below the line times F.</summary>
    static (decimal Numerator, decimal Denominator) Split(Energies energies, RoutineConstants constants)
    {
        var lost = LostPower(energies, constants);
        var condensing = energies.ElectricityMwh + lost;
        var chpOutput = constants.ChpEfficiency * energies.FuelMwh;
        return ((condensing * energies.HeatMwh) - (chpOutput * lost), chpOutput - condensing);
    }
}
