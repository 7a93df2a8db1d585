using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using static Cogeneration.Settlement.Tests.Months;

namespace Cogeneration.Settlement.Tests;

public class MonthlySchemeTests
{
    [Theory]
    [InlineData(Scheme.FixedTariff, true, 459_000, 0)]
    [InlineData(Scheme.FixedTariff, false, 0, 243_000)]
    [InlineData(Scheme.Premium, true, 189_000, 0)]
    [InlineData(Scheme.Premium, false, 0, 0)]
    public void Each_scheme_prices_the_two_parts_and_charges_the_fee_on_the_whole_injection(Scheme scheme, bool annex, decimal chpEur, decimal nonChpEur)
    {
        var statement = Calculation.Settle(Engine(scheme).With(terms => terms with { AnnexApproved = annex })).Statement;

        Assert.Equal([chpEur, nonChpEur, 540], statement.Lines.Select(line => line.Eur));
        Assert.Equal((annex ? Verdict.Full : Verdict.NoAnnex, chpEur + nonChpEur - 540), (statement.Verdict, statement.NetEur));
    }

    [Theory]
    [InlineData(0.999, Verdict.Full)]
    [InlineData(1, Verdict.NoAnnex)]
    public void The_annex_is_needed_from_one_megawatt(decimal installedMw, Verdict verdict) =>
        Assert.Equal(
            verdict, Calculation.Settle(Engine().With(terms => terms with { AnnexApproved = false, InstalledMw = installedMw })).Statement.Verdict);

    [Fact]
    public void A_market_value_above_the_tariff_is_a_charge() =>
        Assert.Equal(-27_540, Calculation.Settle(Engine(Scheme.Premium).With(terms => terms with { MarketValueEurPerMwh = 180 })).Statement.NetEur);

    [Fact]
    public void Doubtful_hours_leave_the_sums_but_stay_in_the_generation_up_to_the_capacity()
    {
        var month = Calculation.Settle(Engine().With(Hour(HourAt(0), 10, 9000, 4.5m).Doubting("ec"), Hour(HourAt(1), 0, 4, 0), Hour(HourAt(2), 0, 0, 0)));

        Assert.Equal(717 * 4, month.Statement.ChpMwh);
        Assert.Equal(Math.Round(2868 * 2700 / (2868 + 4.4m + 4), 3), month.Statement.ContractMwh);
        Assert.Equal([Verdict.Unreliable, Verdict.Implausible], month.UnpaidHours.Select(hour => hour.Verdict));
    }

    [Theory]
    [InlineData(3000, 2880)]
    [InlineData(0, 0)]
    public void The_contract_quantity_never_exceeds_what_was_generated_or_injected(decimal injected, decimal contract) =>
        Assert.Equal(contract, Calculation.Settle(Engine().With(terms => terms with { InjectedMwh = injected })).Statement.ContractMwh);

    [Fact]
    public void A_month_without_a_usable_hour_is_unreliable()
    {
        var statement = Calculation.Settle(Engine() with { Hours = [.. Engine().Hours.Select(hour => hour.Doubting("fc"))] }).Statement;

        Assert.Equal((Verdict.Unreliable, 243_000), (statement.Verdict, statement.AmountOf("nonChpEur")));
    }

    [Fact]
    public void The_saving_tested_is_that_of_the_whole_unit()
    {
        var month = Calculation.Settle(Engine() with { Hours = [.. June.Hours().Select(start => Hour(start, 10, 4, 2))] });

        Assert.Equal((Verdict.LowSaving, Verdict.Partial), (month.Statement.Verdict, month.Hours[0].Result.Verdict));
    }

    [Fact]
    public void A_term_that_is_needed_is_never_taken_as_zero()
    {
        string RefusalWith(Scheme scheme, Func<Terms, Terms> change) => Refusal(() => Calculation.Settle(Engine(scheme).With(change)));

        Assert.Contains("'marketValueEurPerMwh' is missing", RefusalWith(Scheme.Premium, terms => terms with { MarketValueEurPerMwh = null }));
        Assert.Contains("'nonChpPriceEurPerMwh' is missing", RefusalWith(
            Scheme.FixedTariff, terms => terms with { NonChpPriceEurPerMwh = null, InjectedMwh = 3000 }));
        Assert.Contains("'injectedMwh' is missing", RefusalWith(Scheme.FixedTariff, terms => terms with { InjectedMwh = null }));
        Assert.Contains("'annexApproved' is missing", RefusalWith(Scheme.FixedTariff, terms => terms with { AnnexApproved = null }));
    }
}
