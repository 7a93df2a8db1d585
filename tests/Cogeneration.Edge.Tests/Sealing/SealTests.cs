using Cogeneration.Core.Faults;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Status;
using Cogeneration.Edge.Tests.Rig;
using Cogeneration.EdgeStore.Events;
using Cogeneration.Metering.Readings;
using static Cogeneration.Edge.Tests.Rig.EdgeRig;

namespace Cogeneration.Edge.Tests.Sealing;

public class SealTests
{
    static readonly string Edited = TestPlant.Yaml.Replace("ec: gen_kwh", "ec: gen_kwh * 2", StringComparison.Ordinal);

    [Fact]
    public void An_edited_plant_file_changes_nothing_and_is_reported_as_pending()
    {
        using var rig = new EdgeRig();
        File.WriteAllText(rig.Folder.PlantPath, Edited);
        rig.RunUntil(At(2));
        Assert.Equal(["6000", "6000"], rig.Summary());
        Assert.Single(rig.Events(EventKinds.ConfigurationPending));
        Assert.Contains(rig.Edge.Status().Warnings, warning => warning.Contains("only with a new seal", StringComparison.Ordinal));
    }

    [Fact]
    public void A_configuration_edited_in_the_database_is_not_run_and_fails_the_audit()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1));
        rig.Crash();
        rig.Sql("UPDATE eras SET configuration = replace(configuration, 'gas_nm3 * 10', 'gas_nm3 * 9')");
        rig.RunUntil(At(3));
        Assert.Equal("12000", rig.Summary("fc")[2]);
        Assert.Contains(rig.Audit().Faults, fault => fault.Where == "configuration 1");
    }

    [Fact]
    public void Without_a_seal_it_collects_and_the_hours_before_sealing_stay_unsealed()
    {
        using var rig = new EdgeRig(seal: false);
        rig.RunUntil(At(1.5));
        var hash = rig.Install(rig.Seal());
        rig.Edge.Step();
        rig.RunUntil(At(3));
        Assert.Equal(["6000 unsealed", "6000 unsealed", "6000"], rig.Summary());
        Assert.Equal([[], [], [hash]], rig.Hours().Select(hour => hour.Reported.Seals));
    }

    [Fact]
    public void An_expired_seal_still_runs_and_its_hours_are_unsealed()
    {
        using var rig = new EdgeRig(seal: false);
        rig.Install(rig.Seal(new Interval(At(0), At(1.5))));
        File.WriteAllText(rig.Folder.PlantPath, Edited);
        rig.RunUntil(At(2));
        rig.Crash();
        rig.RunUntil(At(3));
        Assert.Equal(["6000", "6000 unsealed", "6000 unsealed"], rig.Summary());
        Assert.Equal(SealState.Expired, rig.Edge.Status().Seal!.State);
    }

    [Fact]
    public void A_revocation_revises_the_hours_since_its_date()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(3));
        rig.Edge.Accept(new Revocation(Unit, RevocationKind.Seal, rig.Edge.Status().Seal!.Hash, At(1.5), "A wire seal was cut.", At(3))
            .Sign(TestParties.Central).Bytes);
        rig.RunUntil(At(4));
        Assert.Equal(["6000", "6000 unsealed", "6000 unsealed", "6000 unsealed"], rig.Summary());
        Assert.Empty(rig.Audit().Faults);
    }

    [Fact]
    public void A_seal_that_central_refuses_covers_nothing_until_central_accepts_it()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(2));
        var hash = rig.Edge.Status().Seal!.Hash;
        rig.Edge.Accept(rig.Receipt(hash, new Fault("signer", "the body is not registered.")));
        rig.Edge.Step();
        Assert.Equal(["6000 unsealed", "6000 unsealed"], rig.Summary());
        rig.Edge.Accept(rig.Receipt(hash));
        rig.Edge.Step();
        Assert.Equal(["6000", "6000"], rig.Summary());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_damaged_seal_gives_way_to_its_last_good_copy_and_that_is_logged(bool inFile)
    {
        using var rig = new EdgeRig();
        var good = File.ReadAllText(rig.Folder.SealPath);
        var forged = good.Replace("gas_nm3 * 10", "gas_nm3 * 9", StringComparison.Ordinal);
        File.WriteAllText(rig.Folder.SealPath, inFile ? forged : good);
        rig.Sql("UPDATE seals SET document = @blob", System.Text.Encoding.UTF8.GetBytes(inFile ? good : forged));
        Assert.NotEmpty(rig.Audit().Faults);
        rig.RunUntil(At(1));
        Assert.Equal(["12000"], rig.Summary("fc"));
        Assert.Single(rig.Events(EventKinds.SealDamaged));
        Assert.Empty(rig.Audit().Faults);
    }

    [Fact]
    public void With_both_copies_damaged_it_goes_on_unsealed_and_says_so_once()
    {
        using var rig = new EdgeRig();
        File.Delete(rig.Folder.SealPath);
        rig.Sql("UPDATE seals SET document = @blob", [1, 2, 3]);
        rig.RunUntil(At(2));
        Assert.Equal(["6000 unsealed", "6000 unsealed"], rig.Summary());
        Assert.Single(rig.Events(EventKinds.SealDamaged));
    }

    [Fact]
    public void Resealing_in_mid_hour_keeps_both_parts_and_names_both_seals()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.5));
        File.WriteAllText(rig.Folder.PlantPath, Edited);
        rig.Install(rig.Seal());
        rig.Clock.Advance(Duration.FromSeconds(36));
        rig.Edge.Step();
        rig.Clock.Advance(Duration.FromSeconds(24));
        rig.RunUntil(At(3));
        Assert.Equal(["6000", "8940", "12000"], rig.Summary());
        Assert.Equal([1, 2, 1], rig.Hours().Select(hour => hour.Reported.Seals.Count));
        Assert.Empty(rig.Audit().Faults);
    }

    [Fact]
    public void A_seal_takes_over_only_when_its_validity_begins()
    {
        using var rig = new EdgeRig();
        File.WriteAllText(rig.Folder.PlantPath, Edited);
        rig.Install(rig.Seal(new Interval(At(1.5), At(100))));
        rig.RunUntil(At(1.5) - Duration.FromMinutes(1));
        rig.Clock.Advance(Duration.FromMinutes(1));
        rig.Edge.Step();
        rig.RunUntil(At(3));
        Assert.Equal(["6000", "9000", "12000"], rig.Summary());
    }

    [Fact]
    public void A_seal_that_begins_just_as_the_last_expires_costs_no_hour()
    {
        using var rig = new EdgeRig(seal: false);
        rig.Install(rig.Seal(new Interval(At(0), At(2))));
        rig.RunUntil(At(1));
        var next = rig.Install(rig.Seal(new Interval(At(2), At(100))));
        rig.RunUntil(At(4));
        Assert.Equal(["6000", "6000", "6000", "6000"], rig.Summary());
        Assert.Equal([next], rig.Hours()[2].Reported.Seals);
    }

    [Fact]
    public void A_replaced_meter_costs_only_the_hours_from_its_exchange_to_the_new_seal()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.5));
        rig.Plant.Fault = reading =>
            reading.Point == "gen_kwh" ? reading with { Value = reading.Value + 500_000, Status = ReadingStatus.WrongSerial } : reading;
        rig.RunUntil(At(2.5));
        File.WriteAllText(
            rig.Folder.PlantPath, TestPlant.Yaml.Replace("register: 0, type: uint64", "register: 8, type: uint64", StringComparison.Ordinal));
        rig.Install(rig.Seal());
        rig.Edge.Step();
        rig.Plant.Mend();
        rig.Clock.Advance(Duration.FromMinutes(1));
        rig.RunUntil(At(4));
        Assert.Equal(["6000", "5900 reset:gen_kwh meter:gen_kwh", "5900 missing:gen_kwh meter:gen_kwh", "6000"], rig.Summary());
        Assert.Equal(["12000", "12000", "12000", "12000"], rig.Summary("fc"));
        Assert.Empty(rig.Audit().Faults);
    }

    [Fact]
    public void A_seal_that_is_not_fit_for_this_edge_is_refused_with_its_cause()
    {
        using var rig = new EdgeRig();
        var old = rig.Seal();
        rig.Clock.Advance(Duration.FromHours(1));
        var current = rig.Install(rig.Seal());
        void Refused(string cause, Signed<Documents.Seals.Seal> seal) =>
            Assert.Contains(cause, Assert.Throws<RefusedException>(() => rig.Install(seal)).Message, StringComparison.Ordinal);
        Refused("another edge", rig.Seal(alter: seal => seal with { EdgePublicKey = TestKeys.Rsa(2).ExportSubjectPublicKeyInfo() }));
        Refused("another edge", rig.Seal(alter: seal => seal with { Unit = "CHP-02" }));
        Refused("not a certification body", rig.Seal(body: TestParties.Unit(Unit)));
        Refused("expired", rig.Seal(new Interval(At(-5), At(0))));
        Refused("unknown key", rig.Seal(alter: seal => seal with { Configuration = seal.Configuration + "colour: red\n" }));
        Refused("older", old);
        Assert.Equal(current, rig.Edge.Status().Seal!.Hash);
    }

    [Fact]
    public void A_software_update_is_logged_and_shown_and_does_not_break_the_seal()
    {
        using var rig = new EdgeRig(seal: false);
        rig.Install(rig.Seal(alter: seal => seal with { Software = "0.9.0" }));
        rig.Sql("""INSERT INTO facts VALUES ('run', '{"software":"0.9.0","running":false}')""");
        rig.RunUntil(At(1));
        Assert.Equal(["6000"], rig.Summary());
        Assert.StartsWith("From 0.9.0 to ", Assert.Single(rig.Events(EventKinds.Software)).Detail, StringComparison.Ordinal);
        Assert.Contains("sealed with 0.9.0", StatusPage.Html(rig.Edge.Status()), StringComparison.Ordinal);
    }
}
