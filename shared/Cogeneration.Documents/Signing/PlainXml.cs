using System.Text;
using System.Xml;
using System.Xml.Schema;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;

namespace Cogeneration.Documents.Signing;

/// <summary>
/// The part of XML that a signed document may use. It is checked in one pass before any tree is built,
/// and leaves out whatever a signature would not cover or a parser would have to expand.
/// </summary>
static class PlainXml
{
    static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    internal static XmlReader Reader(byte[] bytes) => XmlReader.Create(new MemoryStream(bytes), Settings);

    /// <summary>Returns the line on which the root element begins.</summary>
    internal static int Require(InputFile file)
    {
        var bytes = file.Bytes.AsSpan();
        var fault = bytes.Length > Envelope.MaxBytes ? $"the document is larger than the limit of {Envelope.MaxBytes:N0} bytes."
            : bytes.IsEmpty ? "the document is empty."
            : bytes.Contains((byte)0) || !System.Text.Unicode.Utf8.IsValid(bytes) ? "this is not XML in UTF-8. Send the signed file exactly as it was made."
            : bytes.Contains((byte)'\r') ? "the document has carriage returns, so it was saved again after signing. Send the original, in a zip if mail alters it."
            : bytes.IndexOf("<!DOCTYPE"u8) >= 0 || bytes.IndexOf("<!ENTITY"u8) >= 0 ? "a DTD or an entity is not allowed in a signed document."
            : HasLongTag(bytes) ? $"a tag is longer than the limit of {Envelope.MaxTagBytes:N0} bytes."
            : null;
        if (fault is not null)
        {
            throw new RefusedException(file.Name, fault);
        }

        try
        {
            using var reader = Reader(file.Bytes);
            return Walk(reader, file.Name);
        }
        catch (XmlException error)
        {
            throw new RefusedException(Place(file.Name, error.LineNumber), $"this is not well-formed XML. {XmlFields.Clean(error.Message, 300)}");
        }
    }

    internal static string Place(string name, int line) => line <= 0 ? name : name.Length == 0 ? $"line {line}" : $"{name}, line {line}";

    static int Walk(XmlReader reader, string name)
    {
        var position = (IXmlLineInfo)reader;
        var (rootLine, rootNamespace, nodes) = (0, "", 0);
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth == 0)
            {
                (rootLine, rootNamespace) = (position.LineNumber, reader.NamespaceURI);
            }

            nodes += 1 + reader.AttributeCount;
            var fault = nodes > Envelope.MaxNodes ? $"the document has more than the limit of {Envelope.MaxNodes:N0} nodes." : reader.NodeType switch
            {
                XmlNodeType.Element when reader.Depth >= Envelope.MaxDepth => $"elements are nested deeper than the limit of {Envelope.MaxDepth}.",
                XmlNodeType.Element => AttributeFault(reader, rootNamespace),
                XmlNodeType.Comment => "a comment is not allowed, because the signature would not cover it.",
                XmlNodeType.ProcessingInstruction or XmlNodeType.CDATA => "a processing instruction or CDATA section is not allowed in a signed document.",
                XmlNodeType.XmlDeclaration when reader["version"] != "1.0" || !Ascii.EqualsIgnoreCase(reader["encoding"] ?? "utf-8", "utf-8") =>
                    "the document must be XML 1.0 in UTF-8.",
                _ => null,
            };
            if (fault is not null)
            {
                throw new RefusedException(Place(name, position.LineNumber), fault);
            }
        }

        return rootLine;
    }

    // Exclusive canonicalisation drops a namespace that is declared and not used, so such a declaration could carry unsigned text.
    static string? AttributeFault(XmlReader reader, string rootNamespace)
    {
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI == "http://www.w3.org/2000/xmlns/" && reader.Value != rootNamespace
                && reader.Value is not (SignatureBlock.Namespace or XmlSchema.InstanceNamespace))
            {
                return "a namespace other than the document's own and that of XML-DSig is declared.";
            }
        }

        return null;
    }

    // The parser reads a whole tag before it reports it, and takes quadratic time over very many attributes.
    static bool HasLongTag(ReadOnlySpan<byte> bytes)
    {
        for (int open; (open = bytes.IndexOf((byte)'<')) >= 0;)
        {
            bytes = bytes[(open + 1)..];
            var end = 0;
            while (bytes[end..].IndexOfAny((byte)'>', (byte)'"', (byte)'\'') is >= 0 and var next && bytes[end += next] != '>')
            {
                var closing = bytes[(end + 1)..].IndexOf(bytes[end]);
                end = closing < 0 ? bytes.Length : end + closing + 2;
            }

            if (end > Envelope.MaxTagBytes)
            {
                return true;
            }

            if (end == bytes.Length || bytes[end] != '>')
            {
                return bytes.Length > Envelope.MaxTagBytes;
            }

            bytes = bytes[end..];
        }

        return false;
    }
}
