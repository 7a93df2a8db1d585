using System.Xml.Linq;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Documents.Messages;

/// <summary>An edge asks for a new certificate for the same key, so that its seal still holds. The answer is an <see cref="EnrolmentAnswer"/>.</summary>
public sealed record RenewalRequest(string Unit, Instant SignedAt) : IDocument<RenewalRequest>
{
    public static XName Root { get; } = DocumentSchema.Namespace + "renewalRequest";

    public static CertificateRole SignedBy => CertificateRole.Unit;

    /// <summary>In the last third of a certificate's life.</summary>
    public static bool IsDue(Certificate certificate, Instant now) => now >= certificate.Validity.End - (certificate.Validity.Duration / 3);

    public static RenewalRequest FromXml(XElement root) => new(root.Text("unit"), root.Time("signedAt"));

    public XElement ToXml() => new(Root, Field("unit", Unit), Field("signedAt", SignedAt));
}
