using System.Globalization;

namespace Cogeneration.Core.Quantities;

/// <summary>Every rounding in the product is half away from zero.</summary>
public static class Rounding
{
    public static decimal To(decimal value, int decimals) => Math.Round(value, decimals, MidpointRounding.AwayFromZero);

    /// <summary>Rounded, and carrying exactly that many decimals when it is written.</summary>
    public static decimal Scaled(decimal value, int decimals) => To(value, decimals) + new decimal(0, 0, 0, false, (byte)decimals);

    /// <summary>Rounded and written with exactly that many decimals, a point and no grouping.</summary>
    public static string Fixed(this decimal value, int decimals) => To(value, decimals).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>Every digit, with a point and no grouping.</summary>
    public static string Plain(this decimal value) => value.ToString(CultureInfo.InvariantCulture);
}
