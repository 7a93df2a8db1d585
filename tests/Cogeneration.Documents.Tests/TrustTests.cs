using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Tests.Samples;

namespace Cogeneration.Documents.Tests;

public class TrustTests
{
    [Fact]
    public void A_certificate_from_a_foreign_authority_of_the_same_name_is_refused()
    {
        var stranger = Issuing.Issue(TestParties.ForeignAuthority, TestKeys.Rsa(4), CertificateRole.Unit, "CHP-1", TestParties.Always);
        Refused("foreign authority", () => Verify<HoursFile>(Interim(stranger).Bytes));
        Refused("foreign authority", () => Verify<HoursFile>(Interim(new Signer(stranger.Key, stranger.Certificate, [TestParties.ForeignAuthority.Certificate])).Bytes));
    }

    [Fact]
    public void A_unit_can_sign_neither_a_receipt_nor_its_own_seal_nor_a_certificate()
    {
        var unit = TestParties.Unit("CHP-1");
        var minted = Issuing.Issue(unit, TestKeys.Rsa(3), CertificateRole.Body, "Friendly body", TestParties.Always);

        Refused("needs the role 'central'", () => Verify<Receipt>(new Receipt("CHP-1", Interim().Hash, 1, Now, [], []).Sign(unit).Bytes));
        Refused("needs the role 'body'", () => Verify<Seal>(Edge().Seal(March.Start, March.End, unit).Bytes));
        Refused("not trusted", () => Verify<Seal>(Edge().Seal(March.Start, March.End, new Signer(minted.Key, minted.Certificate, [unit.Certificate])).Bytes));
    }

    [Fact]
    public void The_issuer_of_a_body_vouches_for_seals_and_for_nothing_else()
    {
        var root = CommercialIssuer("Root", 0, null);
        var issuer = CommercialIssuer("Issuing", 1, root);
        var body = Issuing.Issue(issuer, TestKeys.Rsa(3), CertificateRole.Body, "Body", TestParties.Always);
        var seal = Edge().Seal(March.Start, March.End, new Signer(body.Key, body.Certificate, [issuer.Certificate]));
        var unit = Issuing.Issue(issuer, TestKeys.Rsa(4), CertificateRole.Unit, "CHP-1", TestParties.Always);

        Assert.All([root, issuer, body], trusted => new TrustStore([trusted.Certificate]).Require(seal));
        Refused("not central's authority", () => new TrustStore([root.Certificate, issuer.Certificate]).Require(Interim(unit)));
    }

    [Fact]
    public void Naming_a_trusted_issuer_without_its_signature_is_refused()
    {
        var issuer = CommercialIssuer("Issuing", 1, CommercialIssuer("Root", 0, null));
        var genuine = Issuing.Issue(issuer, TestKeys.Rsa(3), CertificateRole.Body, "Body", TestParties.Always).Certificate.Der;
        genuine[^1] ^= 1;
        var seal = Edge().Seal(March.Start, March.End, new Signer(TestKeys.Rsa(3), Certificate.FromDer(genuine), [issuer.Certificate]));

        Refused("not trusted", () => new TrustStore([issuer.Certificate]).Require(seal));
    }

    [Fact]
    public void A_file_verifies_after_its_certificate_expired_unless_it_was_signed_after_that()
    {
        Verify<HoursFile>(Interim(TestParties.Unit("CHP-1", validity: new Interval(March.Start, Now + Duration.FromDays(1)))).Bytes);
        Refused("and not at 2026-04-01T06:00:00Z", () => Verify<HoursFile>(Interim(TestParties.Unit("CHP-1", validity: March.Interval)).Bytes));
    }

    [Fact]
    public void A_file_from_a_clock_that_fell_behind_its_certificate_verifies() =>
        Assert.Equal(Now, Verify<HoursFile>(Interim(TestParties.Unit("CHP-1", validity: new Interval(Now + Duration.FromDays(14), TestParties.Always.End))).Bytes).Content.SignedAt);

    [Fact]
    public void Only_a_server_of_our_authority_is_accepted_as_the_broker()
    {
        X509Certificate Server(Signer authority) => Issuing.Issue(authority, TestKeys.Rsa(2), CertificateRole.Server, "broker", TestParties.Always, "localhost").Certificate.X509;

        Assert.True(TestParties.Trust.AcceptsServer(Server(TestParties.Authority), Now));
        Assert.False(TestParties.Trust.AcceptsServer(Server(TestParties.ForeignAuthority), Now));
        Assert.False(TestParties.Trust.AcceptsServer(TestParties.Unit("CHP-2").Certificate.X509, Now));
        Assert.False(TestParties.Trust.AcceptsServer(null, Now));
    }

