using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Detail;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;
using static Cogeneration.Settlement.Tests.Months;

namespace Cogeneration.Settlement.Tests;

public class DispatchableTests
{
    static readonly MonthInputs Base = Steady();

    [Theory]
    [InlineData(25, 5, 20)]
    [InlineData(25, -5, 25)]
    [InlineData(25, 30, 0)]
    [InlineData(-3, -10, 0)]
    public void Only_injection_within_the_instruction_counts(decimal mq, decimal fimb, decimal contract) =>
        Assert.Equal(contract, FirstPeriod(Base.With(new BalancingRow(First, mq, fimb))).ContractMwh);

    [Fact]
    public void The_cap_leaves_out_stopped_and_unreliable_hours_from_its_ratio_but_not_from_its_mean()
    {
        var inputs = Base.With(terms => terms with { MaxChpMwhPerHour = 50 })
            .With(Hour(HourAt(0), 0, 0, 0), Hour(HourAt(1), 250, 7777, 110).Doubting("ec"));

        var statement = Calculation.Settle(inputs).Statement;

        Assert.Equal((50m * 720, 0.501393m), (statement.ContractMwh, statement.FigureOf("capFactor")));
    }

    [Fact]
    public void A_month_without_a_running_hour_settles_to_nothing()
    {
        var statement = Calculation.Settle(Base with { Hours = [.. June.Hours().Select(start => Hour(start, 0, 0, 0))] }).Statement;

        Assert.Equal((0, 1, new VerdictCount(Verdict.Idle, 720)), (statement.NetEur, statement.FigureOf("capFactor"), statement.Verdicts.Single()));
    }

    [Theory]
    [InlineData(10, 20, 80, 800)]
    [InlineData(10, 20, -80, 0)]
    [InlineData(10, 40, 80, 1200)]
    [InlineData(20, 10, 130, -1000)]
    [InlineData(20, 10, -30, 300)]
    [InlineData(20, -10, 80, -1600)]
    [InlineData(-20, 10, 130, 1300)]
    [InlineData(-20, -10, 80, 0)]
    public void An_intraday_sale_counts_at_no_less_than_zero_and_a_purchase_at_no_more_than_day_ahead(
        decimal before, decimal after, decimal price, decimal eur)
    {
        var period = FirstPeriod(Base.With(new ExchangeRow(First, 15, Auction.Dam, 100, before), new ExchangeRow(First, 15, Auction.Idm2, price, after)));

        Assert.Equal((Math.Max(before, 0) * 100, eur), (period.DayAheadEur, period.IntradayEur));
    }

    [Fact]
    public void Hourly_and_quarter_hourly_rows_meet_in_one_period_in_the_order_of_the_auctions()
    {
        var month = Calculation.Settle(Base.With(new ExchangeRow(First, 15, Auction.Idm3, 40, 22), new ExchangeRow(First, 60, Auction.Idm1, 90, 80)));

        Assert.Equal([(-450 + 80, 22), (-450, 20), (-450, 20), (-450, 20), (0, 25)], month.Periods.Take(5).Select(
            period => (period.IntradayEur, period.FinalPositionMwh)));
    }

    [Fact]
    public void Upward_steps_stack_in_their_order_and_balancing_takes_what_lies_above()
    {
        var inputs = Base.With(new ExchangeRow(First, 15, Auction.Dam, 100, -5)).With(new BalancingRow(First, 25, 0, MfrrUpMwh: 1, BepUp: 7));
        StepRow[] steps = [new(First, Direction.Up, 10, 12, 20), new(First, Direction.Dn, 1, 9, 999), new(First, Direction.Up, 2, 10, 30)];

        Assert.Equal((10 * 30) + (12 * 20) + (3 * 7), FirstPeriod(inputs with { Steps = steps }).BalancingEur);
        Assert.Equal((20 * 30) + (5 * 20), FirstPeriod(inputs with { Steps = [steps[0], steps[2] with { Mwh = 20 }] }).BalancingEur);
    }

    [Theory]
    [InlineData(0, 0, 0, 0, 0)]
    [InlineData(2, 2, 0, 0, 200)]
    [InlineData(2, 3, 0, 0, 50)]
    [InlineData(2, 3, 1, 0, 250)]
    [InlineData(2, 2, 0, 1, 40)]
    [InlineData(3, 0, 0, 1, 200)]
    [InlineData(0, 3, 1, 0, 50)]
    public void The_balancing_price_follows_the_prevailing_direction_and_its_afrr_offer(int mfrrUp, int mfrrDn, int afrrUp, int afrrDn, decimal price)
    {
        var inputs = Base.With(new ExchangeRow(First, 15, Auction.Dam, 100, 24))
            .With(new BalancingRow(First, 25, 0, mfrrUp, mfrrDn, afrrUp, afrrDn, 200, 50, 250, 40));

        Assert.Equal(price, FirstPeriod(inputs).BalancingEur);
    }

