using System.Globalization;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Markets;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Operations.Series;

/// <summary>What the name and the values of a stored row mean in each kind of series. The order of the values is a stored format.</summary>
static class SeriesRows
{
    public const string DayAhead = "DAM";
    public const string MarketValue = "market_value_eur_mwh";
    public const string MeanPrice = "mean_price_eur_mwh";
    public const string ThermalPrice = "thermal_price_eur_mwh";
    public const string Injected = "injected_mwh";
    public const string HeatingValue = "heating_value";

    const string Price = "price_eur_mwh";

    /// <summary>The values' names, as the tables that people import have them.</summary>
    public static string[] Columns(SeriesKind kind) => kind switch
    {
        SeriesKind.Prices => [Price],
        SeriesKind.MonthlyPrices => [""],
        SeriesKind.Positions => [Price, "position_mwh"],
        SeriesKind.Balancing =>
        [
            "mq_mwh", "fimb_mwh", "mfrr_up_mwh", "mfrr_dn_mwh", "afrr_up_mwh", "afrr_dn_mwh",
            "bep_up", "bep_dn", "afrr_offer_up", "afrr_offer_dn", "imbalance_price",
        ],
        SeriesKind.Steps => ["mwh", Price],
        SeriesKind.Injection => [Injected],
        _ => [HeatingValue],
    };

    public static SeriesRow Of(PublishedPrice price) => new(price.Start, price.Minutes, price.Market.Code(), [price.EurPerMwh]);

    public static SeriesRow Of(ExchangeRow row) => new(row.Start, row.Minutes, Code(row.Market), [row.PriceEurPerMwh, row.PositionMwh]);

    public static SeriesRow Of(StepRow row) =>
        new(row.Start, 15, string.Create(CultureInfo.InvariantCulture, $"{row.Direction.ToWord()} {row.Step}"), [row.Mwh, row.PriceEurPerMwh]);

    public static SeriesRow Of(BalancingRow row) => new(row.Start, 15, "",
    [
        row.MqMwh, row.FimbMwh, row.MfrrUpMwh, row.MfrrDnMwh, row.AfrrUpMwh, row.AfrrDnMwh,
        row.BepUp, row.BepDn, row.AfrrOfferUp, row.AfrrOfferDn, row.ImbalancePrice,
    ]);

    public static string Code(Auction auction) => auction.ToString().ToUpperInvariant();

    /// <summary>
    /// A row without a price of its own takes the published one. Against quarter-hourly prices, an hourly position counts a quarter
    /// in each.
    /// </summary>
    public static List<ExchangeRow> Positions(PackedSeries series, PriceBook prices)
    {
        var auctions = Array.ConvertAll(series.Names, Words.Parse<Auction>);
        var published = Array.ConvertAll(series.Names, prices.Of);
        var rows = new List<ExchangeRow>();
        series.ForEach(row =>
        {
            var (market, own, position, line) = (auctions[row.NameIndex], row.Values[0], row.Values[1]!.Value, published[row.NameIndex]);
            if (own is null && row.Minutes == 60 && !line.IsFlatForHour(row.StartMinute))
            {
                for (var minute = row.StartMinute; minute < row.StartMinute + 60; minute += 15)
                {
                    rows.Add(new ExchangeRow(Instant.FromUnixTimeSeconds(minute * 60), 15, market, line.At(minute), position * 0.25m));
                }
            }
            else
            {
                rows.Add(new ExchangeRow(row.Start, row.Minutes, market, own ?? line.At(row.StartMinute), position));
            }
        });
        return rows;
    }

    public static List<BalancingRow> Balancing(PackedSeries series, PriceBook prices)
    {
        var (up, down, imbalance) = (prices.Of(PriceMarket.MfrrUp.Code()), prices.Of(PriceMarket.MfrrDn.Code()), prices.Of(
            PriceMarket.Imbalance.Code()));
        return series.Select(row =>
        {
            var (v, minute) = (row.Values, row.StartMinute);
            return new BalancingRow(
                row.Start, v[0]!.Value, v[1]!.Value, v[2]!.Value, v[3]!.Value, v[4]!.Value, v[5]!.Value,
                v[6] ?? up.At(minute), v[7] ?? down.At(minute), v[8], v[9], v[10] ?? imbalance.At(minute));
        });
    }

    public static List<StepRow> Steps(PackedSeries series)
    {
        var steps = series.Names.Select(name => name.Split(' '))
            .Select(parts => (Words.Parse<Direction>(parts[0]), int.Parse(parts[1], CultureInfo.InvariantCulture))).ToArray();
        return series.Select(
            row => new StepRow(row.Start, steps[row.NameIndex].Item1, steps[row.NameIndex].Item2, row.Values[0]!.Value, row.Values[1]));
    }
}
