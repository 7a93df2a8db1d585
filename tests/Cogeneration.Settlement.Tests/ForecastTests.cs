using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Forecasts;
using Cogeneration.Settlement.Inputs;
using static Cogeneration.Settlement.Tests.Months;

namespace Cogeneration.Settlement.Tests;

public class ForecastTests
{
    [Fact]
    public void The_heat_named_is_just_enough_to_cross_each_limit()
    {
        var forecast = Of(Scheme.FixedTariff, Hour(First, 100, 40, 20), Hour(HourAt(1), 500, 1, 1).Doubting("fc"));

        // 100/0.9 of separate fuel less 40/0.5 for the electricity leaves 28 MWh of heat at 0.9.
        Assert.Equal((15, 8), (forecast.HeatToThresholdMwh, forecast.HeatToSavingMwh));
        Assert.Equal((2, 1, HourAt(2), 0, -0.15m, -0.078261m), (forecast.HoursReported, forecast.HoursCounted, forecast.Until, forecast.ChpShare, forecast.ThresholdMargin, forecast.SavingMargin));
        Assert.Equal(0, Of(Scheme.FixedTariff, Hour(First, 100, 40, 27.999m)).ChpShare);
        Assert.Equal(0.8m, Of(Scheme.FixedTariff, Hour(First, 100, 40, 28)).ChpShare);
    }

    [Fact]
    public void A_dispatchable_unit_cannot_make_up_one_hour_with_another()
    {
        SecondaryHour[] hours = [Hour(First, 100, 40, 55), Hour(HourAt(1), 100, 40, 20)];

        Assert.Equal((0, 15), (Of(Scheme.Premium, hours).HeatToThresholdMwh, Of(Scheme.Dispatchable, hours).HeatToThresholdMwh));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(6)]
    public void The_forecast_of_a_whole_month_is_its_settlement(int seed)
    {
        var dispatchable = Months.Random(seed);
        var premium = dispatchable.With(
            terms => terms with { Scheme = Scheme.Premium, InjectedMwh = 1, MarketValueEurPerMwh = 1, AnnexApproved = true, InstalledMw = 0.5m });

        Assert.All(new[] { dispatchable, premium }, inputs => Assert.Equal(
            Calculation.Settle(inputs).Statement.ChpMwh,
            Forecasting.Of("U", inputs.Terms.Month, inputs.Terms.Scheme, inputs.Terms.InstalledMw, inputs.Terms.Routine, inputs.Hours).ChpMwh));
    }

    [Fact]
    public void Before_the_unit_has_run_nothing_is_claimed()
    {
        var forecast = Of(Scheme.FixedTariff, Hour(First, 0, 0, 0));

        Assert.All([forecast.ChpShare, forecast.Saving, forecast.HeatToThresholdMwh, forecast.HeatToSavingMwh], figure => Assert.Null(figure));
        Assert.StartsWith("Provisional", forecast.Notes[0].English);
    }

    [Fact]
    public void Where_no_plausible_heat_would_pass_none_is_named() =>
        Assert.Null(Forecasting.Of("U", June, Scheme.Premium, 5, new(0.75m, 0.53m, 0.97m, 0), [Hour(First, 100, 1, 60)]).HeatToSavingMwh);

    static Forecast Of(Scheme scheme, params SecondaryHour[] hours) => Forecasting.Of("CHP-02", June, scheme, 50, Engine().Terms.Routine, hours);
}
