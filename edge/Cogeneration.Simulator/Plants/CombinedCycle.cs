using Cogeneration.Simulator.Meters;
using static Cogeneration.Simulator.Meters.Encodings;

namespace Cogeneration.Simulator.Plants;

/// <summary>A gas turbine and an extraction-condensing steam turbine. Steam drawn for the factory costs electricity.</summary>
sealed class CombinedCycle(Schedule schedule) : PlantDesign
{
    /// <summary>kWh of electricity lost for each kWh of heat drawn.</summary>
    const double PowerLoss = 0.2;

    /// <summary>Water at 3 bar and 85 °C, in kJ/kg.</summary>
    const double CondensateEnthalpy = 356.13612;

    static readonly (double FuelKw, double OutputKw)[] Condensing = [(0, 0), (50_000, 22_500), (80_000, 39_200), (110_000, 56_100)];

    public override string Name => "combined-cycle";

    public override string HeatMeter => "steam";

    public override IReadOnlyList<MeterMap> Meters => field ??=
    [
        new("gas", 1,
        [
            MappedValue.Counter(0, Float64, total => total.Gas),
            MappedValue.Status(4, 0x0002),
            MappedValue.Serial(5, 70_100_431),
        ]),

        // Schneider PM5100. Its power is negative while it exports.
        new("generator", 2,
        [
            MappedValue.Serial(129, 540_122_087),
            MappedValue.Gauge(3059, Float32, state => -state.Rate.ElectricityKwh),
            MappedValue.Fixed(3203, Integer(4), 0),
            MappedValue.Counter(3207, Integer(4, perUnit: 1000), total => total.ElectricityKwh),
        ]),

        new("steam", 3,
        [
            MappedValue.Counter(0, Float64, total => total.SteamKg),
            MappedValue.Gauge(4, Float32, state => SteamBar(state.Hour)),
            MappedValue.Gauge(6, Float32, state => SteamCelsius(state.Hour)),
            MappedValue.Status(8, 0x0001),
            MappedValue.Serial(9, 33_018_452),
        ]),

        // Siemens PAC3200, which reads 0.1 % high. Everything counts under its first tariff.
        new("generator_check", 4,
        [
            MappedValue.Gauge(65, Float32, state => -state.Rate.ElectricityKwh * 1001),
            MappedValue.Fixed(801, Float64, 0),
            MappedValue.Fixed(805, Float64, 0),
            MappedValue.Counter(809, kwh => Float64(kwh * 1000 % 1e12), total => total.ElectricityKwh * 1.001),
            MappedValue.Fixed(813, Float64, 0),
            MappedValue.SerialInBlock(64_001, words: 27, at: 11, "LQN2207150042"),
        ]),
    ];

    public override Flows Rate(int quarter)
    {
        var hour = Schedule.Middle(quarter);
        var load = 0.85 + (0.09 * Schedule.Daily(hour, peak: 15)) + (0.05 * schedule.Wander(1, hour, every: 6)) + (0.01 * schedule.Chance(2, quarter));
        var fuel = 110_000 * load * Schedule.Running(hour);

        // The factory's day shift takes enough steam for full cogeneration; its nights and weekends mostly do not.
        var heatShare = (Schedule.IsWeekend(hour) ? 0.30 : 0.39) + (0.045 * Schedule.Daily(hour, peak: 10)) + (0.025 * schedule.Wander(3, hour, every: 8));
        var heat = fuel * heatShare;
        var emax = FullCondensing(fuel);
        var steam = heat * 3600 / (SteamEnthalpy(SteamBar(hour), SteamCelsius(hour)) - CondensateEnthalpy);
        return new Flows(fuel, emax - (PowerLoss * heat), heat, emax, fuel / HeatingValue(quarter / 4), steam);
    }

    public override double HeatingValue(int hour) => Math.Round(10.45 + (0.15 * schedule.Wander(4, hour, every: 24)) + (0.01 * schedule.Chance(5, hour)), 3);

    static double FullCondensing(double fuelKw)
    {
        var (left, right) = Condensing.Zip(Condensing.Skip(1)).First(part => fuelKw <= part.Second.FuelKw);
        return double.Lerp(left.OutputKw, right.OutputKw, (fuelKw - left.FuelKw) / (right.FuelKw - left.FuelKw));
    }

    /// <summary>IAPWS-IF97 to second order around 12 bar and 230 °C, in kJ/kg. It shares no code with the edge's own steam tables.</summary>
    static double SteamEnthalpy(double bar, double celsius)
    {
        var (p, t) = (bar - 12, celsius - 230);
        return 2889.50658 - (4.55214 * p) + (2.35152 * t) - (0.04183 * p * p) - (0.00244 * t * t) + (0.04239 * p * t);
    }

    double SteamBar(double hour) => 12 + (0.3 * schedule.Wander(6, hour, every: 2));

    double SteamCelsius(double hour) => 230 + (3 * schedule.Wander(7, hour, every: 3));
}
