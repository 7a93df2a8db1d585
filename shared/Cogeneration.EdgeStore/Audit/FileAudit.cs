using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Files;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.EdgeStore.Readings;

namespace Cogeneration.EdgeStore.Audit;

/// <summary>The signed files form one chain, and say what the stored log and hours say.</summary>
sealed class FileAudit(EdgeDatabase database, Eras eras, TrustStore trust, List<EdgeEvent> events, FaultList faults, FaultList notes)
{
    readonly Dictionary<Instant, ReportedHour> reported = [];

    public int Count { get; private set; }

    public FileAudit Run()
    {
        var heads = events.Select(entry => entry.Head).Append(ChainHead.Empty).ToHashSet();
        Signed<HoursFile>? previous = null;
        foreach (var stored in database.AllOutgoing().Where(document => document.Kind is OutgoingKind.Interim or OutgoingKind.Monthly))
        {
            Count++;
            if (faults.Gather(() => SignedDocument.Read<HoursFile>(database.BytesOf(stored), stored.Name)) is not { } signed)
            {
                continue;
            }

            var file = signed.Content;
            faults.Gather(() => trust.Require(signed));
            faults.AddRange(signed.Faults().Concat(file.LogBreaks(previous?.Content.LogHead))
                .Select(fault => fault with { Where = $"{stored.Name}, {fault.Where}" }));
            var fault = signed.Signer.KeyId != database.Identity.KeyId() ? "it was signed by another edge."
                : file.Sequence != (previous?.Content.Sequence ?? 0) + 1 || file.Previous != previous?.Hash
                    ? "it does not follow the file before it: one was deleted or replaced."
                : !heads.Contains(file.LogHead)
                    ? $"it was signed when the event log ended at entry {file.LogHead.Sequence}, and that entry was deleted or rewritten."
                : file.IsMonthly
                    && file.Hours.Any(hour => hour != (reported.GetValueOrDefault(hour.Start) ?? FileMaker.BeforeFirstReading(eras, hour.Start)))
                    ? "its hours are not those of the interim files before it."
                : null;
            if (fault is not null)
            {
                faults.Add(stored.Name, fault);
            }

            foreach (var hour in file.IsMonthly ? [] : file.Hours)
            {
                reported[hour.Start] = hour;
            }

            previous = signed;
        }

        var last = database.Fact<LastFile>(LastFile.FactName) ?? LastFile.None;
        if (last.Hash != previous?.Hash)
        {
            faults.Add($"file {last.Sequence}", "it is the last that the edge made, and it was deleted or replaced.");
        }

        CompareStoredHours(last.HourId);
        return this;
    }

    void CompareStoredHours(long lastFiledId)
    {
        var (filed, unfiled) = (new Dictionary<Instant, ReportedHour>(), 0);
        for (var page = database.HoursAfter(0, 1000); page.Count > 0; page = database.HoursAfter(page[^1].Id, 1000))
        {
            unfiled += page.Count(hour => hour.Id > lastFiledId);
            page.FindAll(hour => hour.Id <= lastFiledId).ForEach(hour => filed[hour.Reported.Start] = hour.Reported);
        }

        foreach (var start in filed.Keys.Union(reported.Keys).Order().Where(start => filed.GetValueOrDefault(start) != reported.GetValueOrDefault(start)))
        {
            faults.Add($"hour {start.ToUtcText()}", "what is stored is not what was signed: one of them was edited or deleted.");
        }

        if (unfiled > 0)
        {
            notes.Add("hours", $"{unfiled} are in no signed file yet.");
        }
    }
}
