using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.EdgeStore;
using Cogeneration.EdgeStore.Audit;
using Cogeneration.Inspect.Showing;

namespace Cogeneration.Inspect.Verifying;

/// <summary>The audit of an edge's data folder, as checks.</summary>
static class EdgeFolderExamination
{
    public static void Examine(Examination exam, Trust trust)
    {
        var audit = Audit(exam.Path, trust.Store);
        exam.Subject = $"data folder of unit {audit.Unit}'s edge";
        exam.Note(audit.Notes);

        // The audit believes any body that the folder's certificates lead to, and so one that central made.
        var strangers = audit.Seals.Where(seal => !audit.Faults.Any(fault => fault.Where == $"seal {seal.Hash}"))
            .SelectMany(seal => trust.Doubts(seal).Select(fault => fault with { Where = $"seal {seal.Hash}" }));
        var faults = audit.Faults.Concat(strangers).ToLookup(fault => CheckOf(fault, exam.Path));
        exam.Record("Event log", $"{Say.Count(audit.Events.Count, "entry", "entries")}, chained to a head that the edge signed", faults["Event log"]);
        exam.Record("Seals", $"{Say.Count(audit.Seals.Count, "seal")} for this edge, holding the configuration that it ran", faults["Seals"]);
        exam.Record("Documents", $"{Say.Count(audit.Files, "signed file")} in one sequence, and {Say.Count(audit.Receipts, "receipt")}", faults["Documents"]);
        if (audit.HoursRecomputed > 0 || faults["Hours"].Any())
        {
            exam.Record("Hours", $"{Say.Count(audit.HoursRecomputed, "hour")} recomputed from {Say.Count(audit.Readings, "stored reading")}", faults["Hours"]);
        }
        else
        {
            exam.Skip("Hours", "no closed hour has stored readings");
        }

        exam.Sections.AddRange(EdgeSections.Of(audit));
    }

    /// <summary>The database is the plant's to edit, so a number beyond every time or quantity is a finding.</summary>
    public static AuditReport Audit(string folder, TrustStore trust)
    {
        try
        {
            return FolderAudit.Run(folder, trust);
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or OverflowException)
        {
            throw new RefusedException(new EdgeFolder(folder).DatabasePath, $"it holds a value that no edge writes, so it was edited or is damaged. {error.Message}");
        }
    }

    static string CheckOf(Fault fault, string folder) => fault.Where.Split(' ', ',') switch
    {
        ["event", "log", ..] => "Event log",
        ["seal" or "configuration", ..] => "Seals",
        ["hour" or "hours" or "readings", ..] => "Hours",
        _ => fault.Where == new EdgeFolder(folder).SealPath ? "Seals" : "Documents",
    };
}
