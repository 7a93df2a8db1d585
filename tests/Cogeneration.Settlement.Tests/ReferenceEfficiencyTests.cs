using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Efficiencies;
using static Cogeneration.Settlement.Tests.Months;

namespace Cogeneration.Settlement.Tests;

public class ReferenceEfficiencyTests
{
    static readonly MarketMonth Month = new(2024, 6);
    static readonly UnitDesign Gas = new(2020, [new(FuelCategory.G10)], HeatMedium.HotWater, VoltageKv: 400);

    [Fact]
    public void The_regulations_own_example_gives_45_point_4_percent() =>
        Assert.Equal(0.454m, Math.Round(ReferenceEfficiencies.Propose(Gas with { VoltageKv = 0.38m, ExportedShare = 0.15m }, Month).Electrical, 3));

    [Theory]
    [InlineData(FuelCategory.G10, 2015, HeatMedium.Steam, 0.525, 0.85)]
    [InlineData(FuelCategory.G10, 2016, HeatMedium.ExhaustGas, 0.53, 0.84)]
    [InlineData(FuelCategory.S2, 2023, HeatMedium.HotWater, 0.418, 0.86)]
    [InlineData(FuelCategory.S2, 2024, HeatMedium.HotWater, 0.53, 0.92)]
    [InlineData(FuelCategory.L9, 2020, HeatMedium.ExhaustGas, 0.29, 0.67)]
    [InlineData(FuelCategory.G12, 2015, HeatMedium.Steam, 0.42, 0.65)]
    [InlineData(FuelCategory.O14b, 2024, HeatMedium.Steam, 0.20, 0.87)]
    public void The_year_of_construction_chooses_the_column(FuelCategory fuel, int year, HeatMedium medium, decimal electrical, decimal heat)
    {
        var proposed = ReferenceEfficiencies.Propose(new UnitDesign(year, [new(fuel)], medium, 400), Month);

        Assert.Equal((electrical, heat, 0), (proposed.Electrical, proposed.Heat, proposed.Notes.Count));
    }

    [Fact]
    public void Climate_corrects_only_the_gaseous_part_of_a_mix_and_comes_before_the_grid_factor()
    {
        var design = Gas with { Fuels = [new(FuelCategory.G10, 0.5m), new(FuelCategory.S4, 0.5m)], MeanTemperatureC = 10, VoltageKv = 12, Heat = HeatMedium.Steam };

        var proposed = ReferenceEfficiencies.Propose(design with { CondensateAccounted = false }, Month);

        Assert.Equal((Math.Round((0.535m + 0.37m) / 2 * 0.935m, 6), 0.89m), (proposed.Electrical, proposed.Heat));
    }

    [Fact]
    public void Rules_that_are_not_confirmed_come_with_a_note()
    {
        var proposed = ReferenceEfficiencies.Propose(Gas with { ConstructionYear = 2010, MeanTemperatureC = 18 }, new(2026, 1));

        Assert.Equal((0.527m, 0.90m, 2), (proposed.Electrical, proposed.Heat, proposed.Notes.Count));
    }

    [Fact]
    public void What_the_tables_do_not_cover_is_refused()
    {
        Assert.Contains("cover months from 2024-01", Refusal(() => ReferenceEfficiencies.Propose(Gas, new(2023, 12))));
        Assert.Contains(
            "O17", Refusal(() => ReferenceEfficiencies.Propose(Gas with { Fuels = [new(FuelCategory.O17)], Heat = HeatMedium.ExhaustGas }, Month)));
        Assert.Contains("add up to 1", Refusal(() => ReferenceEfficiencies.Propose(Gas with { Fuels = [new(FuelCategory.G10, 0.9m)] }, Month)));
    }

    [Fact]
    public void A_certified_figure_that_differs_draws_a_warning() => Assert.StartsWith(
        "referenceHeat is certified as 0.85; the EU tables give 0.92",
        ReferenceEfficiencies.Warnings(Constants with { ReferenceElectrical = 0.5304m }, Gas, Month).Single().English);
}
