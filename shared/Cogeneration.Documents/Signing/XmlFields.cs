using System.Text;
using System.Xml.Linq;
using Cogeneration.Core.Calendar;
using NodaTime.Text;

namespace Cogeneration.Documents.Signing;

/// <summary>Writing and reading the fields of a document. The readers rely on the schema having passed.</summary>
public static class XmlFields
{
    /// <summary>No attribute at all for null.</summary>
    public static XAttribute? Field(string name, object? value) =>
        value is null ? null : new XAttribute(name, value is Instant time ? time.ToUtcText() : value);

    public static string Text(this XElement element, string name) => element.Attribute(name)!.Value;

    public static string? OptionalText(this XElement element, string name) => element.Attribute(name)?.Value;

    public static long Whole(this XElement element, string name) => (long)element.Attribute(name)!;

    public static Instant Time(this XElement element, string name) =>
        InstantPattern.ExtendedIso.Parse(element.Text(name).Trim()) is { Success: true } parsed
            ? parsed.Value
            : throw new FormatException($"'{element.Text(name)}' is not a time. Write it as 2026-03-10T08:00:00Z.");

    /// <summary>Free text as one printable line of bounded length, which XML and every database carry unchanged.</summary>
    public static string Clean(string text, int maxLength)
    {
        var clean = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (clean.Length + rune.Utf16SequenceLength > maxLength)
            {
                break;
            }

            clean.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString());
        }

        return clean.ToString().Trim();
    }

    internal static XElement Node(string name, params object?[] content) => new(DocumentSchema.Namespace + name, content);

    internal static IEnumerable<XElement> All(this XElement parent, string name) => parent.Elements(DocumentSchema.Namespace + name);

    internal static XElement One(this XElement parent, string name) => parent.Element(DocumentSchema.Namespace + name)!;
}
