using Cogeneration.Core.Calendar;
using Cogeneration.Demo;
using Cogeneration.Documents.Keys;
using Cogeneration.Edge.Setup;
using Cogeneration.EdgeStore.Audit;
using Cogeneration.EdgeStore.Files;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Trials;

/// <summary>What must hold after any faults, once the edge has stopped and the month is issued.</summary>
static class Promises
{
    public static readonly Actor Staff = Actor.WithEveryRole("trial");

    public static void Check(Installation central, Site edge, Certificate body, MarketMonth month, TrialResult result)
    {
        EachFileIsThereOnce(central, edge, result);

        var held = central.Database.Read(sql => PlantHours.Monthly(sql, edge.Unit, month))!.Hours.ToDictionary(hour => hour.Start);
        var differing = edge.Database.Hours(month.Interval).Select(hour => hour.Reported.Hour).Where(hour => !hour.Equals(held[hour.Start])).ToList();
        result.Expect(differing.Count == 0, $"{differing.Count} hours at central are not the edge's latest, from {differing.FirstOrDefault()?.Start}.");

        var statements = StatementLog.List(central, Staff, edge.Unit, month);
        result.Expect(statements.Count == 1, $"{statements.Count} statements were issued.");

        // The audit recomputes every hour from the stored readings, so it also shows that live hours equal replayed ones.
        var audit = FolderAudit.Run(edge.Folder.Root, new TrustStore([CertificateAuthority.Of(central).Certificate, body]));
        result.Breaches.AddRange(audit.Faults.Take(3).Select(fault => $"The edge's audit: {fault}"));
        result.Count("hours recomputed from stored readings", audit.HoursRecomputed);
        result.Breaches.AddRange(AuditLog.Verify(central, Staff).Faults.Select(fault => $"Central's audit log: {fault}"));
    }

    static void EachFileIsThereOnce(Installation central, Site edge, TrialResult result)
    {
        var made = edge.Database.AllOutgoing().Where(document => document.Kind is OutgoingKind.Interim or OutgoingKind.Monthly).ToList();
        var stored = PlantRecords.Files(central, Story.Clerk, edge.Unit, new Page(0, Page.MaxTake));
        var byHash = stored.ToLookup(file => file.Hash);
        foreach (var file in made)
        {
            var copies = byHash[file.Hash].Count(copy => copy.State == FileState.Accepted);
            result.Expect(
                file.State == DeliveryState.Accepted ? copies == 1 : file.State == DeliveryState.Waiting && copies <= 1,
                $"{file.Name} is {file.State} on the edge, and central has accepted it {copies} times.");
        }

        result.Expect(!stored.Select(file => file.Hash).Except(made.Select(file => file.Hash)).Any(), "Central holds a file that the edge has lost.");
        result.Count("files with a receipt", made.Count(file => file.State == DeliveryState.Accepted));
    }
}