    [Fact]
    public void An_edge_takes_only_an_answer_for_its_own_key_from_the_authority_that_it_knows()
    {
        var answer = new EnrolmentAnswer("CHP-1", Interim().Hash, Now, TestParties.Unit("CHP-1").Certificate, TestParties.Authority.Certificate).Sign(TestParties.Central);

        Assert.Equal(answer.Content.Certificate, EnrolmentAnswer.Accept(answer, "CHP-1", TestKeys.Rsa(4), trust: null).Certificate);
        Refused("another edge's key", () => EnrolmentAnswer.Accept(answer, "CHP-1", TestKeys.Rsa(3), trust: null));
        Refused("is for unit CHP-1", () => EnrolmentAnswer.Accept(answer, "CHP-2", TestKeys.Rsa(4), trust: null));
        Refused("foreign authority", () => EnrolmentAnswer.Accept(answer, "CHP-1", TestKeys.Rsa(4), new TrustStore([TestParties.ForeignAuthority.Certificate])));
    }

    [Fact]
    public void A_signer_is_read_from_every_usual_form_and_keys_are_written_for_their_owner_alone()
    {
        using var temp = new TempFolder();
        var body = TestParties.Body;
        KeyFiles.WriteKey(temp.PathOf("body.key"), body.Key);
        KeyFiles.WritePkcs12(temp.PathOf("body.p12"), body, "secret");
        var encrypted = body.Key.ExportEncryptedPkcs8PrivateKeyPem("secret", new PbeParameters(PbeEncryptionAlgorithm.Aes256Cbc, HashAlgorithmName.SHA256, 10));
        Signer[] read =
        [
            KeyFiles.ReadSigner(temp.PathOf("body.p12"), password: "secret"),
            KeyFiles.ReadSigner(temp.Write("body.der", body.Certificate.Der), temp.PathOf("body.key")),
            KeyFiles.ReadSigner(temp.Write("notepad.pem", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(body.Certificate.Pem.ReplaceLineEndings("\r\n"))]), temp.PathOf("body.key")),
            KeyFiles.ReadSigner(temp.Write("both.pem", $"Bag Attributes\n{encrypted}\n{body.Certificate.Pem}"), password: "secret"),
        ];

        Assert.All(read, signer => Verify<Seal>(Edge().Seal(March.Start, March.End, signer).Bytes));
        Assert.False(KeyFiles.IsExposed(temp.PathOf("body.key")) || KeyFiles.IsExposed(temp.PathOf("body.p12")));
        Refused("password is wrong", () => KeyFiles.ReadSigner(temp.PathOf("body.p12"), password: "guess"));
        Refused("Give its password", () => KeyFiles.ReadSigner(temp.PathOf("both.pem")));
        Refused("belongs to the key", () => KeyFiles.ReadSigner(temp.Write("other.pem", TestParties.Central.Certificate.Pem), temp.PathOf("body.key")));
        Refused("no private key", () => KeyFiles.ReadSigner(temp.PathOf("other.pem")));
    }

    [Fact]
    public void A_trust_folder_that_is_absent_empty_or_damaged_is_reported()
    {
        using var temp = new TempFolder();
        Refused("no such folder", () => TrustStore.Load(temp.PathOf("absent")));
        temp.Write("notes.txt", "not a certificate");
        Refused("holds no certificate", () => TrustStore.Load(temp.Root));
        temp.Write("both.PEM", TestParties.Authority.Certificate.Pem + TestParties.Body.Certificate.Pem);
        Assert.Equal(TestParties.Trust.Certificates, TrustStore.Load(temp.Root).Certificates);
        temp.Write("cut.pem", TestParties.Central.Certificate.Pem[..200]);
        Refused("cut.pem: there is no certificate", () => TrustStore.Load(temp.Root));
    }

    static Signer CommercialIssuer(string name, int key, Signer? parent)
    {
        var request = new CertificateRequest($"CN={name}", TestKeys.Rsa(key), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        var generator = X509SignatureGenerator.CreateForRSA(parent?.Key ?? TestKeys.Rsa(key), RSASignaturePadding.Pkcs1);
        var (from, until) = (TestParties.Always.Start.ToDateTimeOffset(), TestParties.Always.End.ToDateTimeOffset());
        using var made = request.Create(parent?.Certificate.X509.SubjectName ?? request.SubjectName, generator, from, until, [1]);
        return new Signer(TestKeys.Rsa(key), Certificate.FromDer(made.RawData));
    }
}
