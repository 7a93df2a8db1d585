using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Operations.Tests.Registry;

public class RegistryTests
{
    [Theory]
    [InlineData("094014201", true)]
    [InlineData("090000045", true)]
    [InlineData("094014210", false)]
    [InlineData("94014201", false)]
    [InlineData("000000000", false)]
    public void A_tax_number_is_checked_by_its_last_digit(string number, bool valid) => Assert.Equal(valid, CheckDigits.IsTaxNumber(number));

    [Theory]
    [InlineData("GR1601101250000000012300695", true)]
    [InlineData("GB82WEST12345698765432", true)]
    [InlineData("GR1601101250000000012300659", false)]
    [InlineData("GR16", false)]
    public void An_iban_is_checked_modulo_97(string iban, bool valid) => Assert.Equal(valid, CheckDigits.IsIban(iban));

    [Theory]
    [InlineData("10YGR-HTSO-----Y", true)]
    [InlineData("10YBE----------2", true)]
    [InlineData("10YGR-HTOS-----Y", false)]
    public void An_eic_is_checked_by_its_last_character(string eic, bool valid) => Assert.Equal(valid, CheckDigits.IsEic(eic));

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void The_registry_written_as_a_file_enters_again_as_no_change(Store store)
    {
        using var test = new TestCentral(store).WithExamples();
        test.Enter(test.Entry<Producer>("EXAMPLE-ENERGY") with { Name = "null", Address = "=1+1: <b> # Οδός" });
        var entries = Registries.Everything(test.Central, TestCentral.Clerk).Entries;

        var outcomes = RegistryFile.Enter(test.Central, TestCentral.Clerk, [File(RegistryFile.Write(entries.Select(recorded => recorded.Entry!)))]);

        Assert.Equal(entries.Select(_ => EntryChange.Unchanged), outcomes.Select(outcome => outcome.Change));
        Assert.Empty(Registrar.Warnings(test.Central, TestCentral.Clerk, outcomes));
    }

    [Fact]
    public void A_file_is_refused_with_every_fault_and_its_line_and_nothing_is_stored()
    {
        using var test = new TestCentral();
        var text = SavedText.Decode(RegistryFile.Example("dispatchable"))
            .Replace("999999907", "999999908").Replace("technology: combined-cycle", "technology: combined-cycl")
                .Replace("eurPerMwh: 150", "eurPerMWh: 150");

        var refusal = Assert.Throws<RefusedException>(() => RegistryFile.Enter(test.Central, TestCentral.Clerk, [File(text)]));

        Assert.Contains("line 7, producers[1].taxNumber: '999999908' is not a tax number", refusal.Message);
        Assert.Contains("Did you mean 'combined-cycle'?", refusal.Message);
        Assert.Contains("Did you mean 'eurPerMwh'?", refusal.Message);
        Assert.DoesNotContain("there is no unit", refusal.Message);
        Assert.Empty(Registries.Everything(test.Central, TestCentral.Clerk).Entries);
    }

    [Theory]
    [InlineData(1253, "Ενέργεια Α.Ε.", true)]
    [InlineData(1252, "Société Énergie", false)]
    [InlineData(1251, "Тагу Мутабе", false)]
    public void A_name_in_the_greek_code_page_is_read_and_one_in_another_is_never_garbled(int codePage, string name, bool read)
    {
        using var test = new TestCentral();
        var text = SavedText.Decode(RegistryFile.Example("engine")).Replace("Example Greenhouses S.A.", name);
        var faults = new FaultList();

        faults.Gather(() => RegistryFile.Enter(
            test.Central, TestCentral.Clerk, [new("a.yaml", CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text))]));

