using Cogeneration.Core.Faults;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Efficiencies;

/// <summary>The fuel categories of Delegated Regulation (EU) 2015/2402. Natural gas is <see cref="G10"/>.</summary>
public enum FuelCategory
{
    S1,
    S2,
    S3,
    S4,
    S5,
    S6,
    L7,
    L8,
    L9,
    G10,
    G11a,
    G11b,
    G12,
    G13,
    O14a,
    O14b,
    O15,
    O16,
    O17,
    O18,
}

public enum HeatMedium
{
    HotWater,
    Steam,
    ExhaustGas,
}

/// <summary>A fuel and its share of the energy input.</summary>
public sealed record FuelShare(FuelCategory Category, decimal Share = 1);

/// <summary>What the reference efficiencies of a unit depend on.</summary>
/// <param name="ExportedShare">The part of its electricity that goes to the grid; the rest is used on site.</param>
public sealed record UnitDesign(int ConstructionYear, IReadOnlyList<FuelShare> Fuels, HeatMedium Heat, decimal VoltageKv, decimal ExportedShare = 1)
{
    public decimal MeanTemperatureC { get; init; } = ReferenceTables.StandardTemperatureC;

    /// <summary>For steam: whether the heat measurement accounts for returned condensate.</summary>
    public bool CondensateAccounted { get; init; } = true;

    /// <summary>Each fault names its key.</summary>
    public IEnumerable<Fault> Faults() => new[]
    {
        Limits.Within("constructionYear", ConstructionYear, 1900, 2199),
        Limits.Within("voltageKv", VoltageKv, 0.1m, 1200, " Write 0.4 for 400 V."),
        Limits.Within("exportedShare", ExportedShare, 0, 1),
        Limits.Within("meanTemperatureC", MeanTemperatureC, -20, 40),
        Fuels.All(fuel => fuel.Share is > 0 and <= 1) && Fuels.Sum(fuel => fuel.Share) == 1
            ? null
            : new Fault("fuels", "the shares must be above 0 and add up to 1."),
    }.OfType<Fault>();
}
