using Cogeneration.EdgeStore.Audit;

namespace Cogeneration.Inspect.Showing;

static class EdgeSections
{
    public static IEnumerable<Section> Of(AuditReport audit, bool inFull = false) =>
    [
        new Section(
            $"Edge of unit {audit.Unit}",
            new Facts(
                ("Edge key", audit.EdgeKeyId),
                ("Closed hours", audit.Hours is { } hours && hours.Start < hours.End ? Say.Span(hours) : "none"),
                ("Stored readings", Say.Number(audit.Readings, 0)),
                ("Signed files", Say.Number(audit.Files, 0)),
                ("Receipts", Say.Number(audit.Receipts, 0)),
                ("Log head", audit.Events is [.., var last] ? $"entry {last.Sequence}, {last.Hash}" : "none"))),
        .. audit.Seals.SkipLast(1).Select(SealSections.Summary),
        .. audit.Seals.TakeLast(1).SelectMany(SealSections.Outline),
        .. HourSections.Events(audit.Events, inFull),
    ];
}
