using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Broker;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Intake;
using static Cogeneration.Operations.Tests.Intake.IntakeRig;

namespace Cogeneration.Operations.Tests.Intake;

public class EnrolmentTests
{
    [Fact]
    public void Only_an_administrator_enrols_and_only_a_registered_unit_with_a_key_of_its_own()
    {
        using var rig = new IntakeRig();
        string Refusal(string unit, int key) => Assert.Throws<RefusedException>(() => rig.Central.Enrol(unit, TestKeys.Rsa(key))).Message;

        Assert.Contains("no unit 'CHP-2' in the registry", Refusal("CHP-2", 5), StringComparison.Ordinal);
        rig.Central.Register("CHP-2");
        Assert.Contains("enrolled for unit CHP-1", Refusal("CHP-2", 4), StringComparison.Ordinal);
        Assert.Contains("already has an edge", Refusal("CHP-1", 5), StringComparison.Ordinal);
        var request = rig.Central.Request("CHP-2", TestKeys.Rsa(5));
        Assert.Throws<ForbiddenException>(() => Enrolments.Enrol(rig.Central, TestCentral.Clerk, request));

        Assert.Equal(Enrolments.Enrol(rig.Central, TestCentral.Admin, request).Bytes, Enrolments.Enrol(rig.Central, TestCentral.Admin, request).Bytes);
        Assert.Equal(rig.Central.Now + Duration.FromDays(730), Assert.Single(Enrolments.Certificates(rig.Central, TestCentral.ProducerOf("CHP-2"))).ValidUntil);
    }

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void A_certificate_is_renewed_over_the_link_and_the_seal_and_old_files_still_hold(Store store)
    {
        using var rig = new IntakeRig(store);
        var edge = rig.Edge;
        rig.Wait(Duration.FromMinutes(1));
        edge.Signer = rig.Central.Enrol("CHP-1", TestKeys.Rsa(4), lifetime: Duration.FromDays(30)).Signer;
        var trust = CertificateAuthority.Of(rig.Central).Trust;
        Assert.False(RenewalRequest.IsDue(edge.Signer.Certificate, rig.Central.Now));
        rig.Wait(Duration.FromDays(21));
        Assert.True(RenewalRequest.IsDue(edge.Signer.Certificate, rig.Central.Now));
        var (old, request) = (edge.Interim(), new RenewalRequest("CHP-1", rig.Central.Now).Sign(edge.Signer));

        var answers = Exchange.Handle(rig.Central, Topics.ToCentral("CHP-1"), request.Bytes);
        Assert.Equal(answers.Select(answer => answer.Payload), Exchange.Handle(rig.Central, Topics.ToCentral("CHP-1"), request.Bytes).Select(answer => answer.Payload));
        edge.Signer = EnrolmentAnswer.Accept(SignedDocument.Read<EnrolmentAnswer>(answers[1].Payload), "CHP-1", TestKeys.Rsa(4), trust);
        rig.Wait(Duration.FromDays(60));

        rig.Deliver(trust.Require(SignedDocument.Read<HoursFile>(old.Bytes)), edge.Monthly(March));
        Assert.Empty(rig.Month!.Unsealed);
        Assert.Equal((FindingKind.LapsedSigner, old.Hash), Assert.Single(rig.Findings.Select(finding => (finding.Kind, finding.Document))));
    }

    [Fact]
    public void An_expired_certificate_signs_nothing_new_and_is_renewed_only_by_an_administrator()
    {
        using var rig = new IntakeRig();
        rig.Wait(Duration.FromMinutes(1));
        var edge = rig.Central.Enrol("CHP-1", TestKeys.Rsa(4), lifetime: Duration.FromDays(30));
        rig.Wait(Duration.FromDays(31));
        var (file, request) = (edge.Interim(), new RenewalRequest("CHP-1", rig.Central.Now).Sign(edge.Signer));

        AssertRefused("and not at 2026-05-10", rig.Send(file));
        AssertRefused("has expired", rig.Send(request));
        Assert.True(rig.Upload(request.Bytes, TestCentral.Admin).Accepted);

        var answer = SignedDocument.Read<EnrolmentAnswer>(Assert.Single(PlantMessages.Waiting(rig.Central, TestCentral.Admin, "CHP-1")));
        rig.Deliver(file.Content.Sign(EnrolmentAnswer.Accept(answer, "CHP-1", TestKeys.Rsa(4), trust: null)));
    }

