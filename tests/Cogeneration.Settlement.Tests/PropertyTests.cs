using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement.Tests;

/// <summary>Each seed is one random month. Twelve of them cover both clock changes.</summary>
public class PropertyTests
{
    const decimal Noise = 1e-15m;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Chp_electricity_never_exceeds_what_was_generated(int seed) => Assert.All(
        Calculation.Settle(Months.Random(seed)).Hours, hour => Assert.InRange(hour.Result.ChpMwh, 0, hour.Result.Energies.ElectricityMwh));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_chp_part_of_a_partial_hour_has_the_certified_efficiency(int seed)
    {
        var partial = Calculation.Settle(Months.Random(seed)).Hours.Select(hour => hour.Result)
            .Where(result => result.Verdict == Verdict.Partial).ToList();

        Assert.NotEmpty(partial);
        Assert.All(partial, result =>
        {
            var (fuel, electricity, heat, emax) = result.Energies;
            var lost = result.Constants.PowerLossCoefficient * heat ?? Math.Max(emax - electricity, 0);
            var chpFuel = fuel - ((electricity - result.ChpMwh) * fuel / (electricity + lost));
            Assert.InRange(((result.ChpMwh + heat) / chpFuel) - result.Constants.ChpEfficiency, -Noise, Noise);
            Assert.InRange(chpFuel - result.ChpFuelMwh!.Value, -Noise, Noise);
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_cap_and_the_instruction_are_never_exceeded(int seed)
    {
        var inputs = Months.Random(seed);
        var running = inputs.Hours.Where(hour => hour.Find("ec") is { Reliable: true, Kwh: > 0 })
            .ToDictionary(hour => hour.Start, hour => hour.Find("ec")!.Kwh / 1000);
        var injected = inputs.Balancing.Where(row => running.ContainsKey(row.Start.StartOfHour())).Sum(row => Math.Max(row.MqMwh, 0));

        var periods = Calculation.Settle(inputs).Periods;

        Assert.InRange(
            periods.Average(period => period.ContractMwh), 0, (inputs.Terms.MaxChpMwhPerHour!.Value / 4 * injected / running.Values.Sum()) + Noise);
        Assert.DoesNotContain(periods, period => period.ContractMwh > period.InstructedMwh || period.ImbalanceEur != 0);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_lines_add_up_and_each_is_the_sum_of_its_periods(int seed)
    {
        var month = Calculation.Settle(Months.Random(seed));
        var line = month.Statement.AmountOf;

        Assert.Equal(
            line("tariffValueEur") - line("dayAheadEur") - line("intradayEur") - line("balancingEur") - line("imbalanceEur"), line("supplementEur"));
        Assert.Equal(line("supplementEur") - line("feeEur"), month.Statement.NetEur);
        Assert.All(
            month.Statement.Lines.Where(item => item.Kind != LineKind.Subtotal),
            item => Assert.Equal(item.Eur, Rounded.Cents(month.Periods.Sum(period => period.AmountOf(item.Key)!.Value))));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_hourly_market_and_its_quarter_hourly_copy_settle_alike_in_any_row_order(int seed)
    {
        var hourly = Months.Random(seed);
        var quarters = from row in hourly.Exchange
                       from quarter in Enumerable.Range(0, 4)
                       select row with { Start = row.Start + (Instants.Period * quarter), Minutes = 15, PositionMwh = row.PositionMwh / 4 };

        var copy = hourly with { Exchange = [.. quarters.Reverse()], Hours = [.. hourly.Hours.Reverse()], Steps = [.. hourly.Steps.Reverse()] };

        Assert.Equal(Calculation.Settle(hourly).Statement, Calculation.Settle(copy).Statement);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void A_month_written_as_a_folder_gives_the_same_statement_which_survives_as_json(int seed)
    {
        var month = Calculation.Settle(Months.Random(seed));

        var again = CalcFolder.Settle(CalcFolder.Write(month.Inputs));

        Assert.Equal(month.Statement, again.Statement);
        Assert.Equal(month.UnpaidHours, again.UnpaidHours);
        Assert.Equal(month.Statement, Json.Read<StatementDocument>(StatementJson.Write(StatementDocument.Of(month))).Statement);
    }
}
