using System.Xml.Linq;
using Cogeneration.Core.Calendar;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Documents.Hours;

/// <summary>Annex I.2.2.1: the hourly quantities that a plant sends. Interim and monthly files share one sequence, from 1.</summary>
/// <param name="Month">Set in a monthly file, which has every hour of it. Null in an interim file, whose hours may be of any month, or none.</param>
/// <param name="Previous">The <see cref="Envelope.Hash"/> of the file before; null in the first.</param>
/// <param name="LogHead">The last event that this or an earlier file carries.</param>
/// <param name="Events">Those since the previous file's head, at most <see cref="MaxEvents"/>. The rest wait for the next file.</param>
public sealed record HoursFile(
    string Unit,
    MarketMonth? Month,
    long Sequence,
    string? Previous,
    Instant SignedAt,
    string Software,
    ChainHead LogHead,
    IReadOnlyList<EdgeEvent> Events,
    IReadOnlyList<ReportedHour> Hours) : IDocument<HoursFile>
{
    public const int MaxHours = 745;
    public const int MaxEvents = 2000;

    public static XName Root { get; } = DocumentSchema.Namespace + "hoursFile";

    public static CertificateRole SignedBy => CertificateRole.Unit;

    public bool IsMonthly => Month is not null;

    /// <summary>The hashes of all seals that its hours name.</summary>
    public IReadOnlyList<string> Seals => [.. Hours.SelectMany(hour => hour.Seals).Distinct()];

    public string FileName => FileNameOf(Unit, Sequence, Month);

    public static string FileNameOf(string unit, long sequence, MarketMonth? month) => $"{unit}-{sequence:000000}-{month?.ToString() ?? "interim"}.xml";

    public static HoursFile FromXml(XElement root) => HoursXml.Read(root);

    public XElement ToXml() => HoursXml.Write(this);
}