    [Fact]
    public void A_certificate_that_a_restored_database_has_forgotten_still_serves_its_enrolled_key_and_no_other()
    {
        using var rig = new IntakeRig();
        var authority = new Signer(TestKeys.Rsa(0), CertificateAuthority.Of(rig.Central).Certificate);
        Signer Forgotten(int key) => Issuing.Issue(authority, TestKeys.Rsa(key), CertificateRole.Unit, "CHP-1", authority.Certificate.Validity);
        var file = rig.Edge.Interim().Content;

        AssertRefused("is not enrolled", rig.Send(file.Sign(Forgotten(5))));
        rig.Deliver(file.Sign(Forgotten(4)));
    }

    [Fact]
    public void A_revoked_key_delivers_nothing_and_what_it_signed_before_still_stands()
    {
        using var rig = new IntakeRig();
        var (monthly, undelivered) = (rig.Edge.Monthly(March), rig.Edge.Interim());
        rig.Deliver(monthly);
        rig.Wait(Duration.FromHours(1));

        Revocations.RevokeKey(rig.Central, TestCentral.Admin, "CHP-1", "stolen");

        AssertRefused("revoked", rig.Send(undelivered));
        AssertRefused("revoked", rig.Upload(undelivered.Bytes, TestCentral.ProducerOf("CHP-1")));
        AssertRefused("revoked", rig.Upload(rig.Edge.Interim().Bytes));
        AssertRefused("revoked", rig.Upload(new RenewalRequest("CHP-1", March.Start).Sign(rig.Edge.Signer).Bytes, TestCentral.Admin));
        Assert.Throws<RefusedException>(() => rig.Central.Enrol("CHP-1", TestKeys.Rsa(4)));
        Assert.True(rig.Upload(undelivered.Bytes).Accepted);
        CertificateAuthority.Of(rig.Central).Trust.Require(SignedDocument.Read<HoursFile>(SignedStore.Download(rig.Central, TestCentral.Clerk, monthly.Hash)));
        Assert.Equal((0, true), (rig.Month!.Unsealed.Count, rig.Overview.KeyRevoked));

        Revocations.RevokeKey(rig.Central, TestCentral.Admin, "CHP-1", "stolen earlier than was thought", March.End - Duration.FromHours(10));
        Assert.Equal(10, rig.Month.Unsealed.Count);
    }

    [Fact]
    public void A_replaced_edge_starts_its_own_sequence_needs_its_own_seal_and_is_sent_the_heating_values_again()
    {
        using var rig = new IntakeRig();
        rig.Deliver(rig.Edge.Interim(), rig.Edge.Monthly(March, 100));
        PlantMessages.SendHeatingValues(rig.Central, "CHP-1", "lhv", [new(March.Start, 10.4m)]);
        var values = SignedDocument.Read<HeatingValues>(Exchange.Waiting(rig.Central, "CHP-1")[0].Payload);
        Exchange.Handle(rig.Central, Topics.Seen("CHP-1"), Encoding.ASCII.GetBytes(values.Hash));
        Assert.Empty(Exchange.Waiting(rig.Central, "CHP-1"));

        var edge = rig.Central.Enrol("CHP-1", TestKeys.Rsa(5), "board failed") with { Seals = rig.Edge.Seals };
        rig.Deliver(edge.Monthly(March, 900));

        Assert.Equal((900, SealGap.AnotherEdge), (rig.SettledKwh, rig.Month!.Unsealed[March.Start]));
        Assert.Equal(values.Bytes, Exchange.Waiting(rig.Central, "CHP-1")[0].Payload);
        AssertRefused("revoked", rig.Send(rig.Edge.Interim()));
    }

    [Fact]
    public void Keys_that_are_missing_or_of_another_installation_are_reported_and_never_made_anew()
    {
        using var rig = new IntakeRig();
        var authority = rig.Central.PathOf("trust", "authority.pem");
        string Refusal() => Assert.Throws<RefusedException>(() => CertificateAuthority.Check(rig.Test.Reopen())).Message;

        Assert.Empty(CertificateAuthority.Check(rig.Test.Reopen()));
        File.Delete(rig.Central.PathOf("keys", "authority.key"));
        Assert.Contains("authority.key: the file is missing", Refusal(), StringComparison.Ordinal);
        File.WriteAllText(authority, TestParties.ForeignAuthority.Certificate.Pem);
        Assert.Contains("do not belong to this database", Refusal(), StringComparison.Ordinal);
        Assert.Throws<RefusedException>(() => rig.Central.WithAuthority());
        Assert.False(File.Exists(rig.Central.PathOf("keys", "authority.key")));
    }
}
