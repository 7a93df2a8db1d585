using static Cogeneration.Settlement.Efficiencies.FuelCategory;

namespace Cogeneration.Settlement.Efficiencies;

/// <summary>
/// Delegated Regulation (EU) 2015/2402 as amended by 2023/2104, in percent of the lower heating value at 15 °C. Null where it gives no figure.
/// </summary>
static class ReferenceTables
{
    public const decimal StandardTemperatureC = 15;

    public static bool IsGaseous(FuelCategory fuel) => fuel is G10 or G11a or G11b or G12 or G13;

    /// <summary>Annex I.</summary>
    public static decimal? Electrical(FuelCategory fuel, int year) => fuel switch
    {
        S1 or L7 or G11a => Built(year, 44.2m, 44.2m, 53.0m),
        S2 => Built(year, 41.8m, 41.8m, 53.0m),
        S3 => Built(year, 39.0m, 39.0m, 53.0m),
        S4 => Built(year, 33.0m, 37.0m, 37.0m),
        S5 => Built(year, 25.0m, 30.0m, 30.0m),
        S6 => 25.0m,
        L8 or G11b => 44.2m,
        L9 => Built(year, 25.0m, 29.0m, 29.0m),
        G10 => Built(year, 52.5m, 53.0m, 53.0m),
        G12 => 42.0m,
        G13 => 35.0m,
        O14b => Built(year, null, 30.0m, 20.0m),
        O15 => Built(year, null, 33.0m, 33.0m),
        O17 => Built(year, null, 19.5m, 19.5m),
        _ => Built(year, null, 30.0m, 30.0m),
    };

    /// <summary>Annex II. Throughout it, steam lies 5 points below hot water and exhaust gas 8.</summary>
    public static decimal? Heat(FuelCategory fuel, int year, HeatMedium medium) => HotWater(fuel, year) - medium switch
    {
        HeatMedium.HotWater => 0,
        HeatMedium.Steam => 5,
        _ => fuel >= O14a ? null : 8,
    };

    /// <summary>Annex IV: avoided grid losses.</summary>
    public static (decimal Exported, decimal OnSite) GridFactors(decimal voltageKv) => voltageKv switch
    {
        >= 345 => (1, 0.976m),
        >= 200 => (0.972m, 0.963m),
        >= 100 => (0.963m, 0.951m),
        >= 50 => (0.952m, 0.936m),
        >= 12 => (0.935m, 0.914m),
        >= 0.45m => (0.918m, 0.891m),
        _ => (0.888m, 0.851m),
    };

    static decimal? HotWater(FuelCategory fuel, int year) => fuel switch
    {
        S1 => Built(year, 88, 88, 92),
        S2 or S3 => Built(year, 86, 86, 92),
        S4 => 86,
        S5 or S6 or G13 => 80,
        L7 => Built(year, 89, 85, 92),
        L8 => Built(year, 89, 85, 85),
        L9 => Built(year, 80, 75, 75),
        G10 => Built(year, 90, 92, 92),
        G11a => Built(year, 89, 90, 92),
        G11b => Built(year, 89, 90, 90),
        G12 => Built(year, 70, 80, 80),
        _ => Built(year, null, 92, 92),
    };

    static decimal? Built(int year, decimal? before2016, decimal? until2023, decimal? from2024) =>
        year < 2016 ? before2016 : year < 2024 ? until2023 : from2024;
}
