using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Profiles;

namespace Cogeneration.Metering.Tests.Configuration;

public class ProfileTests
{
    const string Own = "model: Mine\nconfirmed: hardware\ntable: input\npoints:\n  export_kwh: { register: 7, type: uint32, unit: kWh, counter: { resolution: 1 } }\n";

    [Fact]
    public void Every_shipped_profile_is_sound_and_claims_no_test_on_hardware()
    {
        var profiles = DeviceProfile.Shipped().Select(DeviceProfile.Read).ToList();
        Assert.Equal(10, profiles.Count);
        Assert.All(profiles, profile => Assert.True(profile.Confirmed != Confirmation.Hardware && profile.Notes.Length > 0, profile.Name));
    }

    [Fact]
    public void The_plants_keys_lie_over_the_profiles_down_to_a_counters_limits()
    {
        var point = PlantFile.Parse(Samples.Changed("check_kwh: { from: export_kwh,", "check_kwh: { from: export_kwh, scale: 0.04,")).FindPoint("check_kwh")!;
        Assert.Equal((809, 0.04m, new CounterLimits(900, 0.001m) { Rollover = 1_000_000_000 }), (point.Field.Register, point.Scale, point.Counter));
    }

    [Fact]
    public void A_users_own_profile_hides_a_shipped_one()
    {
        var plant = PlantFile.Read(Samples.File("plant.yaml", Samples.Everything), [Samples.File("profiles/abb-a-b-series.yml", Own)]);
        Assert.Equal(("Mine", new Field(RegisterTable.Input, 7, DataType.Uint32)), (plant.Meters[1].Model, plant.FindPoint("gen_kwh")!.Field));
    }

    [Fact]
    public void A_fault_in_a_profile_is_reported_once_at_the_profiles_own_line()
    {
        var yaml = Samples.Changed("abb-a-b-series", "mine").Replace("siemens-pac3200", "mine");
        var fault = Assert.Single(Samples.FaultsOf(yaml, Samples.File("profiles/mine.yaml", Own.Replace("unit:", "unti:"))));
        Assert.Equal("profiles/mine.yaml, line 5, points.export_kwh.unti: unknown key 'unti'. Did you mean 'unit'?", fault.ToString());
    }

    [Fact]
    public void A_profile_must_say_how_far_it_is_confirmed() =>
        Assert.Contains("'confirmed' is missing", Samples.FaultsOf(Samples.Everything, Samples.File("abb-a-b-series.yaml", Own.Replace("confirmed: hardware\n", "")))[0].Message);

    [Fact]
    public void The_gas_template_guesses_no_register()
    {
        var yaml = File.ReadAllText(Repository.PathOf("deploy", "examples", "gas-engine.yaml")).Replace(", register: 105", "");
        Assert.Contains("'register' is missing", Assert.Single(Samples.FaultsOf(yaml)).Message);
    }
}
