using Cogeneration.Core.Faults;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Files;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.EdgeStore.Seals;

namespace Cogeneration.EdgeStore.Audit;

/// <summary>Annex I.1.3: checks an edge's data folder, running or copied, without changing it and without its key.</summary>
public static class FolderAudit
{
    public static bool IsEdgeFolder(string path) =>
        new EdgeFolder(path) is var folder && (File.Exists(folder.DatabasePath) || File.Exists(folder.SettingsPath));

    /// <summary>Refuses a database that cannot be opened. Everything else that is wrong is a fault in the report.</summary>
    public static AuditReport Run(string path, TrustStore trust)
    {
        var folder = new EdgeFolder(path);
        using var database = EdgeDatabase.OpenToRead(folder.DatabasePath);
        database.CheckEveryPage();
        return database.Snapshot(() =>
        {
            var (faults, notes, eras) = (new FaultList(), new FaultList(), new Eras(database));
            var events = CheckLog(database, faults);
            var seals = CheckSeals(folder, database, eras, trust, faults, notes);
            var files = new FileAudit(database, eras, trust, events, faults, notes);
            faults.Gather(files.Run);
            var series = new Dictionary<(Instant Hour, string Name), (long Version, decimal Value)>();
            foreach (var message in Incoming<HeatingValues>(database, trust, faults).OrderBy(message => message.Version))
            {
                foreach (var (start, value) in message.Values.Where(
                    value => series.GetValueOrDefault((value.Start, message.Series)).Version < message.Version))
                {
                    series[(start, message.Series)] = (message.Version, value);
                }
            }

            var receipts = Incoming<Receipt>(database, trust, faults).Select(receipt => (receipt.Document, receipt.Accepted)).ToList();
            CheckReceipts(database, receipts, faults);
            foreach (var notice in Incoming<Revocation>(database, trust, faults))
            {
                notes.Add("revocation", $"central revoked {notice.Subject[..16]} from {notice.From}: {notice.Reason}");
            }

            var hours = new HourAudit(
                database, eras, series.ToLookup(entry => entry.Key.Hour, entry => (entry.Key.Name, entry.Value.Value)), events, faults, notes);
            faults.Gather(hours.Run);
            return new AuditReport(
                database.Identity.Unit, database.Identity.KeyId(), faults.ToList(), notes.ToList(), events, seals,
                files.Count, receipts.Count, hours.Readings, database.ClosedHours(), hours.Recomputed);
        });
    }

    static List<EdgeEvent> CheckLog(EdgeDatabase database, FaultList faults)
    {
        var events = database.Events().ToList();
        faults.AddRange(HashChain.Breaks(events, ChainHead.Empty, database.LogHead(), "event log"));
        if (!database.LogHeadIsSigned())
        {
            faults.Add("event log", "its head is not signed by this edge's key: entries were deleted or rewritten.");
        }

        return events;
    }

    static List<Signed<Seal>> CheckSeals(EdgeFolder folder, EdgeDatabase database, Eras eras, TrustStore trust, FaultList faults, FaultList notes)
    {
        var installed = new InstalledSeals(database);
        var sound = new List<Signed<Seal>>();
        foreach (var hash in installed.Hashes())
        {
            if (installed.Read(hash) is not { } seal)
            {
                faults.Add($"seal {hash}", "the stored copy was altered.");
                continue;
            }

            sound.Add(seal);
            faults.Gather(() => trust.Require(SignedDocument.Read<Seal>(seal.Bytes, $"seal {hash}")));
            if (seal.Content.Unit != database.Identity.Unit || seal.Content.EdgeKeyId != database.Identity.KeyId())
            {
                faults.Add($"seal {hash}", "it is the seal of another edge.");
            }
        }

        foreach (var era in eras.All().Where(era => era.Seal is not null))
        {
            if (sound.Find(seal => seal.Hash == era.Seal)?.Content.Configuration != eras.ConfigurationOf(era.Id))
            {
                faults.Add($"configuration {era.Id}", $"it is not what seal {era.Seal} holds, or that seal is gone.");
            }
        }

        if (sound.Count == 0)
        {
            notes.Add("seal", "the edge has none, so all its hours are unsealed.");
        }
        else if (InstalledSeals.Verified(File.Exists(folder.SealPath) ? File.ReadAllBytes(folder.SealPath) : null, sound[^1].Hash) is null)
        {
            faults.Add(folder.SealPath, "it is missing or was altered. The edge runs the good copy in its database.");
        }

        return sound;
    }

    static void CheckReceipts(EdgeDatabase database, List<(string Document, bool Accepted)> receipts, FaultList faults)
    {
        var outgoing = database.AllOutgoing();
        foreach (var hash in receipts.Select(receipt => receipt.Document).Except(outgoing.Select(document => document.Hash)))
        {
            faults.Add($"document {hash}", "there is a receipt for it, and it was deleted.");
        }

        var accepted = receipts.Where(receipt => receipt.Accepted).Select(receipt => receipt.Document).ToHashSet();
        foreach (var document in outgoing.Where(
            document => document is { State: DeliveryState.Accepted, Kind: not OutgoingKind.Renewal } && !accepted.Contains(document.Hash)))
        {
            faults.Add(document.Name, "it is marked as accepted, and there is no such receipt.");
        }
    }

    static IEnumerable<T> Incoming<T>(EdgeDatabase database, TrustStore trust, FaultList faults)
        where T : class, IDocument<T> =>
        database.IncomingIds<T>().Select(id => faults.Gather(() => trust.Require(database.Incoming<T>(id)))?.Content).OfType<T>();
}
