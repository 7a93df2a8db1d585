using System.Text;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Inspect.Tests;

public sealed class SealingTests : IDisposable
{
    readonly Desk desk = new();

    public SealingTests()
    {
        KeyFiles.WriteKey(desk.Temp.PathOf("body.key"), TestParties.Body.Key);
        KeyFiles.WriteCertificate(desk.Temp.PathOf("body.pem"), TestParties.Body.Certificate);
    }

    string SealPath => desk.Temp.PathOf("seal.xml");

    string[] Pem => ["--cert", desk.Temp.PathOf("body.pem"), "--key", desk.Temp.PathOf("body.key")];

    Seal Written => SignedDocument.Read<Seal>(InputFile.Load(SealPath)).Content;

    [Fact]
    public async Task A_seal_holds_the_request_the_physical_seals_and_whole_Athens_days()
    {
        var request = Plants.Request(Plants.Edge);

        (await Grant(request, [.. Pem, "--physical-seal", "Σ-2", "--from", "2026-05-01", "--inspector", "inspector"])).Ends(0, "Seal of unit CHP-01");

        Assert.Equal((request.Content.Configuration, Plants.Edge.Certificate.KeyId, "inspector"), (Written.Configuration, Written.EdgeKeyId, Written.Inspector));
        Assert.Equal(["A-1", "Σ-2"], Written.PhysicalSeals);
        Assert.Equal(new Interval(Instant.FromUtc(2026, 4, 30, 21, 0), Instant.FromUtc(2027, 12, 31, 22, 0)), Written.Validity);
        (await desk.Verify(SealPath)).IsVerified();
    }

    [Fact]
    public async Task Xmlsec1_verifies_a_seal_made_with_a_new_PKCS12_key()
    {
        var (folder, password) = (desk.Temp.PathOf("keys"), desk.Temp.Write("password", Encoding.Unicode.GetBytes("\uFEFFσωστό άλογο\r\n")));
        string[] keygen = ["keygen", "--name", "Φορέας Α.Ε.", "--out", folder, "--years", "30", "--pkcs12", "--password-file", password];
        (await desk.Run(keygen)).Ends(0, "Φορέας Α.Ε.");
        var (packed, certificate) = (Path.Combine(folder, "body.p12"), KeyFiles.ReadCertificate(Path.Combine(folder, "body.pem")));
        Assert.False(KeyFiles.IsExposed(packed));
        (await desk.Run(keygen)).Ends(1, "never overwritten");

        var request = Plants.Request(Plants.Edge);
        (await Grant(request, "--cert", packed)).Ends(1, "the key needs a password");
        desk.Typed = "wrong\n";
        (await Grant(request, "--cert", packed, "--password-file", "-")).Ends(1, "the password is wrong");
        desk.Typed = "σωστό άλογο\n";
        (await Grant(request, "--cert", packed, "--password-file", "-")).Ends(0);

        (await XmlSec.Verify(await File.ReadAllBytesAsync(SealPath), certificate)).Ends(0);
    }

    [Fact]
    public async Task A_password_is_no_argument() => (await Grant(Plants.Request(Plants.Edge), [.. Pem, "--password", "secret"])).Ends(2);

    [Fact]
    public async Task A_review_names_each_changed_setting_by_its_path()
    {
        var yaml = Plants.Yaml.Replace("7001", "7002").Replace("10.4", "10.9").Replace("resolution: 0.1", "resolution: 0.1, rollover: 99999999");

        var outcome = await Review(Plants.Request(Plants.Edge, yaml, "7002", Plants.SealOf(Plants.Edge)), "--trust", desk.Trust);

        outcome.Ends(
            0,
            "differs in 3 settings",
            "changed serial read from gas 7001 7002",
            "changed meters / gas / serial 7001 7002",
            "added meters / gas / points / gas_nm3 / counter / rollover 99999999",
            "changed quantities / fc gas_nm3 * 10.4 gas_nm3 * 10.9",
            "gas 7002 7002 match");
        Assert.Equal("", outcome.Error);
    }

    [Theory]
    [InlineData("7009", "gave the serial number '7009', and the configuration demands '7001'")]
    [InlineData(null, "gave no serial number")]
    public async Task A_meter_that_is_not_the_configured_one_is_sealed_only_with_a_recorded_reason(string? read, string objection)
    {
        var request = Plants.Request(Plants.Edge, serial: read);

        (await Review(request)).Ends(1, objection);
        (await Grant(request, Pem)).Ends(1, objection, "nothing was sealed");
        Assert.False(File.Exists(SealPath));

        (await Grant(request, [.. Pem, "--despite", "meter is fitted tomorrow"])).Ends(0);
        Assert.Contains(objection, Written.Remarks);
        Assert.EndsWith("meter is fitted tomorrow", Written.Remarks);
    }

