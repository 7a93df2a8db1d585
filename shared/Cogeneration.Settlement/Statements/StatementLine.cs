using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Statements;

public enum LineKind
{
    /// <summary>Adds to the net amount.</summary>
    Payment,

    /// <summary>Is taken from the net amount.</summary>
    Deduction,

    /// <summary>The sum of the lines above it. It does not count again.</summary>
    Subtotal,
}

/// <summary>One amount in cents, with the equation or article behind it, and its energy and price where it has a single one.</summary>
public sealed record StatementLine(string Key, LineKind Kind, Phrase Label, string Reference, decimal Eur, decimal? Mwh = null, decimal? EurPerMwh = null)
{
    public const string FeeKey = "feeEur";

    /// <summary>What the line adds to the net amount.</summary>
    public decimal SignedEur => Rounded.Cents(Kind switch { LineKind.Payment => Eur, LineKind.Deduction => -Eur, _ => 0 });

    internal static StatementLine Priced(string key, LineKind kind, Phrase label, string reference, decimal mwh, decimal? eurPerMwh) =>
        new(key, kind, label, reference, Rounded.Cents(mwh * eurPerMwh ?? 0), Rounded.Mwh(mwh), eurPerMwh);

    /// <summary>Art. 22: the operator's fee.</summary>
    internal static StatementLine Fee(decimal mwh, decimal eurPerMwh) =>
        Priced(FeeKey, LineKind.Deduction, new("Operator's fee", "Τέλος Διαχειριστή"), "Art. 22", mwh, eurPerMwh);
}
