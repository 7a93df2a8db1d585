using Cogeneration.Core.Quantities;

namespace Cogeneration.Settlement.Inputs;

/// <summary>All that a month is settled from. Rows may come in any order. Only a dispatchable unit has market rows.</summary>
public sealed record MonthInputs(Terms Terms, IReadOnlyList<SecondaryHour> Hours)
{
    public IReadOnlyList<ExchangeRow> Exchange { get; init; } = [];

    public IReadOnlyList<BalancingRow> Balancing { get; init; } = [];

    public IReadOnlyList<StepRow> Steps { get; init; } = [];
}

/// <summary>The exchange's auctions, in the order in which they clear.</summary>
public enum Auction
{
    Dam,
    Idm1,
    Idm2,
    Idm3,
}

public enum Direction
{
    Up,
    Dn,
}

/// <summary>The unit's net position after an auction, over 15 or 60 minutes. Here and below, a null price is one that is not known.</summary>
public sealed record ExchangeRow(Instant Start, int Minutes, Auction Market, decimal? PriceEurPerMwh, decimal PositionMwh);

/// <summary>The transmission operator's results for one period. Activated energy is a magnitude in both directions.</summary>
public sealed record BalancingRow(
    Instant Start,
    decimal MqMwh,
    decimal FimbMwh,
    decimal MfrrUpMwh = 0,
    decimal MfrrDnMwh = 0,
    decimal AfrrUpMwh = 0,
    decimal AfrrDnMwh = 0,
    decimal? BepUp = null,
    decimal? BepDn = null,
    decimal? AfrrOfferUp = null,
    decimal? AfrrOfferDn = null,
    decimal? ImbalancePrice = null);

/// <summary>An offer step that was activated for purposes other than balancing.</summary>
public sealed record StepRow(Instant Start, Direction Direction, int Step, decimal Mwh, decimal? PriceEurPerMwh);
