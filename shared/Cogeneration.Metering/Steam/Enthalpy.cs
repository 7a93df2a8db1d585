namespace Cogeneration.Metering.Steam;

/// <summary>Specific enthalpy of water and steam in kJ/kg. Null outside regions 1 and 2 of IAPWS-IF97.</summary>
public static class Enthalpy
{
    const double Region1MaxKelvin = 623.15;

    /// <summary>Water or steam, whichever the state is.</summary>
    public static decimal? At(decimal barAbs, decimal celsius) => (decimal?)At(Megapascal(barAbs), Kelvin(celsius));

    public static decimal? OfSaturatedWater(decimal barAbs) =>
        Boiling(barAbs) is { } kelvin ? (decimal)If97.Region1Enthalpy(Megapascal(barAbs), kelvin) : null;

    public static decimal? OfSaturatedSteam(decimal barAbs) =>
        Boiling(barAbs) is { } kelvin ? (decimal)If97.Region2Enthalpy(Megapascal(barAbs), kelvin) : null;

    /// <summary>
    /// For a steam line: a temperature up to the tolerance below saturation gives saturated steam, and a lower one gives nothing, never water.
    /// </summary>
    public static decimal? OfSteam(decimal barAbs, decimal celsius, decimal toleranceKelvin)
    {
        var (megapascal, kelvin) = (Megapascal(barAbs), Kelvin(celsius));
        if (Boiling(barAbs) is { } boiling && kelvin <= boiling + 1e-6)
        {
            return boiling - kelvin <= (double)toleranceKelvin ? OfSaturatedSteam(barAbs) : null;
        }

        return IsWater(megapascal, kelvin) ? null : (decimal?)At(megapascal, kelvin);
    }

    static double? At(double megapascal, double kelvin) =>
        megapascal is <= 0 or > 100 || kelvin is < 273.15 or > 1073.15 ? null
        : IsWater(megapascal, kelvin) ? If97.Region1Enthalpy(megapascal, kelvin)
        : kelvin <= Region1MaxKelvin || megapascal <= If97.Region3LeastPressure(kelvin) ? If97.Region2Enthalpy(megapascal, kelvin)
        : null;

    static bool IsWater(double megapascal, double kelvin) => kelvin <= Region1MaxKelvin && megapascal >= If97.SaturationPressure(kelvin);

    /// <summary>From 0 °C to 350 °C; above that the saturation line lies in region 3.</summary>
    static double? Boiling(decimal barAbs) => barAbs is >= 0.00611213m and <= 165.291642m ? If97.SaturationTemperature(Megapascal(barAbs)) : null;

    static double Megapascal(decimal bar) => (double)(bar / 10);

    static double Kelvin(decimal celsius) => (double)(celsius + 273.15m);
}
