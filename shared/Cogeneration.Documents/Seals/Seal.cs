using System.Xml.Linq;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Documents.Seals;

/// <summary>Annex I.1.3: a certification body's word that one edge, with this configuration, meters one unit rightly. The body is the signer.</summary>
/// <param name="EdgePublicKey">A SubjectPublicKeyInfo in DER.</param>
/// <param name="Configuration">The resolved configuration, as YAML. The edge runs this, and not what is on its disk.</param>
/// <param name="PhysicalSeals">The numbers of the wire seals and labels.</param>
/// <param name="Previous">The hash of the seal that this one replaces.</param>
public sealed record Seal(
    string Unit,
    Instant SignedAt,
    Interval Validity,
    byte[] EdgePublicKey,
    string Software,
    string Configuration,
    IReadOnlyList<MeterSerial> Serials,
    IReadOnlyList<string> PhysicalSeals,
    string? Previous = null,
    string? Inspector = null,
    string? Remarks = null) : IDocument<Seal>
{
    public static XName Root { get; } = DocumentSchema.Namespace + "seal";

    public static CertificateRole SignedBy => CertificateRole.Body;

    public static bool NamesItsSigner => true;

    /// <summary>The <see cref="Certificate.KeyId"/> of the edge.</summary>
    public string EdgeKeyId => Sha256.Of(EdgePublicKey);

    /// <summary>The seal that grants a request as it stands.</summary>
    public static Seal For(Signed<SealRequest> request, Instant now, Interval validity, IReadOnlyList<string> physicalSeals)
    {
        var asked = request.Content;
        var previous = asked.PreviousSeal is null ? null : SignedDocument.Read<Seal>(asked.PreviousSeal, "the previous seal in the request").Hash;
        return new Seal(asked.Unit, now, validity, request.Signer.PublicKey, asked.Software, asked.Configuration, asked.Serials, physicalSeals, previous);
    }

    public static Seal FromXml(XElement root)
    {
        var (from, until) = (root.Time("validFrom"), root.Time("validUntil"));
        return new Seal(
            root.Text("unit"),
            root.Time("signedAt"),
            from < until ? new Interval(from, until) : throw new FormatException("the seal's validity must end after it begins."),
            Convert.FromBase64String(root.One("edgeKey").Value),
            root.Text("software"),
            root.One("configuration").Value,
            [.. root.All("meter").Select(MeterSerial.FromXml)],
            [.. root.All("physicalSeal").Select(number => number.Value)],
            root.OptionalText("previous"),
            root.OptionalText("inspector"),
            root.All("remarks").FirstOrDefault()?.Value);
    }

    public XElement ToXml() => new(
        Root,
        Field("unit", Unit),
        Field("signedAt", SignedAt),
        Field("validFrom", Validity.Start),
        Field("validUntil", Validity.End),
        Field("software", Software),
        Field("previous", Previous),
        Field("inspector", Inspector),
        Node("edgeKey", Convert.ToBase64String(EdgePublicKey)),
        PhysicalSeals.Select(number => Node("physicalSeal", number)),
        Serials.Select(serial => serial.ToXml()),
        Remarks is null ? null : Node("remarks", Remarks.ReplaceLineEndings("\n")),
        Node("configuration", Configuration));
}
