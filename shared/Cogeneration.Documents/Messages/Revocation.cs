using System.Xml.Linq;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Documents.Messages;

public enum RevocationKind
{
    Seal,

    /// <summary>An edge's key, and with it every certificate for that key.</summary>
    Key,
}

/// <summary>Central's notice that a seal or a key no longer holds. It is never withdrawn; of several for one subject, the earliest time counts.</summary>
/// <param name="Subject">A seal's hash, or a <see cref="Certificate.KeyId"/>.</param>
public sealed record Revocation(string Unit, RevocationKind Kind, string Subject, Instant From, string Reason, Instant SignedAt) : IDocument<Revocation>
{
    public static XName Root { get; } = DocumentSchema.Namespace + "revocation";

    public static CertificateRole SignedBy => CertificateRole.Central;

    public static Revocation FromXml(XElement root) => new(
        root.Text("unit"), Words.Parse<RevocationKind>(root.Text("kind")), root.Text("subject"), root.Time("from"), root.One("reason").Value, root.Time("signedAt"));

    public XElement ToXml() => new(
        Root,
        Field("unit", Unit),
        Field("kind", Kind.ToWord()),
        Field("subject", Subject),
        Field("from", From),
        Field("signedAt", SignedAt),
        Node("reason", Clean(Reason, 1000)));
}
