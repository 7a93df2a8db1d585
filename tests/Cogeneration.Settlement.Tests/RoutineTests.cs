using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;
using static Cogeneration.Settlement.Tests.Months;

namespace Cogeneration.Settlement.Tests;

public class RoutineTests
{
    [Fact]
    public void A_partial_hour_is_split_by_its_power_loss()
    {
        var result = Run(400, 180, 100);

        Assert.Equal((Verdict.Partial, 113.333m, 266.667m, 0.220m), (result.Verdict, Rounded.Mwh(result.ChpMwh), Rounded.Mwh(result.ChpFuelMwh!.Value), Rounded.To(result.ChpSaving!.Value, 3)));
        Assert.Equal((0.7m, 0.25m, 0.156m), (result.OverallEfficiency, result.HeatEfficiency, Rounded.To(result.Saving!.Value, 3)));
    }

    [Theory]
    [InlineData(0, 10, 10, Verdict.Idle)]
    [InlineData(300, -1, 100, Verdict.Idle)]
    [InlineData(300, 140, 0, Verdict.Idle)]
    [InlineData(300, 140, 175.000001, Verdict.Implausible)]
    [InlineData(300, 140, 175, Verdict.Full)]
    [InlineData(300, 140, 100, Verdict.Full)]
    [InlineData(300, 140, 99.999999, Verdict.Partial)]
    [InlineData(300, 20, 100, Verdict.Implausible)]
    [InlineData(300, 28, 100, Verdict.Implausible)]
    [InlineData(300, 28.000001, 100, Verdict.LowSaving)]
    public void A_value_exactly_on_a_limit_falls_on_the_stated_side(decimal fuel, decimal electricity, decimal heat, Verdict verdict) =>
        Assert.Equal(verdict, Run(fuel, electricity, heat).Verdict);

    [Theory]
    [InlineData(90, 1, Verdict.Full)]
    [InlineData(90.000001, 1, Verdict.LowSaving)]
    [InlineData(99.999999, 0.999, Verdict.Full)]
    [InlineData(100, 0.999, Verdict.LowSaving)]
    public void Ten_percent_is_enough_and_a_unit_below_one_megawatt_needs_more_than_nothing(decimal fuel, decimal installedMw, Verdict verdict)
    {
        // Separate production would burn 10/0.3 + 60/0.9 = 100, and neither quotient ends.
        var result = ChpRoutine.Run(new Energies(fuel, 10, 60), new RoutineConstants(0.6m, 0.3m, 0.9m, 0), installedMw, SavingTest.ChpPart);

        Assert.Equal((verdict, verdict == Verdict.Full ? 10 : 0), (result.Verdict, result.ChpMwh));
    }

    [Fact]
    public void A_partial_hour_that_saves_exactly_ten_percent_is_paid()
    {
        // E_CHP = H/2 and F_CHP = 2H, and separate production would burn H/0.9 twice over: a saving of 1 − 2/(20/9).
        var result = ChpRoutine.Run(new Energies(28, 7, 1), new RoutineConstants(0.75m, 0.45m, 0.9m, 0), 50, SavingTest.ChpPart);

        Assert.Equal((Verdict.Partial, 0.5m), (result.Verdict, result.ChpMwh));
    }

    [Theory]
    [InlineData(200, 113.333)]
    [InlineData(170, 128.571)]
    public void Measured_power_loss_is_never_negative(decimal emax, decimal chpMwh) => Assert.Equal(
        chpMwh, Rounded.Mwh(
            ChpRoutine.Run(new Energies(400, 180, 100, emax), Constants with { PowerLossCoefficient = null }, 200, SavingTest.ChpPart).ChpMwh));

    [Fact]
    public void Lost_power_that_reaches_the_chp_efficiency_is_implausible() => Assert.Equal(
        Verdict.Implausible,
        ChpRoutine.Run(new Energies(400, 180, 100, 320), Constants with { PowerLossCoefficient = null }, 200, SavingTest.ChpPart).Verdict);

    [Fact]
    public void Emax_matters_only_to_a_unit_that_uses_it()
    {
        var (hour, measured) = (Hour(First, 400, 180, 100), Constants with { PowerLossCoefficient = null });
        var doubted = hour with { Quantities = [.. hour.Quantities, new("emax", 0, false, [])] };

        Assert.Equal(Verdict.Partial, HourlyRoutine.Judge(doubted, Constants, 200).Result.Verdict);
        Assert.Equal(Verdict.Unreliable, HourlyRoutine.Judge(doubted, measured, 200).Result.Verdict);
        Assert.Contains("lacks emax_kwh", Refusal(() => HourlyRoutine.Judge(hour, measured, 200)));
    }

    [Fact]
    public void A_false_flag_comes_before_every_other_verdict() =>
        Assert.Equal(Verdict.Unreliable, HourlyRoutine.Judge(Hour(First, 0, 0, 0).Doubting("hchp"), Constants, 200).Result.Verdict);

    static RoutineResult Run(decimal fuel, decimal electricity, decimal heat) =>
        ChpRoutine.Run(new Energies(fuel, electricity, heat), Constants, 200, SavingTest.ChpPart);
}
