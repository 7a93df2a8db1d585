using System.Buffers;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Cogeneration.Documents.Signing;

/// <summary>
/// A document in Exclusive XML Canonicalization 1.0, with its signatures taken out, made in one pass. It serves only what <see cref="PlainXml"/> admits.
/// The framework's transform builds two trees on the way and costs ten times as much; the tests hold this to its output.
/// </summary>
sealed class CanonicalXml
{
    static readonly SearchValues<char> EscapedInText = SearchValues.Create("&<>\r");
    static readonly SearchValues<char> EscapedInAttribute = SearchValues.Create("&<\"\t\n\r");

    readonly ArrayBufferWriter<byte> output;
    readonly List<(int Depth, string Prefix, string Uri)> declared = [(-1, "", ""), (-1, "xml", XNamespace.Xml.NamespaceName)];
    readonly List<(string Uri, string LocalName, string Name, string Value)> attributes = [];
    readonly List<(string Prefix, string Uri)> used = [];

    public CanonicalXml(byte[] document)
    {
        output = new ArrayBufferWriter<byte>(document.Length + 256);
        using var reader = PlainXml.Reader(document);
        reader.MoveToContent();
        (Root, NamedSigner) = (XName.Get(reader.LocalName, reader.NamespaceURI), reader[Envelope.SignerAttribute]);
        while (!reader.EOF)
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "Signature", NamespaceURI: SignatureBlock.Namespace })
            {
                SignatureIsLast = reader.Depth == 1;
                if (++SignatureCount == 1)
                {
                    Signature = (XmlElement)new XmlDocument { PreserveWhitespace = true, XmlResolver = null }.ReadNode(reader)!;
                }
                else
                {
                    reader.Skip();
                }

                continue;
            }

            SignatureIsLast &= reader.NodeType != XmlNodeType.Element;
            WriteNode(reader);
            reader.Read();
        }

        Bytes = output.WrittenSpan.ToArray();
    }

    public byte[] Bytes { get; }

    public XName Root { get; }

    public string? NamedSigner { get; }

    /// <summary>The first, at whatever depth.</summary>
    public XmlElement? Signature { get; }

    public int SignatureCount { get; }

    /// <summary>Whether the last signature is a child of the root, with no element after it.</summary>
    public bool SignatureIsLast { get; }

    void WriteNode(XmlReader reader)
    {
        if (reader.NodeType == XmlNodeType.Element)
        {
            WriteStart(reader);
        }

        if (reader.NodeType == XmlNodeType.EndElement || reader.IsEmptyElement)
        {
            Write("</", reader.Name, ">");
            while (declared[^1].Depth == reader.Depth)
            {
                declared.RemoveAt(declared.Count - 1);
            }
        }
        else if (reader is { NodeType: XmlNodeType.Text or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace, Depth: > 0 })
        {
            WriteEscaped(reader.Value, EscapedInText);
        }
    }

    /// <summary>A namespace is declared where its prefix is used and no written ancestor has it. Declarations come first, by prefix; then attributes, by namespace and name.</summary>
    void WriteStart(XmlReader reader)
    {
        attributes.Clear();
        used.Clear();
        used.Add((reader.Prefix, reader.NamespaceURI));
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI != XNamespace.Xmlns.NamespaceName)
            {
                attributes.Add((reader.NamespaceURI, reader.LocalName, reader.Name, reader.Value));
                if (reader.Prefix.Length > 0)
                {
                    used.Add((reader.Prefix, reader.NamespaceURI));
                }
            }
        }

        reader.MoveToElement();
        used.Sort((a, b) => string.CompareOrdinal(a.Prefix, b.Prefix));
        attributes.Sort((a, b) => a.Uri == b.Uri ? string.CompareOrdinal(a.LocalName, b.LocalName) : string.CompareOrdinal(a.Uri, b.Uri));
        Write("<", reader.Name);
        foreach (var (prefix, uri) in used)
        {
            if (declared.FindLast(known => known.Prefix == prefix).Uri != uri)
            {
                declared.Add((reader.Depth, prefix, uri));
                WriteAttribute(prefix.Length == 0 ? "xmlns" : $"xmlns:{prefix}", uri);
            }
        }

        foreach (var attribute in attributes)
        {
            WriteAttribute(attribute.Name, attribute.Value);
        }

        Write(">");
    }

    void WriteAttribute(string name, string value)
    {
        Write(" ", name, "=\"");
        WriteEscaped(value, EscapedInAttribute);
        Write("\"");
    }

    void WriteEscaped(ReadOnlySpan<char> text, SearchValues<char> escaped)
    {
        for (int at; (at = text.IndexOfAny(escaped)) >= 0; text = text[(at + 1)..])
        {
            Encoding.UTF8.GetBytes(text[..at], output);
            Write(text[at] switch { '&' => "&amp;", '<' => "&lt;", '>' => "&gt;", '"' => "&quot;", '\t' => "&#x9;", '\n' => "&#xA;", _ => "&#xD;" });
        }

        Encoding.UTF8.GetBytes(text, output);
    }

    void Write(params ReadOnlySpan<string> texts)
    {
        foreach (var text in texts)
        {
            Encoding.UTF8.GetBytes(text, output);
        }
    }
}
