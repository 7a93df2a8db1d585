using System.Security.Cryptography.Xml;
using System.Text;
using System.Xml;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Documents.Tests;

public class CanonicalXmlTests
{
    static readonly string[] Texts = ["", " ", "\n", "\t", "x", "ω", "\U0001F525", "&amp;", "&lt;", ">", "&quot;", "&apos;", "&#9;", "&#10;", "&#13;", "&#x41;"];
    static readonly string[] Attributes = ["b", "a", "B", "ω", "p:a", "q:b", "p:c", "xml:lang"];
    static readonly string[] Declarations = ["", "", " xmlns='urn:2'", " xmlns='urn:3'", " xmlns:p='urn:3'", " xmlns:q='urn:0'", " xmlns:unused='urn:4'"];

    [Fact]
    public void Random_documents_come_out_as_the_frameworks_transform_writes_them()
    {
        for (var seed = 0; seed < 1000; seed++)
        {
            var text = $"<?xml version='1.0'?>\n<root xmlns:q='urn:1' xmlns:p='urn:2' >{Element(new Random(seed), depth: 3)}</root >\n";
            var document = new XmlDocument { PreserveWhitespace = true };
            document.Load(XmlReader.Create(new StringReader(text)));
            var transform = new XmlDsigExcC14NTransform();
            transform.LoadInput(document);

            Assert.Equal(Samples.TextOf(((MemoryStream)transform.GetOutput(typeof(Stream))).ToArray()), Samples.TextOf(new CanonicalXml(Encoding.UTF8.GetBytes(text)).Bytes));
        }
    }

    [Fact]
    public void The_frameworks_SignedXml_verifies_what_we_sign()
    {
        var file = Samples.Interim();
        var document = new XmlDocument { PreserveWhitespace = true };
        document.Load(XmlReader.Create(new MemoryStream(file.Bytes)));
        var signed = new SignedXml(document);
        signed.LoadXml((XmlElement)document.DocumentElement!.LastChild!);

        Assert.True(signed.CheckSignature(file.Signer.X509, verifySignatureOnly: true));
    }

    static string Element(Random random, int depth)
    {
        string Text() => string.Concat(random.GetItems(Texts, random.Next(4)));
        var name = random.GetItems(["e", "p:e", "q:f"], 1)[0];
        var attributes = random.GetItems(Attributes, random.Next(5)).Distinct().Select(attribute => $"  {attribute} = '{Text()}'");
        var start = $"<{name}{string.Concat(attributes)}{Declarations[random.Next(Declarations.Length)]}";
        return depth == 0 || random.Next(5) == 0
            ? $"{start}/>"
            : $"{start}>{Text()}{string.Concat(Enumerable.Range(0, random.Next(3)).Select(_ => Element(random, depth - 1) + Text()))}</{name}>";
    }
}
