using Cogeneration.Core.Faults;
using Cogeneration.Core.Quantities;

namespace Cogeneration.Settlement.Inputs;

static class TermsCheck
{
    /// <summary>Values that no scheme can settle. Each fault names its key in terms.yaml.</summary>
    public static IEnumerable<Fault> Faults(Terms terms) => new[]
    {
        UnitCode.IsValid(terms.Unit) ? null : new Fault("unit", $"'{terms.Unit}' cannot be a unit's code. {UnitCode.Rule}"),
        Limits.Within("installedMw", terms.InstalledMw, 0.0001m, 100_000),
        Limits.Price("tariffEurPerMwh", terms.TariffEurPerMwh),
        Limits.Within("feeEurPerMwh", terms.FeeEurPerMwh, 0, Limits.EurPerMwh),
        Limits.Within("maxChpMwhPerHour", terms.MaxChpMwhPerHour, 0, Limits.Mwh),
        Limits.Within("injectedMwh", terms.InjectedMwh, 0, Limits.Mwh),
        Limits.Price("nonChpPriceEurPerMwh", terms.NonChpPriceEurPerMwh),
        Limits.Price("marketValueEurPerMwh", terms.MarketValueEurPerMwh),
        terms.GasTariff is { } gas && !gas.Faults().Any() && gas.EurPerMwh() != terms.TariffEurPerMwh
            ? new Fault("gasTariff", "its parts do not give the tariff.")
            : null,
    }.OfType<Fault>().Concat(Under("routine", terms.Routine.Faults())).Concat(Under("gasTariff", terms.GasTariff?.Faults() ?? []));

    static IEnumerable<Fault> Under(string parent, IEnumerable<Fault> faults) => faults.Select(fault => fault with { Where = $"{parent}.{fault.Where}" });
}
