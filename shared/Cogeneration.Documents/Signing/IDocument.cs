using System.Xml.Linq;
using System.Xml.Schema;
using Cogeneration.Documents.Keys;

namespace Cogeneration.Documents.Signing;

/// <summary>A kind of signed document: a record, and the XML that it travels as.</summary>
public interface IDocument<TSelf>
    where TSelf : IDocument<TSelf>
{
    static abstract XName Root { get; }

    static abstract CertificateRole SignedBy { get; }

    /// <summary>Its root must end with <c>xs:any</c> for the XML-DSig namespace, with <c>minOccurs="0"</c>.</summary>
    static virtual XmlSchemaSet Schema => DocumentSchema.Compiled;

    /// <summary>
    /// XML-DSig leaves the embedded certificates unsigned. Where a reader may have no authority to check them against,
    /// the root's <c>signer</c> attribute holds their hash.
    /// </summary>
    static virtual bool NamesItsSigner => false;

    /// <summary>By the signer's own clock.</summary>
    Instant SignedAt { get; }

    /// <summary>The element has passed the schema. May throw <see cref="FormatException"/> for what a schema cannot say.</summary>
    static abstract TSelf FromXml(XElement root);

    XElement ToXml();
}
