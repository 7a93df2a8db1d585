using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Credits;

/// <summary>
/// What the exchange paid for the contract quantity. Our reading: a negative position counts as zero, except in telling a purchase from a sale.
/// </summary>
static class ExchangeCredits
{
    /// <summary>An hourly position gives each period a quarter. Our reading: a quarter-hourly row gives its period's position directly.</summary>
    public static decimal Position(ExchangeRow row) => row.Minutes == 60 ? row.PositionMwh * 0.25m : row.PositionMwh;

    /// <summary>Annex I (7.1): min(Q, P_DAM)·price.</summary>
    public static Credit DayAhead(decimal contract, decimal position, ExchangeRow row) =>
        new(CreditKind.DayAhead, Covered(contract, position), row.PriceEurPerMwh, 0, position, row);

    /// <summary>Annex I (7.2), (7.3): [min(Q, P_new) − min(Q, P_before)]·adjusted price.</summary>
    public static Credit Intraday(decimal contract, decimal before, decimal after, ExchangeRow row, decimal? dayAheadPrice) => new(
        CreditKind.Intraday,
        Covered(contract, after) - Covered(contract, before),
        AdjustedPrice(row.PriceEurPerMwh, dayAheadPrice, purchase: after < before),
        before,
        after,
        row);

    /// <summary>A purchase counts at no more than the day-ahead price, and a sale at no less than zero.</summary>
    static decimal? AdjustedPrice(decimal? price, decimal? dayAheadPrice, bool purchase) =>
        price is not { } cleared ? null
        : !purchase ? Math.Max(cleared, 0)
        : dayAheadPrice is { } dayAhead ? Math.Min(cleared, dayAhead)
        : null;

    static decimal Covered(decimal contract, decimal position) => decimal.IsNegative(position) ? 0 : Math.Min(contract, position);
}
