using Cogeneration.Core.Calendar;

namespace Cogeneration.Operations.Series;

/// <summary>A month's published prices by market and period. Where a period has both, its own price holds over that of its hour.</summary>
sealed class PriceBook
{
    readonly Dictionary<string, decimal?[]> markets;
    readonly long firstMinute;

    public PriceBook(MarketMonth month, PackedSeries? series)
        : this(month.Start.ToUnixTimeSeconds() / 60, series?.Names.ToDictionary(name => name, _ => new decimal?[month.PeriodCount]) ?? []) =>
        series?.ForEach(row =>
        {
            foreach (ref var price in markets[series.Names[row.NameIndex]].AsSpan((int)(row.StartMinute - firstMinute) / 15, row.Minutes / 15))
            {
                price = row.Minutes == 15 ? row.Values[0] : price ?? row.Values[0];
            }
        });

    PriceBook(long firstMinute, Dictionary<string, decimal?[]> markets) => (this.firstMinute, this.markets) = (firstMinute, markets);

    public bool WasUsed => UsedMarkets.Count > 0;

    /// <summary>Those of which a price was handed out.</summary>
    public HashSet<string> UsedMarkets { get; } = [];

    /// <summary>The same prices for one more reader, with nothing used yet.</summary>
    public PriceBook Watched() => new(firstMinute, markets);

    public PriceLine Of(string market) => new(this, market, markets.GetValueOrDefault(market));

    internal sealed class PriceLine(PriceBook book, string market, decimal?[]? prices)
    {
        bool used;

        public decimal? At(long minute)
        {
            var price = prices?[(minute - book.firstMinute) / 15];
            if (!used && price is not null)
            {
                used = true;
                book.UsedMarkets.Add(market);
            }

            return price;
        }

        public bool IsFlatForHour(long minute) =>
            At(minute) is var price && price == At(minute + 15) && price == At(minute + 30) && price == At(minute + 45);
    }
}
