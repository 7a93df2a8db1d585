using Cogeneration.Core.Quantities;

namespace Cogeneration.Settlement.Statements;

/// <summary>
/// Half away from zero, as exact fractions would round. A month's sum of quotients such as 113.333… can be exactly half a cent
/// and yet come out a few units of the 28th digit short of it, so that noise is removed before a tie is judged.
/// </summary>
public static class Rounded
{
    const int TrustedDecimals = 14;

    /// <summary>The result has exactly that many decimals, and is never a negative zero.</summary>
    public static decimal To(decimal value, int decimals)
    {
        var zero = new decimal(0, 0, 0, isNegative: false, (byte)decimals);
        var rounded = Rounding.To(Rounding.To(value, TrustedDecimals), decimals);
        return rounded == 0 ? zero : rounded + zero;
    }

    public static decimal Cents(decimal eur) => To(eur, 2);

    public static decimal Mwh(decimal mwh) => To(mwh, 3);

    /// <summary>Zero, but for the last digits of a quotient.</summary>
    internal static bool IsNothing(decimal value) => Rounding.To(value, TrustedDecimals) == 0;
}
