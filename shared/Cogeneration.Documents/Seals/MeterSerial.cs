using System.Xml.Linq;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Documents.Seals;

/// <summary>The serial number that a meter gave when the seal was requested; null if it has none or did not answer.</summary>
public sealed record MeterSerial(string Meter, string? Serial)
{
    internal static MeterSerial FromXml(XElement element) => new(element.Text("name"), element.OptionalText("serial"));

    internal XElement ToXml() => Node("meter", Field("name", Meter), Field("serial", Serial is null ? null : Clean(Serial, 200)));
}
