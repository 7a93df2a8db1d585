using System.Xml.Linq;
using System.Xml.Schema;
using Cogeneration.Core.Calendar;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using static Cogeneration.Documents.Signing.XmlFields;

namespace Cogeneration.Evidence;

/// <summary>A member of the bundle, with the SHA-256 of its bytes.</summary>
public sealed record Member(string Name, string Sha256);

/// <summary>A run, and the signed documents that it was settled from, each by its <see cref="Envelope.Hash"/>.</summary>
/// <param name="At">When its inputs were frozen.</param>
/// <param name="File">The plant's monthly file.</param>
/// <param name="Previous">The run that was last issued for the same month, where the bundle holds it.</param>
public sealed record RunLinks(string Id, MarketMonth Month, Instant At, string File, IReadOnlyList<string> Seals, IReadOnlyList<string> Revocations, string? Previous = null);

/// <summary>Central's signed list of everything in an evidence bundle.</summary>
/// <param name="Runs">First the run whose statement the bundle proves, then those behind its earlier amount and its corrections.</param>
public sealed record Manifest(string Unit, Instant SignedAt, string Software, IReadOnlyList<RunLinks> Runs, IReadOnlyList<Member> Members) : IDocument<Manifest>
{
    public const string FileName = "manifest.xml";

    static readonly XNamespace Namespace = "urn:cogeneration:evidence:1";

    public static XName Root { get; } = Namespace + "manifest";

    public static CertificateRole SignedBy => CertificateRole.Central;

    public static bool NamesItsSigner => true;

    public static XmlSchemaSet Schema { get; } = CompileSchema();

    public static Manifest FromXml(XElement root) => new(
        root.Text("unit"),
        root.Time("signedAt"),
        root.Text("software"),
        [.. root.Elements(Namespace + "run").Select(ReadRun)],
        [.. root.Elements(Namespace + "member").Select(member => new Member(member.Text("name"), member.Text("sha256")))]);

    public XElement ToXml() => new(
        Root,
        Field("unit", Unit),
        Field("signedAt", SignedAt),
        Field("software", Software),
        Runs.Select(WriteRun),
        Members.Select(member => new XElement(Namespace + "member", Field("name", member.Name), Field("sha256", member.Sha256))));

    static RunLinks ReadRun(XElement run) => new(
        run.Text("id"),
        MarketMonth.TryParse(run.Text("month"), out var month) ? month : throw new FormatException($"'{run.Text("month")}' is not a month."),
        run.Time("at"),
        run.Text("file"),
        [.. run.Elements(Namespace + "seal").Select(seal => seal.Value)],
        [.. run.Elements(Namespace + "revocation").Select(revocation => revocation.Value)],
        run.OptionalText("previous"));

    static XElement WriteRun(RunLinks run) => new(
        Namespace + "run",
        Field("id", run.Id),
        Field("month", run.Month.ToString()),
        Field("at", run.At),
        Field("file", run.File),
        Field("previous", run.Previous),
        run.Seals.Select(seal => new XElement(Namespace + "seal", seal)),
        run.Revocations.Select(revocation => new XElement(Namespace + "revocation", revocation)));

    static XmlSchemaSet CompileSchema()
    {
        using var xsd = new StreamReader(typeof(Manifest).Assembly.GetManifestResourceStream("evidence-1.xsd")!);
        return DocumentSchema.Compile(xsd.ReadToEnd());
    }
}
