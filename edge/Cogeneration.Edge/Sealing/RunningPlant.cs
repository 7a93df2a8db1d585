using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Edge.Commissioning;
using Cogeneration.Edge.Setup;
using Cogeneration.EdgeStore;
using Cogeneration.EdgeStore.Events;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Edge.Sealing;

/// <summary>The configuration that the edge is to run: the seal's if there is one, whatever is on the disk.</summary>
sealed record RunningPlant(string Configuration, string? Seal)
{
    const string PendingFact = "pending-configuration";

    /// <summary>Null if the era that is under way may go on.</summary>
    /// <param name="starting">Only a start reads plant.yaml, and compares the stored configuration with its seal.</param>
    public static RunningPlant? Change(Site site, bool starting)
    {
        var era = site.Eras.Current();
        var hash = site.Seals.ToRun(Instant.Max(site.Clock.Now(), era?.From ?? Instant.MinValue))?.Hash;
        if (!starting && (hash is null || hash == era?.Seal))
        {
            return null;
        }

        var running = era is null ? null : new RunningPlant(site.Eras.ConfigurationOf(era.Id), era.Seal);
        var due = hash is not null && site.Seals.Read(hash) is { } seal ? new RunningPlant(seal.Content.Configuration, hash) : Unsealed(site, running);
        return due == running ? null : due;
    }

    public static Plant OnDisk(EdgeFolder folder, string unit)
    {
        var plant = File.Exists(folder.PlantPath)
            ? PlantOnDisk.Load(folder.PlantPath)
            : throw new RefusedException(folder.PlantPath, "there is no such file. Describe the plant's meters and formulas in it.");
        return plant.Unit == unit ? plant : throw new RefusedException(folder.PlantPath, $"it describes unit {plant.Unit}, and this edge is {unit}.");
    }

    /// <summary>How plant.yaml stands to the running configuration, or null if it says the same or is absent.</summary>
    public static string? Pending(EdgeFolder folder, Plant running)
    {
        try
        {
            return File.Exists(folder.PlantPath) && OnDisk(folder, running.Unit) is var plant && plant != running
                ? $"plant.yaml differs from the running configuration (now {Sha256.Of(PlantYaml.Write(plant))[..12]})."
                : null;
        }
        catch (Exception error) when (error is RefusedException or IOException or UnauthorizedAccessException)
        {
            return "plant.yaml has faults; see 'cogen-edge check'.";
        }
    }

    /// <summary>Logs each new state of an edited plant.yaml once.</summary>
    public static void NotePending(Site site, Plant running)
    {
        var (pending, database) = (Pending(site.Folder, running) ?? "", site.Database);
        if (pending != (database.Fact<string>(PendingFact) ?? ""))
        {
            database.Write(() =>
            {
                database.SetFact(PendingFact, pending);
                if (pending.Length > 0)
                {
                    database.Log(site.Clock.Now(), EventKinds.ConfigurationPending, $"{pending} It is not in use.");
                }
            });
        }
    }

    /// <summary>A faulty plant.yaml must not stop an edge that has a configuration to go on with.</summary>
    static RunningPlant Unsealed(Site site, RunningPlant? running)
    {
        try
        {
            return new RunningPlant(PlantYaml.Write(OnDisk(site.Folder, site.Unit)), Seal: null);
        }
        catch (RefusedException) when (running is not null)
        {
            return running with { Seal = null };
        }
    }
}
