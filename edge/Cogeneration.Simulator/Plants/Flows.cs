namespace Cogeneration.Simulator.Plants;

/// <summary>Amounts: those of one hour at a steady rate, or totals since the counters were zero.</summary>
/// <param name="Gas">In the unit of the plant's gas meter.</param>
readonly record struct Flows(double FuelKwh, double ElectricityKwh, double HeatKwh, double EmaxKwh, double Gas, double SteamKg)
{
    public Flows Plus(Flows other, double times) => new(
        FuelKwh + (other.FuelKwh * times),
        ElectricityKwh + (other.ElectricityKwh * times),
        HeatKwh + (other.HeatKwh * times),
        EmaxKwh + (other.EmaxKwh * times),
        Gas + (other.Gas * times),
        SteamKg + (other.SteamKg * times));
}

/// <param name="Hour">Since the start of the cycle, with its fraction.</param>
readonly record struct PlantState(Flows Total, Flows Rate, double Hour);
