using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Credits;

enum CreditKind
{
    DayAhead,
    Intraday,
    Step,
    Balancing,
    Imbalance,
}

/// <summary>A slice of one period's contract quantity, from one level to another, and the price that a market paid for it.</summary>
/// <param name="Row">The input row that gives the price.</param>
readonly record struct Credit(CreditKind Kind, decimal Mwh, decimal? EurPerMwh, decimal From, decimal To, object Row)
{
    /// <summary>Where the price should have been, and its name.</summary>
    public (string Source, string Name) MissingPrice => Row switch
    {
        ExchangeRow { PriceEurPerMwh: null } row => (Sources.Exchange, $"the {row.Market.ToString().ToUpperInvariant()} price"),
        ExchangeRow => (Sources.Exchange, "the DAM price"),
        StepRow step => (Sources.Steps, $"the price of upward step {step.Step}"),
        BalancingRow row when Kind == CreditKind.Balancing => (Sources.Balancing, BalancingCredits.IsUpward(row) ? "bep_up" : "bep_dn"),
        _ => (Sources.Balancing, "imbalance_price"),
    };
}