        Assert.Equal(read ? [] : ["a.yaml, line 5"], faults.ToList().Select(fault => fault.Where));
        Assert.Equal(read ? [name] : [], Registries.Current(test.Central).All<Producer>("EXAMPLE-GREENHOUSES").Select(producer => producer.Name));
    }

    [Fact]
    public void A_typed_entry_passes_the_same_checks_with_faults_by_key()
    {
        using var test = new TestCentral().WithExamples();
        var unit = test.Entry<Unit>("CHP-02") with { Code = "chp-02", Producer = "EXAMPLE-GREENHOUSE", InstalledMw = 0, Name = "two\nlines" };

        var refusal = Assert.Throws<RefusedException>(() => test.Enter(unit));

        Assert.Equal(["code", "installedMw", "name", "producer"], refusal.Faults.Select(fault => fault.Where).Order());
    }

    [Fact]
    public void A_later_entry_takes_over_a_correction_replaces_and_a_withdrawal_undoes()
    {
        using var test = new TestCentral().WithExamples();
        var april = new Tariff { Unit = "CHP-01", From = new LocalDate(2026, 4, 1), EurPerMwh = 160 };
        decimal TariffOn(int month) =>
            Registries.OfUnit(test.Central, TestCentral.Clerk, "CHP-01").On<Tariff>("CHP-01", new LocalDate(2026, month, 1))!.Figure();

        test.Enter(april);
        var outcome = Assert.Single(Registrar.Enter(test.Central, TestCentral.Clerk, april with { EurPerMwh = 161 }));
        Assert.Equal((EntryChange.Replaced, "eurPerMwh", 150, 161), (outcome.Change, Assert.Single(outcome.Keys), TariffOn(3), TariffOn(4)));

        Registrar.Withdraw(
            test.Central, TestCentral.Clerk, Registries.History(test.Central, TestCentral.Clerk, "CHP-01")[^1].Id, "Meant for another unit");
        Assert.Equal(150, TariffOn(4));
        Assert.Equal(4, Registries.History(test.Central, TestCentral.Clerk, "CHP-01").Count(recorded => recorded.Kind == EntryKind.Tariff));
    }

    [Fact]
    public void A_body_is_known_by_its_certificate_while_it_is_registered_and_its_key_is_never_stored()
    {
        using var test = new TestCentral().WithExamples();
        var key = TestKeys.Rsa(0);
        var certificate = Issuing.SelfSigned(key, CertificateRole.Body, "Body", new Interval(test.Central.Now, test.Central.Now + Duration.FromDays(9))).Certificate;
        var lastDay = new LocalDate(2026, 6, 30);

        test.Enter(test.Entry<CertificationBody>("EXAMPLE-BODY") with { Until = lastDay, Certificates = [key.ExportPkcs8PrivateKeyPem() + "\n" + certificate.Pem] });

        Assert.Equal([certificate.Pem], test.Central.Database.Read(sql => Registries.BodyOn(sql, certificate.Fingerprint, lastDay))!.Certificates);
        Assert.Null(test.Central.Database.Read(sql => Registries.BodyOn(sql, certificate.Fingerprint, lastDay.PlusDays(1))));
    }

    [Fact]
    public void A_producer_sees_only_its_own_units_and_enters_nothing()
    {
        using var test = new TestCentral().WithExamples();
        var producer = TestCentral.ProducerOf([.. Registries.UnitsOfProducer(test.Central, "EXAMPLE-GREENHOUSES")]);

        Assert.Equal(["CHP-02"], Registries.Units(test.Central, producer).Select(unit => unit.Code));
        Assert.DoesNotContain(
            Registries.OfUnit(test.Central, producer, "CHP-02").Entries, recorded => recorded.Subject is "CHP-01" or "EXAMPLE-ENERGY");
        Assert.Throws<NotFoundException>(() => Registries.OfUnit(test.Central, producer, "CHP-01"));
        Assert.Throws<ForbiddenException>(() => Registries.Everything(test.Central, producer));
        Assert.Throws<ForbiddenException>(() => Registrar.Enter(test.Central, producer, test.Entry<Tariff>("CHP-02") with { EurPerMwh = 999 }));
    }

    static InputFile File(string text) => new("registry.yaml", Encoding.UTF8.GetBytes(text));
}
