using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Forecasts;

/// <summary>
/// Where a month stands after the hours reported so far. It is always provisional. A margin is negative where the limit is missed.
/// The heat figures are the further useful heat that would cross a limit with the same fuel and electricity: zero where it is crossed,
/// and null where no plausible heat would do it. Ratios are null until the unit has run.
/// </summary>
public sealed record Forecast(
    string Unit, MarketMonth Month, int HoursReported, int HoursCounted, Instant? Until, decimal Threshold, decimal RequiredSaving)
{
    public bool Provisional { get; init; } = true;

    /// <summary>The sums are over the counted hours: those that are reliable and plausible.</summary>
    public decimal FuelMwh { get; init; }

    public decimal ElectricityMwh { get; init; }

    public decimal HeatMwh { get; init; }

    public decimal ChpMwh { get; init; }

    /// <summary>E_CHP/E.</summary>
    public decimal? ChpShare { get; init; }

    public decimal? OverallEfficiency { get; init; }

    /// <summary>The saving that the unit's scheme tests: of the CHP part for a dispatchable unit, and of the whole unit otherwise.</summary>
    public decimal? Saving { get; init; }

    public decimal? ThresholdMargin => OverallEfficiency - Threshold;

    public decimal? SavingMargin => Saving - RequiredSaving;

    public decimal? HeatToThresholdMwh { get; init; }

    public decimal? HeatToSavingMwh { get; init; }

    /// <summary>To be shown with the figures. The first says that they are provisional.</summary>
    public IReadOnlyList<Phrase> Notes { get; init; } = [];
}
