using System.Security.Cryptography;
using System.Xml.Linq;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Documents.Messages;

/// <summary>A unit's certificate, first or renewed, with the authority that the edge is to trust.</summary>
/// <param name="Request">The hash of the request that this answers, which may then leave the outbox.</param>
/// <param name="Broker">Where edges reach the broker, as <c>host:port</c>, if central's settings say.</param>
public sealed record EnrolmentAnswer(string Unit, string Request, Instant SignedAt, Certificate Certificate, Certificate Authority, string? Broker = null)
    : IDocument<EnrolmentAnswer>
{
    public static XName Root { get; } = DocumentSchema.Namespace + "enrolmentAnswer";

    public static CertificateRole SignedBy => CertificateRole.Central;

    /// <summary>
    /// The edge's signer, if the answer is genuine and for this unit and key. With no <paramref name="trust"/>, as at the first enrolment,
    /// the enclosed authority is believed: show its fingerprint, for a person to compare.
    /// </summary>
    public static Signer Accept(Signed<EnrolmentAnswer> signed, string unit, RSA key, TrustStore? trust)
    {
        var answer = signed.Content;
        trust ??= new TrustStore([answer.Authority]);
        trust.Require(signed);
        var doubt = answer.Unit != unit || answer.Certificate.Name != unit ? $"this answer is for unit {answer.Unit}, and this edge is {unit}."
            : answer.Certificate.KeyId != Signer.KeyIdOf(key) ? "this answer is for another edge's key. Send this edge's own request to central."
            : trust.Doubt(answer.Certificate, CertificateRole.Unit, answer.SignedAt);
        return doubt is null ? new Signer(key, answer.Certificate) : throw new RefusedException(signed.Envelope.Name, doubt);
    }

    public static EnrolmentAnswer FromXml(XElement root)
    {
        Certificate Read(string name) => Certificate.FromDer(Convert.FromBase64String(root.One(name).Value), name);
        return new EnrolmentAnswer(root.Text("unit"), root.Text("request"), root.Time("signedAt"), Read("certificate"), Read("authority"), root.OptionalText("broker"));
    }

    public XElement ToXml() => new(
        Root,
        Field("unit", Unit),
        Field("request", Request),
        Field("signedAt", SignedAt),
        Field("broker", Broker),
        Node("certificate", Convert.ToBase64String(Certificate.Der)),
        Node("authority", Convert.ToBase64String(Authority.Der)));
}
