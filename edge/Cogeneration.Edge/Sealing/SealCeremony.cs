using Cogeneration.Core;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Setup;
using Cogeneration.Edge.Status;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Files;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.Metering.Configuration;
using Cogeneration.Polling;

namespace Cogeneration.Edge.Sealing;

/// <summary>Annex I.1.3: the edge's side of sealing.</summary>
public static class SealCeremony
{
    /// <summary>Asks for plant.yaml to be sealed as it now resolves.</summary>
    /// <param name="serials">What the meters show, if the caller knows. Otherwise they are asked.</param>
    public static Signed<SealRequest> RequestSeal(this Site site, IReadOnlyList<MeterSerial>? serials = null)
    {
        var plant = RunningPlant.OnDisk(site.Folder, site.Unit);
        var previous = site.Seals.Hashes().Reverse().Select(site.Seals.Read).FirstOrDefault(seal => seal is not null);
        return new SealRequest(
            site.Unit, site.Clock.Now(), SoftwareIdentity.Version, PlantYaml.Write(plant), serials ?? ReadSerials(site, plant), previous?.Bytes)
            .Sign(site.AnySigner());
    }

    /// <summary>
    /// Stores a seal and puts it in the outbox. A running edge takes it up at its next step. Whether its body is registered is for central to say.
    /// Installing the latest seal again only mends its copies.
    /// </summary>
    public static Signed<Seal> InstallSeal(this Site site, InputFile file)
    {
        var signed = SignedDocument.Read<Seal>(file);
        var (seal, database, now) = (signed.Content, site.Database, site.Clock.Now());
        database.Write(() =>
        {
            var installed = site.Seals.Hashes();
            if (installed is not [.., var latest] || latest != signed.Hash)
            {
                RefuseUnfit(site, signed, installed, now);
                var numbers = seal.PhysicalSeals.Count == 0 ? "" : $" Physical seals: {string.Join(", ", seal.PhysicalSeals)}.";
                database.Log(now, EventKinds.Seal,
                    $"{signed.Hash} by {signed.Signer}, valid from {seal.Validity.Start.ToUtcText()} to {seal.Validity.End.ToUtcText()}.{numbers}");
                database.Enqueue(signed.Envelope, OutgoingKind.Seal, $"{site.Unit}-seal-{signed.Hash[..12]}.xml", now);
                database.MarkStale(Instant.Max(seal.SignedAt, seal.Validity.Start));
            }

            site.Seals.Keep(signed);
            WholeFile.Write(site.Folder.SealPath, signed.Bytes);
        });
        return signed;
    }

    static void RefuseUnfit(Site site, Signed<Seal> signed, IReadOnlyList<string> installed, Instant now)
    {
        var (seal, faults, name) = (signed.Content, new FaultList(), signed.Envelope.Name);
        var latest = installed is [.., var hash] ? site.Seals.Read(hash) : null;
        string?[] found =
        [
            seal.Unit != site.Unit ? $"this is a seal of another edge: it is for unit {seal.Unit}, and this is {site.Unit}."
                : seal.EdgeKeyId != site.Database.Identity.KeyId() ? "this is a seal of another edge: it names a key that is not this edge's."
                : null,
            signed.Signer.Role != Seal.SignedBy ? $"it is signed by {signed.Signer}, which is not a certification body's certificate." : null,
            seal.Validity.End <= now ? $"it expired at {seal.Validity.End.ToUtcText()}." : null,
            site.Seals.RevokedFrom(SealTerm.Of(signed)) is not null ? "central has revoked it, or this edge's key." : null,
            installed.Contains(signed.Hash) || (seal.SignedAt < latest?.Content.SignedAt && seal.Previous != latest.Hash)
                ? "it is older than the seal that is installed. Ask the certification body for a new one."
                : null,
        ];
        faults.AddRange(found.OfType<string>().Select(message => new Fault(name, message)));
        var plant = faults.Gather(() => PlantFile.Read(new InputFile($"{name}, configuration", System.Text.Encoding.UTF8.GetBytes(seal.Configuration))));
        if (plant is not null && plant.Unit != seal.Unit)
        {
            faults.Add(name, $"its configuration is that of unit {plant.Unit}.");
        }

        faults.ThrowIfAny();
    }

    /// <summary>A serial line, and many a gateway, takes one master only. So what a running edge has just read is not asked for again.</summary>
    static List<MeterSerial> ReadSerials(Site site, Plant plant)
    {
        static object Whence(Plant plant, Meter meter) =>
            (meter.Name, plant.Buses.First(bus => bus.Name == meter.Bus).Endpoint, meter.Address, meter.SerialRegister);
        var running = InstanceLock.IsHeld(site.Folder) ? site.Running() : null;
        var polled = running?.Meters.Select(meter => Whence(running, meter)).ToHashSet() ?? [];
        var known = (Heartbeat.Of(site.Database)?.Meters ?? [])
            .Where(state => state.Serial is not null && plant.Meters.Any(meter => meter.Name == state.Name && polled.Contains(Whence(plant, meter))))
            .ToList();
        using var poller = new PlantPoller(
            plant with { Meters = [.. plant.Meters.Where(meter => meter.SerialRegister is not null && !known.Exists(state => state.Name == meter.Name))] },
            site.Clock);
        poller.PollOnce();
        return [.. plant.Meters.Select(
            meter => new MeterSerial(meter.Name, known.Concat(poller.Meters).FirstOrDefault(state => state.Name == meter.Name)?.Serial))];
    }
}
