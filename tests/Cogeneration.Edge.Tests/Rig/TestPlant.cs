using Cogeneration.Core.Calendar;
using Cogeneration.Edge.Stations;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Edge.Tests.Rig;

/// <summary>A small plant at steady load: 6,000 kWh of electricity, 1,200 Nm³ of gas and 3,000 kWh of heat in every hour.</summary>
sealed class TestPlant(SteppedClock clock)
{
    public const string Yaml = """
        unit: CHP-01
        poll: 60s
        maxGap: 5m
        buses:
          hall: { rtu: /nonexistent/tty, baud: 9600 }
        meters:
          gas:
            bus: hall
            address: 1
            points:
              gas_nm3: { table: holding, register: 0, type: float64, unit: Nm3, counter: { maxPerHour: 2000, resolution: 0.1 } }
          generator:
            bus: hall
            address: 2
            points:
              gen_kwh: { table: holding, register: 0, type: uint64, unit: kWh, counter: { maxPerHour: 10000, resolution: 1 } }
          heat:
            bus: hall
            address: 3
            points:
              heat_kw: { table: holding, register: 0, type: float32, unit: kW, gauge: { min: 0, max: 5000 } }
        quantities:
          fc: gas_nm3 * 10
          ec: gen_kwh
          hchp: heat_kw * dt

        """;

    static readonly Instant Installed = Instant.FromUtc(2026, 1, 1, 0, 0);

    public static string WithHeatingValues { get; } = Yaml.Replace(
        "gas_nm3 * 10", "gas_nm3 * lhv", StringComparison.Ordinal) + "series:\n  lhv: { min: 8, max: 14 }\n";

    /// <summary>Turns the true reading into what the meter gives.</summary>
    public Func<Reading, Reading> Fault { get; set; } = reading => reading;

    public void Silence(string point) => Fault = reading => reading.Point == point ? Reading.Failed(reading.Time, point) : reading;

    public void Mend() => Fault = reading => reading;

    public IMeterSource Meters(Plant plant) =>
        new Source(() => [.. plant.Points().Select(point => Fault(Reading.Good(clock.Now(), point.Name, TrueValue(point.Name))))]);

    decimal TrueValue(string point)
    {
        var minutes = (decimal)(clock.TrueTime - Installed).TotalSeconds / 60;
        return point switch { "gas_nm3" => minutes * 20, "heat_kw" => 3000, _ => minutes * 100 };
    }

    sealed class Source(Func<IReadOnlyList<Reading>> poll) : IMeterSource
    {
        public IReadOnlyList<Reading> PollOnce() => poll();

        public void Dispose()
        {
        }
    }
}
