using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Settlement.Contract;
using Cogeneration.Settlement.Credits;
using Cogeneration.Settlement.Detail;
using Cogeneration.Settlement.Explaining;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement.Schemes;

/// <summary>A month settled period by period: routine, contract quantity, credits, statement.</summary>
sealed class DispatchableMonth : SettledMonth
{
    readonly MarketMonthData market;
    readonly decimal[] withinInstruction;
    readonly MonthlyCap cap;
    readonly decimal capFactor;

    public DispatchableMonth(MonthInputs inputs, JudgedHour[] hours, MarketMonthData market, FaultList faults)
        : base(inputs, hours)
    {
        this.market = market;
        withinInstruction = new decimal[market.Balancing.Length];
        for (var period = 0; period < withinInstruction.Length; period++)
        {
            var row = market.Balancing[period];
            var atBoundary = GridBoundary.AtBoundary(hours[period / MarketMonth.PeriodsPerHour].Result, row);
            withinInstruction[period] = GridBoundary.WithinInstruction(atBoundary, GridBoundary.Instructed(row));
        }

        cap = MonthlyCap.Of(inputs.Terms.MaxChpMwhPerHour!.Value, hours, market.Balancing, withinInstruction);
        capFactor = cap.Factor;
        var credits = new PeriodCredits(market, faults);
        for (var period = 0; period < withinInstruction.Length; period++)
        {
            credits.Add(period, Contract(period));
        }

        faults.ThrowIfAny();
        Statement = DispatchableScheme.StatementOf(inputs.Terms, hours, cap, credits);
    }

    public override Statement Statement { get; }

    public override IReadOnlyList<PeriodDetail> Periods => field ??= [.. Enumerable.Range(0, withinInstruction.Length).Select(period => DetailOf(period))];

    public override IReadOnlyList<UnpaidHour> UnpaidHours => field ??= UnpaidEstimate.ByPeriod(Hours, market, cap, Inputs.Terms);

    private protected override Explanation ExplainPeriod(int period)
    {
        var (terms, hour, credits) = (Inputs.Terms, Hours[period / MarketMonth.PeriodsPerHour], new List<Credit>());
        var detail = DetailOf(period, credits);
        return new Explanation(terms.Unit, detail.Start, detail.Start + Instants.Period,
        [
            new(
                new("CHP electricity of the hour", "Ηλεκτρική ενέργεια ΣΗΘΥΑ της ώρας"),
                [.. RoutineWorking.Steps(hour.Result, Causes.Of(hour), terms.InstalledMw, SavingTest.ChpPart)]),
            new(
                new("Contract quantity of the period", "Συμβατική ποσότητα της περιόδου"),
                [.. PeriodWorking.ContractQuantity(detail, hour.Result, market.Balancing[period], cap)]),
            new(new("Supplementary settlement", "Συμπληρωματική εκκαθάριση"), [.. PeriodWorking.Money(detail, credits, terms)]),
        ]);
    }

    /// <summary>Annex I (6): Q = E_D·capFactor.</summary>
    decimal Contract(int period) => capFactor == 1 ? withinInstruction[period] : withinInstruction[period] * capFactor;

    PeriodDetail DetailOf(int period, List<Credit>? trace = null)
    {
        var (row, dayAhead, hour) = (market.Balancing[period], market.DayAhead(period), Hours[period / MarketMonth.PeriodsPerHour].Result);
        var (contract, credits) = (Contract(period), new PeriodCredits(market, new FaultList(), trace));
        var finalPosition = credits.Add(period, contract);
        return new PeriodDetail(
            row.Start, hour.Verdict, row.MqMwh, GridBoundary.AtBoundary(hour, row), GridBoundary.Instructed(row), withinInstruction[period], contract,
            ExchangeCredits.Position(dayAhead), finalPosition, dayAhead.PriceEurPerMwh, contract * Inputs.Terms.TariffEurPerMwh,
            credits.DayAheadEur, credits.IntradayEur, credits.BalancingEur, credits.ImbalanceEur, contract * Inputs.Terms.FeeEurPerMwh);
    }
}
