using System.Xml.Linq;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Documents.Messages;

/// <summary>The value of the hour that begins at <paramref name="Start"/>, in the unit that the sealed configuration gives its series.</summary>
public readonly record struct HeatingValue(Instant Start, decimal Value);

/// <summary>Annex I.2.2.1: hourly lower heating values, which central passes on to a plant.</summary>
/// <param name="Series">The name of the hourly series in the plant's configuration.</param>
/// <param name="Version">Rises with each message to the unit. For any hour the highest version holds, in whatever order they arrive.</param>
public sealed record HeatingValues(string Unit, string Series, long Version, Instant SignedAt, IReadOnlyList<HeatingValue> Values) : IDocument<HeatingValues>
{
    public const int MaxValues = 9000;

    public static XName Root { get; } = DocumentSchema.Namespace + "heatingValues";

    public static CertificateRole SignedBy => CertificateRole.Central;

    public static HeatingValues FromXml(XElement root)
    {
        List<HeatingValue> values = [.. root.All("value").Select(value => new HeatingValue(value.Time("start"), (decimal)value))];
        return values.DistinctBy(value => value.Start).Count() == values.Count
            ? new HeatingValues(root.Text("unit"), root.Text("series"), root.Whole("version"), root.Time("signedAt"), values)
            : throw new FormatException("an hour has two heating values.");
    }

    public XElement ToXml() => new(
        Root,
        Field("unit", Unit),
        Field("series", Series),
        Field("version", Version),
        Field("signedAt", SignedAt),
        Values.Select(value => Node("value", Field("start", value.Start), value.Value)));
}
