using System.Xml.Linq;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Documents.Seals;

/// <summary>Annex I.1.3: what an edge asks a certification body to seal. The key to be sealed is the one that signs the request.</summary>
/// <param name="Configuration">The resolved configuration, as YAML.</param>
/// <param name="PreviousSeal">The whole file of the seal that the edge now holds, so that the inspector can be shown the difference.</param>
public sealed record SealRequest(string Unit, Instant SignedAt, string Software, string Configuration, IReadOnlyList<MeterSerial> Serials, byte[]? PreviousSeal)
    : IDocument<SealRequest>
{
    public static XName Root { get; } = DocumentSchema.Namespace + "sealRequest";

    public static CertificateRole SignedBy => CertificateRole.Unit;

    public static bool NamesItsSigner => true;

    public static SealRequest FromXml(XElement root) => new(
        root.Text("unit"),
        root.Time("signedAt"),
        root.Text("software"),
        root.One("configuration").Value,
        [.. root.All("meter").Select(MeterSerial.FromXml)],
        root.All("previousSeal").Select(seal => Convert.FromBase64String(seal.Value)).FirstOrDefault());

    public XElement ToXml() => new(
        Root,
        Field("unit", Unit),
        Field("signedAt", SignedAt),
        Field("software", Software),
        Serials.Select(serial => serial.ToXml()),
        Node("configuration", Configuration),
        PreviousSeal is null ? null : Node("previousSeal", Convert.ToBase64String(PreviousSeal)));
}
