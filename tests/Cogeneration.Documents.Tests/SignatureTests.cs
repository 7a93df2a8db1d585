using System.Text;
using System.Text.RegularExpressions;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using CsCheck;
using static Cogeneration.Documents.Tests.Samples;

namespace Cogeneration.Documents.Tests;

public class SignatureTests
{
    static readonly string Good = TextOf(Interim().Bytes);

    [Fact]
    public void Any_changed_digit_of_a_file_is_refused_in_its_certificate_too() => EveryDigitMatters(Interim().Bytes, bytes => Verify<HoursFile>(bytes));

    [Fact]
    public void Any_changed_digit_of_a_seal_is_refused_even_by_a_reader_who_trusts_no_body() =>
        EveryDigitMatters(Edge().Seal(March.Start, March.End).Bytes, bytes => SignedDocument.Read<Seal>(bytes));

    [Fact]
    public async Task Any_changed_digit_is_refused_where_the_issuer_travels_with_the_signature()
    {
        var unit = TestParties.Unit("CHP-1");
        var bytes = await XmlSec.Sign(Interim().Bytes, new Signer(unit.Key, unit.Certificate, [TestParties.Authority.Certificate]));
        EveryDigitMatters(bytes, changed => Verify<HoursFile>(changed));
    }

    [Fact]
    public void The_spare_bits_of_base64_cannot_be_changed()
    {
        var last = Good.IndexOf("==</SignatureValue>", StringComparison.Ordinal) - 1;
        Refused("SignatureValue is empty or was altered", Good[..last] + (char)(Good[last] + 1) + Good[(last + 1)..]);
    }

    [Theory]
    [InlineData("41250.125", "41250.126", "altered after it was signed")]
    [InlineData("<logHead", "<!-- 1 --><logHead", "line 3: a comment is not allowed")]
    [InlineData("</hoursFile>", "</hoursFile><!-- 1 -->", "a comment is not allowed")]
    [InlineData("<hoursFile", "<?xml-stylesheet href=\"a.xsl\"?><hoursFile", "processing instruction")]
    [InlineData("<hoursFile", "<!DOCTYPE hoursFile [<!ENTITY a \"b\">]><hoursFile", "a DTD or an entity")]
    [InlineData("<hoursFile", "<!DOCTYPE hoursFile SYSTEM \"absent.dtd\"><hoursFile", "a DTD or an entity")]
    [InlineData("no answer", "&answer;", "not well-formed")]
    [InlineData("\n", "\r\n", "carriage returns")]
    [InlineData("utf-8", "iso-8859-1", "UTF-8")]
    [InlineData("<logHead", "<logHead xmlns:note=\"urn:paid:1\"", "a namespace other than")]
    [InlineData("</KeyInfo>", "</KeyInfo><Object>1</Object>", "must hold exactly")]
    [InlineData("<X509Data>", "<KeyName>1</KeyName><X509Data>", "must hold exactly")]
    [InlineData("<KeyInfo>", "<KeyInfo Id=\"a1\">", "an attribute that is not allowed")]
    [InlineData("</Signature>", "</Signature><hour start=\"2026-03-02T00:00:00Z\"/>", "must be the last element")]
    [InlineData("</Signature>", "</Signature>1", "altered after it was signed")]
    [InlineData("</Signature></hoursFile>", "", "not well-formed")]
    public void Nothing_can_be_added_beside_what_is_signed(string old, string replacement, string cause) => Refused(cause, Good.Replace(old, replacement, StringComparison.Ordinal));

    [Fact]
    public void An_unsigned_file_is_refused() => Refused("not signed", Regex.Replace(Good, "(?s)<Signature .*</Signature>", ""));

    [Fact]
    public void A_signature_hidden_inside_an_hour_is_refused() => Refused("must be the last element", Regex.Replace(Good, "(?s)</hour>(\n<Signature .*</Signature>)", "$1</hour>"));

    [Fact]
    public void A_second_signature_is_refused() => Refused("A second signature", Regex.Replace(Good, "(?s)<Signature .*</Signature>", "$0$0"));

