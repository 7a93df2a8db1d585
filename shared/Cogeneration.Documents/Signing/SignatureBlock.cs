using System.Security.Cryptography.Xml;
using System.Xml;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;

namespace Cogeneration.Documents.Signing;

/// <summary>
/// The one form of XML-DSig that we write and accept: a single enveloped signature at the end of the root, one reference to the whole document,
/// exclusive canonicalisation, RSA with SHA-256, and nothing beside it but certificates. The general standard lets a signature cover any part.
/// </summary>
sealed record SignatureBlock(byte[] SignedInfo, byte[] Digest, byte[] Value, IReadOnlyList<Certificate> Certificates)
{
    internal const string Namespace = SignedXml.XmlDsigNamespaceUrl;

    const int MostCertificates = 5;

    /// <summary>Already in canonical form, so these are the bytes to sign.</summary>
    internal static string SignedInfoFor(byte[] digest) =>
        $"""<SignedInfo xmlns="{Namespace}"><CanonicalizationMethod Algorithm="{SignedXml.XmlDsigExcC14NTransformUrl}"></CanonicalizationMethod>"""
        + $"""<SignatureMethod Algorithm="{SignedXml.XmlDsigRSASHA256Url}"></SignatureMethod><Reference URI=""><Transforms>"""
        + $"""<Transform Algorithm="{SignedXml.XmlDsigEnvelopedSignatureTransformUrl}"></Transform>"""
        + $"""<Transform Algorithm="{SignedXml.XmlDsigExcC14NTransformUrl}"></Transform></Transforms>"""
        + $"""<DigestMethod Algorithm="{SignedXml.XmlDsigSHA256Url}"></DigestMethod>"""
        + $"<DigestValue>{Convert.ToBase64String(digest)}</DigestValue></Reference></SignedInfo>";

    internal static string Write(string signedInfo, byte[] value, IEnumerable<Certificate> certificates) =>
        $"<Signature xmlns=\"{Namespace}\">{signedInfo}\n<SignatureValue>{Convert.ToBase64String(value)}</SignatureValue>\n<KeyInfo><X509Data>"
        + string.Concat(certificates.Select(certificate => $"<X509Certificate>{Convert.ToBase64String(certificate.Der)}</X509Certificate>"))
        + "</X509Data></KeyInfo></Signature>";

    internal static SignatureBlock Find(CanonicalXml document, string name)
    {
        try
        {
            return document switch
            {
                { Signature: null } => throw new FormatException("the document is not signed."),
                { SignatureCount: > 1 } => throw new FormatException($"the document has {document.SignatureCount} signatures. A second signature is not allowed."),
                { SignatureIsLast: false } => throw new FormatException("the signature must be the last element inside the root."),
                _ => Read(document.Signature, name),
            };
        }
        catch (FormatException error)
        {
            throw new RefusedException(name, error.Message);
        }
    }

    static SignatureBlock Read(XmlElement signature, string name)
    {
        if (signature.GetElementsByTagName("Reference", Namespace).Cast<XmlElement>().ToList() is not [var reference]
            || reference.GetAttributeNode("URI")?.Value != ""
            || reference.GetElementsByTagName("Transform", Namespace).Cast<XmlElement>().Select(step => step.GetAttribute("Algorithm")).ToList()
                is not [SignedXml.XmlDsigEnvelopedSignatureTransformUrl, SignedXml.XmlDsigExcC14NTransformUrl])
        {
            throw new FormatException("the signature may cover only part of the document. It must have one reference, with URI=\"\", "
                + "and exactly the enveloped-signature and exclusive canonicalisation transforms.");
        }

        var parts = Children(signature, "SignedInfo", "SignatureValue", "KeyInfo");
        var info = Children(parts[0], "CanonicalizationMethod", "SignatureMethod", "Reference");
        var digest = Children(info[2], "Transforms", "DigestMethod", "DigestValue");
        Array.ForEach(Children(digest[0], "Transform", "Transform"), transform => Children(transform));
        RequireAlgorithm(info[0], SignedXml.XmlDsigExcC14NTransformUrl);
        RequireAlgorithm(info[1], SignedXml.XmlDsigRSASHA256Url);
        RequireAlgorithm(digest[1], SignedXml.XmlDsigSHA256Url);

        var data = Children(parts[2], "X509Data")[0];
        var count = Math.Clamp(data.ChildNodes.OfType<XmlElement>().Count(), 1, MostCertificates);
        var certificates = Children(data, [.. Enumerable.Repeat("X509Certificate", count)]).Select(element => Certificate.FromDer(Base64(element), name));
        return new SignatureBlock(Canonical(parts[0]), Base64(digest[2]), Base64(parts[1]), [.. certificates]);
    }

    static byte[] Canonical(XmlElement signedInfo)
    {
        // Writing the element out declares the namespaces that it inherits.
        var alone = new XmlDocument { PreserveWhitespace = true, XmlResolver = null };
        alone.LoadXml(signedInfo.OuterXml);
        var transform = new XmlDsigExcC14NTransform();
        transform.LoadInput(alone);
        using var output = (MemoryStream)transform.GetOutput(typeof(Stream));
        return output.ToArray();
    }

    static void RequireAlgorithm(XmlElement element, string algorithm)
    {
        if (element.GetAttribute("Algorithm") != algorithm)
        {
            throw new FormatException($"the signature's {element.LocalName} must be {algorithm}.");
        }

        Children(element);
    }

    static XmlElement[] Children(XmlElement parent, params string[] names)
    {
        RequireNoOtherAttribute(parent);
        var nodes = parent.ChildNodes.Cast<XmlNode>().Where(node => node is not XmlWhitespace).ToList();
        return nodes.All(node => node is XmlElement { NamespaceURI: Namespace }) && nodes.Select(node => node.LocalName).SequenceEqual(names)
            ? [.. nodes.Cast<XmlElement>()]
            : throw new FormatException($"the signature's {parent.LocalName} must hold {(names.Length == 0 ? "nothing" : $"exactly {string.Join(", ", names)}")}.");
    }

    static void RequireNoOtherAttribute(XmlElement element)
    {
        var allowed = element.LocalName == "Reference" ? "URI" : element.LocalName == "Transform" || element.LocalName.EndsWith("Method", StringComparison.Ordinal) ? "Algorithm" : "";
        if (element.Attributes.Cast<XmlAttribute>().Any(attribute => attribute.Name != allowed && attribute.Name != "xmlns" && attribute.Prefix != "xmlns"))
        {
            throw new FormatException($"the signature's {element.LocalName} has an attribute that is not allowed.");
        }
    }

    /// <summary>The last character of base64 has spare bits. They must be zero, or that character could be changed unnoticed.</summary>
    static byte[] Base64(XmlElement element)
    {
        RequireNoOtherAttribute(element);
        var text = string.Concat(element.InnerText.Split([' ', '\n', '\t']));
        var bytes = new byte[text.Length];
        return !element.ChildNodes.OfType<XmlElement>().Any() && Convert.TryFromBase64String(text, bytes, out var length) && length > 0
            && Convert.ToBase64String(bytes, 0, length) == text
            ? bytes[..length]
            : throw new FormatException($"the signature's {element.LocalName} is empty or was altered.");
    }
}
