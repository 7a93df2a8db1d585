using System.Globalization;
using Cogeneration.Metering.Steam;

namespace Cogeneration.Metering.Tests.Steam;

public class EnthalpyTests
{
    [Fact]
    public void Every_state_of_the_steam_table_is_met_within_a_hundred_thousandth()
    {
        var rows = File.ReadLines(Repository.Case("steam.csv")).Skip(1)
            .Select(line => line.Split(',').Select(cell => decimal.Parse(cell, CultureInfo.InvariantCulture)).ToArray()).ToList();
        Assert.Equal(80, rows.Count);
        Assert.All(rows, row => Assert.InRange(Enthalpy.At(row[0], row[1])!.Value - row[3], -0.00001m, 0.00001m));
    }

    [Theory]
    [InlineData(30, 300, 115.331273)]
    [InlineData(0.035, 700, 3335.68375)]
    [InlineData(300, 700, 2631.49474)]
    public void The_standards_check_values_are_met(decimal bar, decimal kelvin, decimal expected) =>
        Assert.InRange(Enthalpy.At(bar, kelvin - 273.15m)!.Value - expected, -0.00001m, 0.00001m);

    [Theory]
    [InlineData(0, 100)]
    [InlineData(1001, 100)]
    [InlineData(1, -0.1)]
    [InlineData(1, 801)]
    [InlineData(250, 380)]
    public void A_state_outside_regions_1_and_2_has_no_enthalpy(decimal bar, decimal celsius) => Assert.Null(Enthalpy.At(bar, celsius));

    [Fact]
    public void The_saturation_line_has_water_on_one_side_and_steam_on_the_other()
    {
        Assert.Equal(762.683m, Math.Round(Enthalpy.OfSaturatedWater(10)!.Value, 3));
        Assert.Equal(2777.120m, Math.Round(Enthalpy.OfSaturatedSteam(10)!.Value, 3));
        Assert.Null(Enthalpy.OfSaturatedSteam(200));
    }

    [Fact]
    public void A_steam_line_a_little_below_saturation_never_becomes_water()
    {
        Assert.InRange(Enthalpy.At(10, 179)!.Value, 750, 763);
        Assert.Equal(Enthalpy.OfSaturatedSteam(10), Enthalpy.OfSteam(10, 179, 2));
        Assert.Null(Enthalpy.OfSteam(10, 177, 2));
        Assert.Null(Enthalpy.OfSteam(200, 300, 2));
        Assert.Equal(Enthalpy.At(10, 250), Enthalpy.OfSteam(10, 250, 2));
    }
}