    [Fact]
    public void A_price_with_no_energy_to_credit_may_be_unknown()
    {
        var inputs = Base.With(new ExchangeRow(First, 15, Auction.Idm1, null, 30)).With(new BalancingRow(First, 25, 0, MfrrUpMwh: 3));

        Assert.Equal(Calculation.Settle(Base).Statement, Calculation.Settle(inputs with { Steps = [new(First, Direction.Up, 1, 5, null)] }).Statement);
    }

    [Fact]
    public void Every_needed_price_that_is_unknown_is_reported()
    {
        var inputs = Base
            .With(new ExchangeRow(HourAt(0), 15, Auction.Dam, null, 25), new(HourAt(1), 15, Auction.Idm2, null, 20), new(
                HourAt(2), 15, Auction.Dam, 100, 10))
            .With(new BalancingRow(HourAt(2), 25, 0, AfrrDnMwh: 1, BepUp: 1, AfrrOfferDn: 1)) with
        { Steps = [new(HourAt(2), Direction.Up, 4, 5, null)] };

        Assert.Collection(
            Refusal(() => Calculation.Settle(inputs)).Split('\n'),
            fault => Assert.StartsWith("exchange: the DAM price is missing for the period 2025-06-01 01:00 +03:00", fault),
            fault => Assert.StartsWith("exchange: the IDM2 price", fault),
            fault => Assert.StartsWith("steps: the price of upward step 4", fault),
            fault => Assert.StartsWith("balancing: bep_dn", fault));
    }

    [Fact]
    public void Missing_doubled_and_stray_rows_are_reported_together()
    {
        var refusal = Refusal(() => Calculation.Settle(Base with
        {
            Hours = [.. Base.Hours.Skip(3), Hour(June.End, 1, 1, 1)],
            Balancing = [.. Base.Balancing, Base.Balancing[1]],
            Exchange = [.. Base.Exchange.SkipLast(1), new(First + Instants.Period, 60, Auction.Idm1, 1, 1)],
            Steps = [new(First, Direction.Up, 1, 1, 1), new(First, Direction.Dn, 1, 1, 1), new(First, Direction.Up, 1, 2, 2)],
        }));

        string[] faults =
        [
            "missing for the 3 hours from 2025-06-01 01:00 +03:00", "2025-07-01 01:00 +03:00 is outside 2025-06",
            "the period 2025-06-01 01:15 +03:00 is given twice",
            "(DAM) row is missing for the period 2025-07-01 00:45", "does not begin a period of 60 minutes", "step 1 of",
        ];
        Assert.All(faults, fault => Assert.Contains(fault, refusal));
    }

    [Theory]
    [InlineData(1, 0.01)]
    [InlineData(-1, -0.01)]
    public void Half_a_cent_made_of_repeating_decimals_rounds_away_from_zero(int sign, decimal cents)
    {
        // E_CHP is a third of E, so each of three periods has Q = 0.333…, and their sum is exactly 1.
        var inputs = Base.With(terms => terms with { TariffEurPerMwh = 0.005m * sign, Routine = new(0.8m, 0.4m, 0.8m, 0) }) with
        {
            Hours = [.. June.Hours().Select(start => Hour(start, 300, 120, 40))],
            Balancing = [.. June.Periods().Select((start, index) => new BalancingRow(start, index < 3 ? 1 : 0, 0))],
            Exchange = [.. Base.Exchange.Select(row => row with { PriceEurPerMwh = 0.005m * sign })],
        };

        var statement = Calculation.Settle(inputs.With(terms => terms with { MaxChpMwhPerHour = 1000 })).Statement;

        Assert.Equal((1, cents, cents), (statement.ContractMwh, statement.AmountOf("tariffValueEur"), statement.AmountOf("dayAheadEur")));
    }

    [Fact]
    public void An_unpaid_hour_says_why_and_what_it_cost()
    {
        var month = Calculation.Settle(Base.With(Base.Hours[5].Doubting("hchp"), Base.Hours[6].Doubting("hchp"), Hour(HourAt(7), 250, 100, 0)));

        var stretches = UnpaidStretch.Join(month.UnpaidHours);

        Assert.Equal(["useful heat: gap in readings (meter)", "no useful heat was delivered"], stretches.Select(stretch => stretch.Why.English));
        Assert.Equal((HourAt(5), 2, 200m), (stretches[0].Start, stretches[0].Hours, stretches[0].EstimatedMwh));
        Assert.Equal(Calculation.Settle(Base).Statement.NetEur - month.Statement.NetEur, stretches.Sum(stretch => stretch.EstimatedEur));
    }

    [Fact]
    public void Figures_too_large_for_the_arithmetic_are_refused() => Assert.Contains(
        "too large", Refusal(() => Calculation.Settle(Base.With(new BalancingRow(First, decimal.MaxValue, decimal.MinValue)))));

    static PeriodDetail FirstPeriod(MonthInputs inputs) => Calculation.Settle(inputs).Periods[0];
}
