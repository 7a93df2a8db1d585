using System.Text;
using System.Text.Json;
using Cogeneration.Core.Calendar;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Inspect.Tests;

public sealed class DocumentTests : IDisposable
{
    readonly Desk desk = new();

    static string FileText => Encoding.UTF8.GetString(Papers.File.Bytes);

    [Theory]
    [InlineData("file")]
    [InlineData("seal")]
    [InlineData("receipt")]
    [InlineData("revocation")]
    [InlineData("heating")]
    public async Task One_changed_digit_anywhere_in_a_document_fails(string kind)
    {
        var genuine = Papers.OfKind(kind);
        (await desk.Verify(genuine)).IsVerified();

        foreach (var altered in Papers.WithOneDigitChanged(genuine, 40))
        {
            (await desk.Verify(altered)).Fails("FAILED Signatures");
        }
    }

    [Theory]
    [InlineData("41250.125", "41250.126", "altered after it was signed")]
    [InlineData("<hoursFile", "<!DOCTYPE hoursFile [<!ENTITY kwh \"1\">]><hoursFile", "a DTD or an entity is not allowed")]
    [InlineData("</hoursFile>", "", "not well-formed")]
    [InlineData("\n", "\r\n", "saved again after signing")]
    public async Task An_edited_file_fails_with_its_cause(string old, string changed, string cause) => (await VerifyText(FileText.Replace(old, changed))).Fails(cause);

    [Fact]
    public async Task A_second_signature_and_none_at_all_both_fail()
    {
        var signature = FileText[FileText.IndexOf("<Signature ", StringComparison.Ordinal)..FileText.LastIndexOf("</", StringComparison.Ordinal)];

        (await VerifyText(FileText.Replace(signature, signature + signature))).Fails("A second signature is not allowed");
        (await VerifyText(FileText.Replace(signature, ""))).Fails("is not signed");
    }

    [Fact]
    public async Task A_signature_by_xmlsec1_verifies_if_it_covers_the_whole_file_and_fails_if_it_leaves_out_the_hours()
    {
        const string LeaveOutHours = """
            <ds:Transform Algorithm="http://www.w3.org/TR/1999/REC-xpath-19991116"><ds:XPath>not(ancestor-or-self::*[local-name()='hour'])</ds:XPath></ds:Transform>
            """;
        var partial = await XmlSec.Sign(Papers.File.Bytes, Plants.Edge, XmlSec.Template.Replace("<ds:Transforms>", "<ds:Transforms>" + LeaveOutHours));
        var altered = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(partial).Replace("41250.125", "49250.125"));
        (await XmlSec.Verify(altered, TestParties.Authority.Certificate)).Ends(0);