    [Fact]
    public async Task An_edge_cannot_hide_a_change_behind_a_previous_seal_of_its_own_making()
    {
        var yaml = Plants.Yaml.Replace("10.4", "9.4");
        var impostor = Issuing.SelfSigned(TestKeys.Rsa(5), CertificateRole.Body, TestParties.Body.Certificate.Name, TestParties.Always);
        var forged = Plants.SealOf(Plants.Edge, impostor, seal => seal with { Configuration = Plants.Request(Plants.Edge, yaml).Content.Configuration });
        var request = Plants.Request(Plants.Edge, yaml, previous: forged);

        (await Review(request)).Ends(0, "nothing confirms it");
        (await Review(request, "--trust", desk.Trust)).Ends(1, "unregistered body");
        (await Review(request, "--previous", desk.Temp.Write("own.xml", Plants.SealOf(Plants.Edge).Bytes))).Ends(1, "another seal than your copy", "gas_nm3 * 10.4 gas_nm3 * 9.4");
    }

    [Fact]
    public async Task The_seal_of_a_replacement_edge_links_to_the_inspectors_copy_of_the_last()
    {
        var last = Plants.SealOf(Plants.Edge);

        (await Grant(Plants.Request(Plants.OtherEdge), [.. Pem, "--previous", desk.Temp.Write("own.xml", last.Bytes)])).Ends(0, "the edge was replaced", "changed edge key");

        Assert.Equal(last.Hash, Written.Previous);
    }

    [Fact]
    public async Task An_edge_that_is_not_enrolled_can_be_reviewed_and_one_of_a_foreign_authority_is_objected_to()
    {
        var fresh = EnrolmentRequest.Provisional(TestKeys.Rsa(4), "CHP-01", Plants.SealedAt);
        var foreign = Issuing.Issue(TestParties.ForeignAuthority, TestKeys.Rsa(4), CertificateRole.Unit, "CHP-01", TestParties.Always);

        (await Review(Plants.Request(fresh), "--trust", desk.Trust)).Ends(0, "has not enrolled this edge", "| unit: CHP-01");
        (await Review(Plants.Request(foreign), "--trust", desk.Trust)).Ends(1, "foreign authority");
    }

    [Theory]
    [InlineData("unit: CHP-01", "unit: CHP-09", "it is that of unit CHP-09")]
    [InlineData("gas_nm3 * 10.4", "gas_m3 * 10.4", "gas_m3")]
    [InlineData("poll: 1m\n", "", "not written out in full")]
    public async Task A_configuration_that_is_faulty_or_not_resolved_is_not_sealed(string old, string changed, string cause)
    {
        var asked = Plants.Request(Plants.Edge).Content;

        (await Grant((asked with { Configuration = asked.Configuration.Replace(old, changed) }).Sign(Plants.Edge), Pem)).Ends(1, cause);

        Assert.False(File.Exists(SealPath));
    }

    [Theory]
    [InlineData("--from", "2028-01-01", 1, "the seal must end after")]
    [InlineData("--from", "01/02/2027", 2, "is not a date")]
    [InlineData("--from", "9999-12-31", 2, "is not a date")]
    [InlineData("--physical-seal", "A-1", 1, "more than once")]
    [InlineData("--physical-seal", " ", 1, "1 to 200 characters")]
    [InlineData("--remarks", "bell\u0007", 1, "cannot be written")]
    public async Task A_slip_in_the_ceremony_seals_nothing(string option, string value, int exitCode, string cause)
    {
        (await Grant(Plants.Request(Plants.Edge), [.. Pem, option, value])).Ends(exitCode, cause);

        Assert.False(File.Exists(SealPath));
    }

    [Fact]
    public async Task A_lapsed_certificate_seals_nothing()
    {
        var lapsed = Issuing.SelfSigned(TestParties.Body.Key, CertificateRole.Body, "Old", new Interval(TestParties.Always.Start, Plants.SealedAt));
        KeyFiles.WriteCertificate(desk.Temp.PathOf("body.pem"), lapsed.Certificate);

        (await Grant(Plants.Request(Plants.Edge), Pem)).Ends(1, "and not at 2026-04-20");
    }

    public void Dispose() => desk.Dispose();

    Task<Outcome> Review(Signed<SealRequest> request, params string[] more) => desk.Run(["review", desk.Temp.Write("request.xml", request.Bytes), .. more]);

    Task<Outcome> Grant(Signed<SealRequest> request, params string[] more) =>
        desk.Run(["seal", desk.Temp.Write("request.xml", request.Bytes), "--physical-seal", "A-1", "--until", "2027-12-31", "--out", SealPath, .. more]);
}
