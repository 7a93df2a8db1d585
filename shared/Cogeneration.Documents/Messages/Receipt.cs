using System.Xml.Linq;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Documents.Messages;

/// <summary>Central's answer to a file or a seal. An acceptance is final; a refusal may be followed by an acceptance once its cause is mended.</summary>
/// <param name="Unit">Null where central could not tell whose document it was.</param>
/// <param name="Document">
/// The <see cref="Envelope.Hash"/> of what is answered. Where the signature did not hold it is the hash of the bytes received,
/// so that a copy damaged on the way clears nothing from an outbox.
/// </param>
/// <param name="Sequence">That of an hours file.</param>
/// <param name="Faults">Why it is refused; none if it is accepted.</param>
/// <param name="Notes">What central noticed and did not refuse it for.</param>
public sealed record Receipt(string? Unit, string Document, long? Sequence, Instant SignedAt, IReadOnlyList<Fault> Faults, IReadOnlyList<Fault> Notes)
    : IDocument<Receipt>
{
    public static XName Root { get; } = DocumentSchema.Namespace + "receipt";

    public static CertificateRole SignedBy => CertificateRole.Central;

    public bool Accepted => Faults.Count == 0;

    public static Receipt FromXml(XElement root)
    {
        List<Fault> Read(string name) => [.. root.All(name).Select(fault => new Fault(fault.OptionalText("where") ?? "", fault.Value))];
        var receipt = new Receipt(root.OptionalText("unit"), root.Text("document"), (long?)root.Attribute("sequence"), root.Time("signedAt"), Read("fault"), Read("note"));
        return receipt.Accepted == (root.Text("outcome") == "accepted") ? receipt : throw new FormatException("a receipt lists faults if it refuses, and only then.");
    }

    public XElement ToXml() => new(
        Root,
        Field("unit", Unit),
        Field("document", Document),
        Field("sequence", Sequence),
        Field("outcome", Accepted ? "accepted" : "refused"),
        Field("signedAt", SignedAt),
        Faults.Select(fault => Write("fault", fault)),
        Notes.Select(note => Write("note", note)));

    static XElement Write(string name, Fault fault) => Node(name, Field("where", fault.Where.Length == 0 ? null : Clean(fault.Where, 200)), Clean(fault.Message, 1000));
}
