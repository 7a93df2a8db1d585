using System.Security.Cryptography;
using System.Xml.Linq;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Documents.Messages;

/// <summary>An edge asks for its first certificate. It signs the request itself, which proves only that it holds the key: a person at central decides.</summary>
public sealed record EnrolmentRequest(string Unit, Instant SignedAt, string Software) : IDocument<EnrolmentRequest>
{
    public static XName Root { get; } = DocumentSchema.Namespace + "enrolmentRequest";

    public static CertificateRole SignedBy => CertificateRole.Unit;

    public static bool NamesItsSigner => true;

    /// <summary>What an edge signs requests with until it is enrolled. Nobody trusts it.</summary>
    public static Signer Provisional(RSA key, string unit, Instant now) =>
        Issuing.SelfSigned(key, CertificateRole.Unit, unit, new Interval(now - Duration.FromDays(1), now + Duration.FromDays(366)));

    public static EnrolmentRequest FromXml(XElement root) => new(root.Text("unit"), root.Time("signedAt"), root.Text("software"));

    public XElement ToXml() => new(Root, Field("unit", Unit), Field("signedAt", SignedAt), Field("software", Software));
}
