using Cogeneration.Core.Faults;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;

namespace Cogeneration.EdgeStore.Audit;

/// <summary>What an audit of an edge's data folder checked and found. The folder is sound if there are no faults.</summary>
/// <param name="Notes">What could not be checked, or is worth knowing, and is no fault.</param>
/// <param name="Seals">Those whose signature holds, in order of installing.</param>
/// <param name="Hours">The closed hours; null if there are none.</param>
/// <param name="HoursRecomputed">How many of them were computed again from the stored readings.</param>
public sealed record AuditReport(
    string Unit,
    string EdgeKeyId,
    IReadOnlyList<Fault> Faults,
    IReadOnlyList<Fault> Notes,
    IReadOnlyList<EdgeEvent> Events,
    IReadOnlyList<Signed<Seal>> Seals,
    int Files,
    int Receipts,
    long Readings,
    Interval? Hours,
    int HoursRecomputed);
