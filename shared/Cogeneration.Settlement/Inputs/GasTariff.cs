using Cogeneration.Core.Faults;

namespace Cogeneration.Settlement.Inputs;

/// <summary>
/// The gas-indexed tariff, with efficiencies and the gas price on the higher heating value. Our reading: Annex I.3.1 points to
/// Law 4414/2016, whose formula we could not obtain; this is that of its predecessor, Law 4254/2014.
/// </summary>
public sealed record GasTariff(
    decimal FixedEurPerMwh, decimal OverallEfficiency, decimal ElectricalEfficiency, decimal ReferenceHeat, decimal GasEurPerMwh, decimal Co2EurPerTonne)
{
    const decimal TonnesCo2PerMwh = 0.37m;
    const decimal BaseGasEurPerMwh = 26;

    /// <summary>fixed + (1 − (η − ηe)/ηhr)/ηe · (gas + 0.37·CO2·ηe − 26), unrounded.</summary>
    public decimal EurPerMwh()
    {
        var fuelPrice = GasEurPerMwh + (TonnesCo2PerMwh * Co2EurPerTonne * ElectricalEfficiency) - BaseGasEurPerMwh;
        return FixedEurPerMwh + ((ReferenceHeat - (OverallEfficiency - ElectricalEfficiency)) * fuelPrice / (ReferenceHeat * ElectricalEfficiency));
    }

    /// <summary>Each fault names the key of its part.</summary>
    public IEnumerable<Fault> Faults() => new[]
    {
        Limits.Price("fixedEurPerMwh", FixedEurPerMwh),
        Limits.Efficiency("overallEfficiency", OverallEfficiency),
        Limits.Efficiency("electricalEfficiency", ElectricalEfficiency),
        Limits.Efficiency("referenceHeat", ReferenceHeat),
        Limits.Price("gasEurPerMwh", GasEurPerMwh),
        Limits.Price("co2EurPerTonne", Co2EurPerTonne),
        OverallEfficiency < ElectricalEfficiency ? new Fault("overallEfficiency", "it includes the electrical efficiency, and cannot be below it.") : null,
    }.OfType<Fault>();
}
