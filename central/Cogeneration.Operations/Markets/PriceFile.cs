namespace Cogeneration.Operations.Markets;

public enum PriceMarket
{
    Dam,
    Idm1,
    Idm2,
    Idm3,
    Imbalance,
    MfrrUp,
    MfrrDn,
}

public enum PriceLayout
{
    HenexResults,
    HenexSummary,
    AdmieImbalance,
    Entsoe,
}

public sealed record PublishedPrice(Instant Start, int Minutes, PriceMarket Market, decimal EurPerMwh);

/// <summary>The prices of one published file, in time order, each period once. A period with no price has no entry.</summary>
/// <param name="Version">The publisher's. A higher one replaces a lower one.</param>
/// <param name="Zone">The bidding zone's EIC, in files that may come from any country.</param>
public sealed record PriceFile(string Name, PriceLayout Layout, int Version, string? Zone, IReadOnlyList<PublishedPrice> Prices)
{
    public const string GreekZone = "10YGR-HTSO-----Y";

    public bool IsGreek => Zone is null or GreekZone;
}

public static class PriceMarkets
{
    /// <summary>As tables write it: <c>DAM</c>, <c>IDM1</c>, <c>MFRR_UP</c>.</summary>
    public static string Code(this PriceMarket market) => market switch
    {
        PriceMarket.MfrrUp => "MFRR_UP",
        PriceMarket.MfrrDn => "MFRR_DN",
        _ => market.ToString().ToUpperInvariant(),
    };
}