    [Fact]
    public async Task A_valid_signature_over_part_of_a_file_is_refused()
    {
        const string Enveloped = "#enveloped-signature\"/>";
        const string WithoutHours = """
            <ds:Transform Algorithm="http://www.w3.org/TR/1999/REC-xpath-19991116"><ds:XPath>not(ancestor-or-self::*[local-name()='hour'])</ds:XPath></ds:Transform>
            """;
        var partly = await XmlSec.Sign(Interim().Bytes, TestParties.Unit("CHP-1"), XmlSec.Template.Replace(Enveloped, Enveloped + WithoutHours, StringComparison.Ordinal));
        var forged = TextOf(partly).Replace("41250.125", "91250.125", StringComparison.Ordinal);

        Assert.Equal(0, (await XmlSec.Verify(Encoding.UTF8.GetBytes(forged), TestParties.Authority.Certificate)).ExitCode);
        Refused("only part of the document", forged);
        Refused("only part of the document", Good.Replace("URI=\"\"", "URI=\"#hour\"", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_valid_signature_with_a_weaker_algorithm_is_refused()
    {
        var template = XmlSec.Template.Replace("2001/04/xmldsig-more#rsa-sha256", "2000/09/xmldsig#rsa-sha1", StringComparison.Ordinal);
        Refused("SignatureMethod must be", TextOf(await XmlSec.Sign(Interim().Bytes, TestParties.Unit("CHP-1"), template)));
    }

    [Fact]
    public void A_document_beyond_a_limit_is_refused_with_the_limit()
    {
        Refused("limit of 8,388,608 bytes", Good + new string(' ', Envelope.MaxBytes));
        Refused("deeper than the limit of 12", string.Concat(Enumerable.Repeat("<a>", 1_000_000)));
        Refused("limit of 500,000 nodes", $"<a>{string.Concat(Enumerable.Repeat("<b/>", 600_000))}</a>");
        Refused("limit of 16,384 bytes", $"<a {string.Concat(Enumerable.Range(0, 100_000).Select(i => $"a{i}='>' "))}/>");
        Refused("limit of 16,384 bytes", $"<a {string.Concat(Enumerable.Range(0, 100_000).Select(i => $"a{i}=\"\" "))}");
        Refused("empty", "");
    }

    [Fact]
    public void Random_damage_is_refused_or_leaves_the_content_as_it_was()
    {
        var file = Interim();
        var random = new PCG(1, 20260301);
        for (var i = 0; i < 3000; i++)
        {
            var (at, cut, added) = Gen.Select(Gen.Int[0, file.Bytes.Length - 9], Gen.Int[0, 8], Gen.Char["<>/\"'=&;#:! \n0aZ\u00e9"].Array[0, 3]).Generate(random, null, out _);
            byte[] damaged = [.. file.Bytes[..at], .. Encoding.UTF8.GetBytes(added), .. file.Bytes[(at + cut)..]];
            Assert.Equal(file.Hash, new FaultList().Gather(() => Verify<HoursFile>(damaged))?.Hash ?? file.Hash);
        }
    }

    [Fact]
    public async Task Xmlsec1_verifies_our_files_seals_and_receipts_and_refuses_a_changed_one()
    {
        const string Awkward = "Ωμέγα <b> & \"quotes\" 'and' \t tabs ]]> \U0001F525\n";
        var edge = Edge();
        var seal = (edge.Seal(March.Start, March.End).Content with { Configuration = Awkward, Inspector = Awkward }).Sign(TestParties.Body);
        var monthly = edge.Monthly(March);
        var receipt = new Receipt("CHP-1", monthly.Hash, 1, Now, [new Fault(Awkward, Awkward)], []).Sign(TestParties.Central);

        Assert.Equal(Awkward, Verify<Seal>(seal.Bytes).Content.Inspector);
        foreach (var (bytes, trusted) in new[] { (monthly.Bytes, TestParties.Authority), (receipt.Bytes, TestParties.Authority), (seal.Bytes, TestParties.Body) })
        {
            var outcome = await XmlSec.Verify(bytes, trusted.Certificate);
            Assert.True(outcome.ExitCode == 0, outcome.Error);
            Assert.NotEqual(0, (await XmlSec.Verify(bytes, TestParties.ForeignAuthority.Certificate)).ExitCode);
            var changed = Encoding.UTF8.GetBytes(TextOf(bytes).Replace("CHP-1", "CHP-2", StringComparison.Ordinal));
            Assert.NotEqual(0, (await XmlSec.Verify(changed, trusted.Certificate)).ExitCode);
        }
    }

    [Fact]
    public async Task A_file_that_xmlsec1_signed_verifies_and_has_the_same_hash()
    {
        var ours = Edge().Monthly(March);
        var theirs = Verify<HoursFile>(await XmlSec.Sign(ours.Bytes, TestParties.Unit("CHP-1")));

        Assert.NotEqual(ours.Bytes, theirs.Bytes);
        Assert.Equal(ours.Hash, theirs.Hash);
        Assert.Equal(ours.Content.Hours, theirs.Content.Hours);
    }

    [Fact]
    public void A_signed_file_that_departs_from_the_schema_is_refused_with_each_line()
    {
        var xml = Interim().Content.ToXml();
        xml.SetAttributeValue("sequence", "0");
        xml.Descendants().First(element => element.Name.LocalName == "q").Value = new string('9', 40);
        var bytes = Envelope.Sign(xml, TestParties.Unit("CHP-1")).Bytes;

        var faults = Assert.Throws<RefusedException>(() => Verify<HoursFile>(bytes)).Faults;

        Assert.Equal(["file.xml, line 2", "file.xml, line 5"], faults.Select(fault => fault.Where));
    }

    [Fact]
    public void One_kind_of_document_is_not_taken_for_another() => Refused("expected a document of the kind 'seal'", () => Envelope.Open(new InputFile("a", Interim().Bytes)).As<Seal>());

    static void EveryDigitMatters(byte[] bytes, Func<byte[], object> verify)
    {
        verify(bytes);
        var digits = Enumerable.Range(0, bytes.Length).Where(at => char.IsAsciiDigit((char)bytes[at])).ToList();
        Assert.True(digits.Count > 300);
        foreach (var at in digits)
        {
            var changed = (byte[])bytes.Clone();
            changed[at] = (byte)('0' + ((bytes[at] - '0' + 1 + (at % 9)) % 10));
            Assert.True(new FaultList().Gather(() => verify(changed)) is null, $"Accepted with byte {at} changed: {TextOf(changed)}");
        }
    }
}