        (await desk.Verify(altered)).Fails("may cover only part of the document");
        (await desk.Verify(await XmlSec.Sign(Papers.File.Bytes, Plants.Edge))).IsVerified();
    }

    [Fact]
    public async Task Oversized_and_deeply_nested_input_is_refused_at_a_stated_limit()
    {
        using (var sparse = File.Create(desk.Temp.PathOf("huge.xml")))
        {
            sparse.SetLength(1L << 30);
        }

        (await desk.Verify(desk.Temp.PathOf("huge.xml"))).Fails("larger than the limit of 67,108,864 bytes");
        (await VerifyText($"<a>{new string(' ', Envelope.MaxBytes)}</a>")).Fails("larger than the limit of 8,388,608 bytes");
        (await VerifyText(string.Concat(Enumerable.Repeat("<a>", 200_000)))).Fails("nested deeper than the limit of 12");
    }

    [Fact]
    public async Task A_file_of_a_foreign_authority_fails()
    {
        var foreign = Issuing.Issue(TestParties.ForeignAuthority, Plants.Edge.Key, CertificateRole.Unit, "CHP-01", TestParties.Always);

        (await desk.Verify(Papers.Interim(Papers.NewEdge(foreign)).Bytes)).Fails("foreign authority");
    }

    [Fact]
    public async Task A_file_that_another_unit_signed_fails() =>
        (await desk.Verify(Papers.File.Content.Sign(TestParties.Unit("CHP-02")).Bytes)).Fails("signed by another unit");

    [Fact]
    public async Task A_seal_of_an_unregistered_body_fails_even_if_centrals_authority_issued_its_certificate()
    {
        var stranger = Issuing.SelfSigned(TestKeys.Rsa(5), CertificateRole.Body, TestParties.Body.Certificate.Name, TestParties.Always);
        var creature = Issuing.Issue(TestParties.Authority, TestKeys.Rsa(5), CertificateRole.Body, TestParties.Body.Certificate.Name, TestParties.Always);

        (await desk.Verify(Plants.SealOf(Plants.Edge, stranger).Bytes)).Fails("unregistered body");
        (await desk.Verify(Plants.SealOf(Plants.Edge, creature).Bytes)).Fails("unregistered body");
        (await desk.Verify(Plants.SealOf(Plants.Edge, Plants.Edge).Bytes)).Fails("FAILED Signatures");
    }

    [Fact]
    public async Task A_file_is_judged_against_the_seal_and_receipt_given_with_it()
    {
        (await desk.Verify(Papers.File.Bytes)).IsVerified("not checked Seals");
        (await desk.Verify(Papers.File.Bytes, Papers.Seal.Bytes, Papers.OfKind("receipt"))).IsVerified("1 of 1 hour sealed", "passed Receipts");
        (await desk.Verify(Papers.File.Bytes, Papers.Seal.Bytes, Papers.OfKind("revocation"))).IsVerified("0 of 1 hour sealed", "wire cut");
        (await desk.Verify(Papers.OfKind("refusal"))).IsVerified("this receipt is a refusal: hour 3");
    }

    [Fact]
    public async Task The_seal_of_another_edge_covers_nothing() =>
        (await desk.Verify(Papers.Interim(Papers.NewEdge(Plants.OtherEdge)).Bytes, Papers.Seal.Bytes)).Fails("the seal named is the seal of another edge");

    [Fact]
    public async Task An_old_file_verifies_after_its_certificate_expired_and_its_key_was_revoked_and_a_later_one_does_not()
    {
        var edge = TestParties.Unit("CHP-01", validity: new Interval(Plants.SealedAt, Papers.At + Instants.Hour));
        var file = Papers.Interim(Papers.NewEdge(edge)).Bytes;
        byte[] RevokedFrom(Instant from) => new Revocation("CHP-01", RevocationKind.Key, edge.Certificate.KeyId, from, "stolen", from).Sign(TestParties.Central).Bytes;

        (await desk.Verify(file, RevokedFrom(Papers.At + Instants.Hour))).IsVerified();
        (await desk.Verify(file, RevokedFrom(Papers.At - Instants.Hour))).Fails("signed with a revoked key");
    }

    [Fact]
    public async Task A_folder_of_files_shows_a_fork_and_a_deleted_log_entry()
    {
        var edge = Papers.NewEdge();
        desk.Temp.Write("files/1.xml", Papers.Interim(edge).Bytes);
        var restored = edge with { };
        desk.Temp.Write("files/2.xml", Papers.Interim(edge, 1).Bytes);
        (await desk.Verify(desk.Temp.PathOf("files"))).IsVerified("2 plant files", "1 link");

        var fork = desk.Temp.Write("fork.xml", Papers.Interim(restored, 2).Bytes);
        (await desk.Verify(desk.Temp.PathOf("files"), fork)).Fails("the sequence forked");

        desk.Temp.Write("files/3.xml", edge.Next(null, [], file => file with { Events = [] }).Bytes);
        (await desk.Verify(desk.Temp.PathOf("files"))).Fails("entry 3 is missing");
    }

    [Fact]
    public async Task A_monthly_file_that_lacks_an_hour_fails()
    {
        var (edge, month) = (Papers.NewEdge(), new MarketMonth(2026, 3));

        Signed<HoursFile> file = edge.Next(month, [.. month.Hours().Where(start => start != Papers.Hour).Select(start => edge.Hour(start))]);

        (await desk.Verify(file.Bytes)).Fails("hour 2026-03-10T08:00:00Z: it is missing");
    }

    [Fact]
    public async Task Nothing_verifies_where_there_is_nothing_to_check_or_to_trust()
    {
        (await desk.Verify(Directory.CreateDirectory(desk.Temp.PathOf("empty")).FullName)).Fails("holds no .xml document");
        (await desk.Verify(desk.Temp.PathOf("absent.xml"))).Fails("no such file");
        (await VerifyText("")).Fails("is empty");
        (await desk.Run("verify", desk.Temp.Write("file.xml", Papers.File.Bytes))).Ends(2, "--trust");
        (await desk.Verify(desk.Temp.PathOf("file.xml"), "--jsno")).Ends(2, "unknown option '--jsno'");
        desk.TrustOnly();
        (await desk.Verify(Papers.File.Bytes)).Ends(1, "holds no certificate");
    }

    [Fact]
    public async Task Json_gives_each_finding_with_its_place()
    {
        var path = desk.Temp.Write("file.xml", FileText.Replace("41250.125", "41250.126"));

        using var json = JsonDocument.Parse((await desk.Verify(path, "--json")).Out);

        var check = json.RootElement.GetProperty("subjects")[0].GetProperty("checks")[0];
        Assert.False(json.RootElement.GetProperty("verified").GetBoolean());
        Assert.Equal(("failed", path), (check.GetProperty("outcome").GetString(), check.GetProperty("findings")[0].GetProperty("where").GetString()));
    }

    [Theory]
    [InlineData("file", "Interim file of unit CHP-01", "2026-03-10 10:00 +02:00 98")]
    [InlineData("seal", "Physical seals A-1001", "| maxGap: 5m")]
    [InlineData("receipt", "Receipt: accepted", "Sequence 1")]
    [InlineData("refusal", "Receipt: refused", "hour 3: it is missing.")]
    [InlineData("request", "Seal request of unit CHP-01", "gas 7001 7001 match")]
    [InlineData("revocation", "Revocation of a seal", "wire cut")]
    [InlineData("heating", "10.25 to 10.5", "2026-03-10 11:00 +02:00 10.5")]
    [InlineData("enrolment", "Enrolment request of unit CHP-01", "Edge key")]
    [InlineData("renewal", "Renewal request of unit CHP-01", "Edge key")]
    [InlineData("answer", "Enrolment answer for unit CHP-01", "Test authority")]
    public async Task Show_prints_every_kind_of_document(string kind, string first, string second) =>
        (await desk.Run("show", desk.Temp.Write("document.xml", Papers.OfKind(kind)), "--all")).Ends(0, first, second, "not verified");

    [Fact]
    public async Task Show_prints_a_certificates_fingerprint() =>
        (await desk.Run("show", desk.Temp.Write("body.pem", TestParties.Body.Certificate.Pem))).Ends(0, TestParties.Body.Certificate.Fingerprint);

    public void Dispose() => desk.Dispose();

    Task<Outcome> VerifyText(string text) => desk.Verify(Encoding.UTF8.GetBytes(text));
}
