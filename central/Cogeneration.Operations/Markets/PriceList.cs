using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;

namespace Cogeneration.Operations.Markets;

/// <summary>Gathers prices. One that repeats is kept once; two that differ for one period are a fault.</summary>
sealed class PriceList(FaultList faults)
{
    /// <summary>Ten times the widest technical limit of the European balancing markets.</summary>
    const decimal MaxEurPerMwh = 1_000_000;

    readonly Dictionary<(Instant, int, PriceMarket), (PublishedPrice Price, string Where)> prices = [];

    public void Add(PublishedPrice price, string where)
    {
        // A workbook's numbers are good to 15 digits. Saved as text they show their binary noise: 140.55000000000001.
        price = price with { EurPerMwh = Significant(price.EurPerMwh) };
        var key = (price.Start, price.Minutes, price.Market);
        if (Math.Abs(price.EurPerMwh) > MaxEurPerMwh)
        {
            faults.Add(where, $"{price.EurPerMwh} is beyond the limit of {MaxEurPerMwh:N0} EUR/MWh.");
        }
        else if (!prices.TryAdd(key, (price, where)) && prices[key] is var first && first.Price.EurPerMwh != price.EurPerMwh)
        {
            faults.Add(where, $"the {price.Market.Code()} price of {price.Start.ToUtcText()} is {price.EurPerMwh} here and {first.Price.EurPerMwh} at {first.Where}. Keep one.");
        }
    }

    public IReadOnlyList<PublishedPrice> InOrder() =>
        [.. prices.Values.Select(entry => entry.Price).OrderBy(price => price.Start).ThenBy(price => price.Market).ThenBy(price => price.Minutes)];

    static decimal Significant(decimal value) => decimal.Parse(value.ToString("G15", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);
}
