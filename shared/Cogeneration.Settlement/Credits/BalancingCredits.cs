using Cogeneration.Settlement.Contract;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Credits;

/// <summary>What the transmission operator paid for the part of the contract quantity above the unit's final position.</summary>
static class BalancingCredits
{
    /// <summary>Annex I (7.6): the part of Q inside an upward step that begins at <paramref name="floor"/>, at the step's price.</summary>
    public static Credit Step(decimal contract, decimal floor, StepRow step) =>
        new(CreditKind.Step, Math.Max(Math.Min(contract, floor + step.Mwh) - floor, 0), step.PriceEurPerMwh, floor, floor + step.Mwh, step);

    public static bool WasActivated(BalancingRow row) => row.MfrrUpMwh > 0 || row.MfrrDnMwh > 0 || row.AfrrUpMwh > 0 || row.AfrrDnMwh > 0;

    public static bool IsUpward(BalancingRow row) => row.MfrrUpMwh + row.AfrrUpMwh >= row.MfrrDnMwh + row.AfrrDnMwh;

    /// <summary>
    /// Annex I (7.4), (7.5): the part of Q above the position and the steps. Our reading of how the cases combine: no energy is credited twice.
    /// </summary>
    public static Credit Balancing(decimal contract, decimal floor, BalancingRow row) =>
        new(CreditKind.Balancing, Math.Max(contract - floor, 0), Price(row), floor, contract, row);

    /// <summary>Annex I (7.5): the offer counts where aFRR was activated in the prevailing direction.</summary>
    public static decimal? Offer(BalancingRow row) =>
        IsUpward(row) ? (row.AfrrUpMwh > 0 ? row.AfrrOfferUp : null) : (row.AfrrDnMwh > 0 ? row.AfrrOfferDn : null);

    /// <summary>Annex I (7.7), (7.8): (Q − INST)⁺·imbalance price. After (4) the quantity is always zero.</summary>
    public static Credit Imbalance(decimal contract, BalancingRow row)
    {
        var instructed = GridBoundary.Instructed(row);
        return new Credit(CreditKind.Imbalance, contract > instructed ? contract - instructed : 0, row.ImbalancePrice, instructed, contract, row);
    }

    static decimal? Price(BalancingRow row) => IsUpward(row)
        ? (row.BepUp is { } up ? Math.Max(up, Offer(row) ?? up) : null)
        : (row.BepDn is { } down ? Math.Min(down, Offer(row) ?? down) : null);
}
