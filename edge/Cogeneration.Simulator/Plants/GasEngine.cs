using Cogeneration.Simulator.Meters;
using static Cogeneration.Simulator.Meters.Encodings;

namespace Cogeneration.Simulator.Plants;

/// <summary>An engine whose jacket and exhaust heat water. Around noon a cooler dumps the heat that nobody takes.</summary>
sealed class GasEngine(Schedule schedule) : PlantDesign
{
    const double Compressibility = 0.993;

    static readonly byte[] KamstrupMissing = [0x4F, 0x80, 0, 0];

    public override string Name => "gas-engine";

    public override string HeatMeter => "heat";

    public override IReadOnlyList<MeterMap> Meters => field ??=
    [
        // A volume converter that sends the low word first, and counts in two whole words and one of ten-thousandths.
        new("gas", 1,
        [
            MappedValue.Counter(100, m3 => LowWordFirst(Integer(2)(m3 % 1e8)), total => total.Gas),
            MappedValue.Counter(102, m3 => Integer(1, perUnit: 10_000)(m3 % 1), total => total.Gas),
            MappedValue.Gauge(103, bar => LowWordFirst(Float32(bar)), state => GasBar(state.Hour)),
            MappedValue.Gauge(105, celsius => LowWordFirst(Float32(celsius)), state => GasCelsius(state.Hour)),
            MappedValue.Status(107, 0x0001),
            MappedValue.Serial(108, 4_471_208, lowWordFirst: true),
        ]),

        // ABB B series. Its power is negative while it exports.
        new("generator", 2,
        [
            MappedValue.Fixed(0x5000, Integer(4), 0),
            MappedValue.Counter(0x5004, Integer(4, perUnit: 100), total => total.ElectricityKwh) with { NotAvailable = [.. Enumerable.Repeat((byte)0xFF, 8)] },
            MappedValue.Gauge(0x5B14, Integer(2, perUnit: 100_000), state => -state.Rate.ElectricityKwh) with { NotAvailable = [0x7F, 0xFF, 0xFF, 0xFF] },
            MappedValue.Serial(0x8900, 1_284_417),
        ]),

        // Kamstrup MULTICAL with a seven-digit counter in kWh, which is unit code 2.
        new("heat", 3,
        [
            MappedValue.Gauge(4, Float32, state => state.Rate.HeatKwh) with { NotAvailable = KamstrupMissing },
            MappedValue.Gauge(6, Float32, state => 70 + (state.Rate.HeatKwh / 45)) with { NotAvailable = KamstrupMissing },
            MappedValue.Gauge(8, Float32, _ => 70) with { NotAvailable = KamstrupMissing },
            MappedValue.Counter(20, kwh => Float32(Math.Floor(kwh % 1e7)), total => total.HeatKwh) with { NotAvailable = KamstrupMissing },
            MappedValue.Fixed(92, Integer(1), 2),
        ]),
    ];

    public override Flows Rate(int quarter)
    {
        var hour = Schedule.Middle(quarter);
        var load = (0.84 + (0.12 * Schedule.Daily(hour, peak: 17)) + (0.04 * schedule.Wander(1, hour, every: 4))) * Schedule.Running(hour);
        var electricity = 800 * load;
        var fuel = electricity / (0.35 + (0.06 * load));
        var usedShare = Math.Min(1, 1 - (0.3 * Schedule.Daily(hour, peak: 11)) + (0.1 * schedule.Wander(2, hour, every: 12)));
        var normalPerLineVolume = GasBar(hour) / 1.01325 * 273.15 / (273.15 + GasCelsius(hour)) / Compressibility;
        return new Flows(fuel, electricity, ((0.87 * fuel) - electricity) * usedShare, 0, fuel / HeatingValue(0) / normalPerLineVolume, 0);
    }

    public override double HeatingValue(int hour) => 10.4;

    double GasBar(double hour) => 4 + (0.05 * schedule.Wander(3, hour, every: 2));

    double GasCelsius(double hour) => 14 + (3 * schedule.Wander(4, hour, every: 12));
}
