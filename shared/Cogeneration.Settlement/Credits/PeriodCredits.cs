using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement.Credits;

/// <summary>Annex I (7): the credits of one period after another, in the order of the markets, and their running sums.</summary>
/// <param name="trace">Receives every credit, for showing the working.</param>
sealed class PeriodCredits(MarketMonthData market, FaultList faults, List<Credit>? trace = null)
{
    public decimal DayAheadEur { get; private set; }

    public decimal IntradayEur { get; private set; }

    public decimal BalancingEur { get; private set; }

    public decimal ImbalanceEur { get; private set; }

    /// <summary>Adds a period, and returns its final position.</summary>
    public decimal Add(int period, decimal contract)
    {
        var dayAhead = market.DayAhead(period);
        var position = ExchangeCredits.Position(dayAhead);
        DayAheadEur += Value(ExchangeCredits.DayAhead(contract, position, dayAhead), period);

        for (var auction = Auction.Idm1; auction <= Auction.Idm3; auction++)
        {
            if (market.Row(auction, period) is { } row)
            {
                var after = ExchangeCredits.Position(row);
                IntradayEur += Value(ExchangeCredits.Intraday(contract, position, after, row, dayAhead.PriceEurPerMwh), period);
                position = after;
            }
        }

        // Our reading: downward steps credit nothing. Equation (7.6) gives zero for them, and the exchange has credited that energy.
        var floor = Math.Max(position, 0);
        if (market.Steps(period) is { } steps)
        {
            foreach (var step in steps.Where(step => step.Direction == Direction.Up))
            {
                BalancingEur += Value(BalancingCredits.Step(contract, floor, step), period);
                floor += step.Mwh;
            }
        }

        var balancing = market.Balancing[period];
        if (BalancingCredits.WasActivated(balancing))
        {
            BalancingEur += Value(BalancingCredits.Balancing(contract, floor, balancing), period);
        }

        ImbalanceEur += Value(BalancingCredits.Imbalance(contract, balancing), period);
        return position;
    }

    /// <summary>A price is needed only where there is energy to credit at it.</summary>
    decimal Value(in Credit credit, int period)
    {
        trace?.Add(credit);
        if (credit.Mwh == 0)
        {
            return 0;
        }

        if (credit.EurPerMwh is { } price)
        {
            return credit.Mwh * price;
        }

        if (!Rounded.IsNothing(credit.Mwh))
        {
            var (source, name) = credit.MissingPrice;
            var start = market.Balancing[period].Start.ToAthensText();
            faults.Add(source, $"{name} is missing for the period {start}, where {Rounded.Mwh(Math.Abs(credit.Mwh))} MWh are credited at it. Give the price.");
        }

        return 0;
    }
}
