using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Settlement.Inputs;

public enum Scheme
{
    Dispatchable,
    FixedTariff,
    Premium,
}

/// <summary>The terms of one unit for one month. The tariff is that month's, even in a later run (Annex I.2.1.5).</summary>
public sealed record Terms(
    string Unit, MarketMonth Month, Scheme Scheme, decimal InstalledMw, decimal TariffEurPerMwh, decimal FeeEurPerMwh, RoutineConstants Routine)
{
    /// <summary>Where the tariff was not given as a figure: the parts that give it.</summary>
    public GasTariff? GasTariff { get; init; }

    /// <summary>Dispatchable units: ECHP_max of equation (5), at the generator terminals.</summary>
    public decimal? MaxChpMwhPerHour { get; init; }

    /// <summary>Units that are not dispatchable (Art. 11.4).</summary>
    public bool? AnnexApproved { get; init; }

    /// <summary>Units that are not dispatchable: the month's metered injection.</summary>
    public decimal? InjectedMwh { get; init; }

    /// <summary>Fixed tariff: the price of the rest of the injection.</summary>
    public decimal? NonChpPriceEurPerMwh { get; init; }

    /// <summary>Premium: the month's reference market value.</summary>
    public decimal? MarketValueEurPerMwh { get; init; }
}
