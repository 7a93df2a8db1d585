using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Hours;
using Cogeneration.Metering.Readings;
using Cogeneration.Polling;
using Cogeneration.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Modbus.Tests.Simulator;

public class ModelTests
{
    static readonly MarketMonth March = new(2026, 3);

    static List<SecondaryHour> Measure(PlantModel model, string example, Instant from, int hours, params MeterFault[] faults)
    {
        var plant = PlantFile.Parse(File.ReadAllText(Repository.PathOf("deploy", "examples", $"{example}.yaml")));
        var range = new Interval(from, from + Duration.FromHours(hours));
        var clock = new FakeTimeProvider(from.ToDateTimeOffset().AddMinutes(-5));
        using var simulated = new SimulatedPlant(model, clock);
        Array.ForEach(faults, simulated.Faults.Add);
        using var poller = new PlantPoller(plant, clock, _ => simulated.Connect());
        var readings = new List<Reading>();
        for (; clock.Now() <= range.End + Duration.FromMinutes(5); clock.Advance(TimeSpan.FromMinutes(5)))
        {
            readings.AddRange(poller.PollOnce());
            readings.AddRange(plant.Series.Select(series => Reading.Good(clock.Now(), series.Name, model.HeatingValue(clock.Now()))));
        }

        return [.. Replay.Hours(plant, readings, range)];
    }

    [Theory]
    [InlineData("combined-cycle", 2026, "0.2")]
    [InlineData("gas-engine", 2026, "1.1")]
    [InlineData("combined-cycle", 2090, "0.2")]
    [InlineData("gas-engine", 2090, "1.1")]
    public void The_example_file_measures_the_plants_true_energies_through_a_stop(string example, int year, string withinKwh)
    {
        var model = example == "gas-engine" ? PlantModel.GasEngine(3) : PlantModel.CombinedCycle(3);
        var within = decimal.Parse(withinKwh, System.Globalization.CultureInfo.InvariantCulture);
        Assert.All(Measure(model, example, Instant.FromUtc(year, 3, 18, 18, 0), 24), hour =>
        {
            var truth = model.TrueHour(hour.Start);
            Assert.All(hour.Quantities, quantity =>
            {
                var expected = quantity.Name switch { "fc" => truth.FuelKwh, "ec" => truth.ElectricityKwh, "hchp" => truth.HeatKwh, _ => truth.EmaxKwh!.Value };
                Assert.True(quantity.Reliable, $"{hour.Start} {quantity.Name}: {string.Join(' ', quantity.Reasons)}");
                Assert.InRange(quantity.Kwh, expected - within, expected + within);
            });
        });
    }

    [Fact]
    public void The_monthly_outage_costs_four_hours_of_heat_and_nothing_else()
    {
        var hours = Measure(PlantModel.CombinedCycle(), "combined-cycle", Instant.FromUtc(2026, 3, 10, 8, 0), 6);
        Assert.Equal(["", "hchp", "hchp", "hchp", "hchp", ""], hours.Select(hour => string.Concat(hour.Quantities.Where(q => !q.Reliable).Select(q => q.Name))));
    }

    [Theory]
    [InlineData(FaultKind.Drift, ReasonKind.Meter)]
    [InlineData(FaultKind.WrongSerial, ReasonKind.Meter)]
    [InlineData(FaultKind.Offline, ReasonKind.StandIn)]
    public void The_check_meter_shows_or_covers_a_fault_of_the_main_one(FaultKind kind, ReasonKind reason)
    {
        var from = Instant.FromUtc(2026, 3, 4, 8, 0);
        var hours = Measure(PlantModel.CombinedCycle(), "combined-cycle", from, 3, new MeterFault("generator", kind, from + Duration.FromMinutes(50), from + Duration.FromMinutes(130)));
        Assert.Contains(hours[1].Find("ec")!.Reasons, given => given.Kind == reason);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(-77)]
    public void A_month_of_the_combined_cycle_is_physical_and_has_full_partial_and_stopped_hours(int seed)
    {
        var hours = March.Hours().Select(PlantModel.CombinedCycle(seed).TrueHour).ToList();
        var efficiencies = hours.Where(hour => hour.FuelKwh > 0).Select(hour => (hour.ElectricityKwh + hour.HeatKwh) / hour.FuelKwh).ToList();
        Assert.Equal(9, hours.Count - efficiencies.Count);
        Assert.InRange(hours.Max(hour => hour.ElectricityKwh), 45_000, 52_000);
        Assert.All(efficiencies, efficiency => Assert.InRange(efficiency, 0.6m, 0.9m));
        Assert.InRange(efficiencies.Count(efficiency => efficiency >= 0.8m), 150, 600);
        Assert.All(hours, hour => Assert.InRange(hour.EmaxKwh!.Value - hour.ElectricityKwh - (0.2m * hour.HeatKwh), -0.01m, 0.01m));
    }

    [Fact]
    public void The_same_seed_gives_the_same_plant_and_another_seed_another()
    {
        Assert.Equal(PlantModel.GasEngine(5).TrueHour(March.Start), PlantModel.GasEngine(5).TrueHour(March.Start));
        Assert.NotEqual(PlantModel.GasEngine(5).TrueHour(March.Start), PlantModel.GasEngine(6).TrueHour(March.Start));
    }
}
