using System.Xml.Linq;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Documents.Hours;

/// <summary>A seal's hash is written once, and hours name it by its place in that list.</summary>
static class HoursXml
{
    static readonly XName Quantity = DocumentSchema.Namespace + "q";

    internal static XElement Write(HoursFile file)
    {
        var seals = file.Seals.ToList();
        return new XElement(
            HoursFile.Root,
            Field("unit", file.Unit),
            Field("kind", file.IsMonthly ? "monthly" : "interim"),
            Field("month", file.Month?.ToString()),
            Field("sequence", file.Sequence),
            Field("previous", file.Previous),
            Field("signedAt", file.SignedAt),
            Field("software", file.Software),
            seals.Select(hash => Node("seal", Field("hash", hash))),
            Node("logHead", Field("sequence", file.LogHead.Sequence), Field("hash", file.LogHead.Hash)),
            file.Events.Select(entry =>
                Node("event", Field("sequence", entry.Sequence), Field("at", entry.At), Field("kind", entry.Kind), Field("hash", entry.Hash), entry.Detail)),
            file.Hours.Select(hour => Node(
                "hour",
                Field("start", hour.Start),
                Field("seals", Spaced(hour.Seals.Select(hash => seals.IndexOf(hash) + 1))),
                Field("readings", hour.ReadingsDigest),
                hour.Hour.Quantities.Select(quantity => new XElement(
                    Quantity, Field("name", quantity.Name), Field("ok", quantity.Reliable), Field("why", Spaced(quantity.Reasons.Select(Escaped))), quantity.Kwh)))));
    }

    internal static HoursFile Read(XElement root)
    {
        var month = root.OptionalText("month");
        if ((root.Text("kind") == "monthly") != (month is not null))
        {
            throw new FormatException("a monthly file names its month, and an interim file does not.");
        }

        var seals = root.All("seal").Select(seal => seal.Text("hash")).ToList();
        var head = root.One("logHead");
        return new HoursFile(
            root.Text("unit"),
            month is null ? null : MarketMonth.Parse(month),
            root.Whole("sequence"),
            root.OptionalText("previous"),
            root.Time("signedAt"),
            root.Text("software"),
            new ChainHead(head.Whole("sequence"), head.Text("hash")),
            [.. root.All("event").Select(entry => new EdgeEvent(entry.Whole("sequence"), entry.Time("at"), entry.Text("kind"), entry.Value, entry.Text("hash")))],
            [.. root.All("hour").Select(hour => ReadHour(hour, seals))]);
    }

    static ReportedHour ReadHour(XElement hour, List<string> seals)
    {
        string Seal(string place) => seals.ElementAtOrDefault(System.Xml.XmlConvert.ToInt32(place) - 1)
            ?? throw new FormatException($"the hour {hour.Text("start")} names seal {place}, and the file lists {seals.Count}.");

        SecondaryQuantity[] quantities =
            [.. hour.Elements().Select(q => new SecondaryQuantity(q.Text("name"), (decimal)q, (bool)q.Attribute("ok")!, Array.ConvertAll(Words(q, "why"), ReadReason)))];
        return new ReportedHour(new SecondaryHour(hour.Time("start"), quantities), Array.ConvertAll(Words(hour, "seals"), Seal), hour.OptionalText("readings"));
    }

    static string Escaped(Reason reason) => reason.ToString().Replace("%", "%25", StringComparison.Ordinal).Replace(" ", "%20", StringComparison.Ordinal);

    static Reason ReadReason(string word) =>
        Reason.TryParse(word.Replace("%20", " ", StringComparison.Ordinal).Replace("%25", "%", StringComparison.Ordinal), out var reason)
            ? reason
            : throw new FormatException($"'{word}' is not a known reason.");

    static string? Spaced<T>(IEnumerable<T> items) => string.Join(' ', items) is { Length: > 0 } text ? text : null;

    static string[] Words(XElement element, string name) => element.OptionalText(name)?.Split([' ', '\t', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries) ?? [];
}
