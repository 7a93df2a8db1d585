namespace Cogeneration.Settlement.Routine;

/// <summary>PESR = 1 − F/(E/ηe,r + H/ηh,r), and the test of high efficiency (Art. 10.4, 10.8).</summary>
public static class PrimaryEnergySaving
{
    const decimal SmallUnitMw = 1;
    const decimal RequiredOfLargeUnit = 0.10m;

    public static bool IsSmall(decimal installedMw) => installedMw < SmallUnitMw;

    /// <summary>A small unit must exceed its figure; any other must reach it.</summary>
    public static decimal Required(decimal installedMw) => IsSmall(installedMw) ? 0 : RequiredOfLargeUnit;

    /// <summary>Null where there is no fuel or no output.</summary>
    public static decimal? Ratio(Energies energies, RoutineConstants constants)
    {
        var (together, separately) = Fuels(energies, constants);
        return energies.FuelMwh > 0 ? 1 - Energies.Ratio(together, separately) : null;
    }

    /// <summary>Decided without dividing, so that a saving of exactly 10 % passes. The energies may share any positive factor.</summary>
    internal static bool Suffices(Energies energies, RoutineConstants constants, decimal installedMw)
    {
        var (together, separately) = Fuels(energies, constants);
        return IsSmall(installedMw) ? together < separately : together <= (1 - RequiredOfLargeUnit) * separately;
    }

    /// <summary>The fuel burnt, and that of separate production, both times ηe,r·ηh,r.</summary>
    static (decimal Together, decimal Separately) Fuels(Energies energies, RoutineConstants constants) => (
        energies.FuelMwh * constants.ReferenceElectrical * constants.ReferenceHeat,
        (energies.ElectricityMwh * constants.ReferenceHeat) + (energies.HeatMwh * constants.ReferenceElectrical));
}
