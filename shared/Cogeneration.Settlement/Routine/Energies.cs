using Cogeneration.Core.Quantities;

namespace Cogeneration.Settlement.Routine;

/// <summary>F, E, H and Emax of an hour or a month, in MWh. Emax is zero where the unit does not use it.</summary>
public readonly record struct Energies(decimal FuelMwh, decimal ElectricityMwh, decimal HeatMwh, decimal EmaxMwh = 0)
{
    internal const decimal MwhPerKwh = 0.001m;

    public static Energies operator +(Energies a, Energies b) =>
        new(a.FuelMwh + b.FuelMwh, a.ElectricityMwh + b.ElectricityMwh, a.HeatMwh + b.HeatMwh, a.EmaxMwh + b.EmaxMwh);

    /// <summary>The quantities that a unit's routine reads.</summary>
    public static IReadOnlyList<string> NamesFor(RoutineConstants constants) => constants.UsesEmax
        ? [SecondaryQuantity.Fuel, SecondaryQuantity.Electricity, SecondaryQuantity.UsefulHeat, SecondaryQuantity.FullCondensing]
        : [SecondaryQuantity.Fuel, SecondaryQuantity.Electricity, SecondaryQuantity.UsefulHeat];

    /// <summary>(E + H)/F, or null without fuel.</summary>
    public decimal? OverallEfficiency => Ratio(ElectricityMwh + HeatMwh, FuelMwh);

    /// <summary>ηh = H/F, or null without fuel.</summary>
    public decimal? HeatEfficiency => Ratio(HeatMwh, FuelMwh);

    /// <summary>Null unless the divisor is above zero and the quotient of a size that means anything.</summary>
    internal static decimal? Ratio(decimal dividend, decimal divisor) =>
        divisor > 0 && Math.Abs(dividend) / 1e12m < divisor && divisor >= 1e-12m ? dividend / divisor : null;
}
