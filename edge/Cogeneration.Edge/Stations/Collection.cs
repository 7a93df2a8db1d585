using Cogeneration.Core;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Edge.Clocks;
using Cogeneration.Edge.Sealing;
using Cogeneration.Edge.Setup;
using Cogeneration.Edge.Status;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Edge.Stations;

/// <summary>From the meters to the disk: polling under the configuration in force, and committing what it gives.</summary>
sealed class Collection(Site site, StationSeams seams, bool acceptClock) : IDisposable
{
    const string RunFact = "run";

    /// <summary>How long a polling thread may take to deliver a reading that it has stamped.</summary>
    static readonly Duration DeliveryLag = Duration.FromMinutes(1);

    readonly ClockWatch watch = new(site.Clock, Credentials.Of(site.Database)?.IssuedAt, acceptClock);
    readonly Unstored unstored = new();
    IMeterSource? source;
    string? storedLinkState;
    bool inBackground;

    public Recorder Recorder { get; private set; } = null!;

    public Plant Plant => Recorder.Rules.Plant;

    public string? LinkState { get; set; }

    public bool HasUnstored => unstored.Any;

    public long Lost => unstored.Lost;

    /// <summary>Logs the start with the first commit, so that an edge can start on a full disk.</summary>
    public void Begin()
    {
        var (now, before) = (site.Clock.Now(), site.Database.Fact<Run>(RunFact));
        var lastReading = site.Database.LastReadingAt();
        unstored.Add(database =>
        {
            database.Log(now, EventKinds.Started,
                $"Software {SoftwareIdentity.Version}.{(before is { Running: true } ? " The last run did not end cleanly." : "")}");
            if (before is not null && before.Software != SoftwareIdentity.Version)
            {
                database.Log(now, EventKinds.Software, $"From {before.Software} to {SoftwareIdentity.Version}.");
            }

            database.SetFact(RunFact, new Run(SoftwareIdentity.Version, Running: true));
            ClockRecord.NoteStart(database, now, lastReading);
        });
        Resume();
    }

    public void End()
    {
        Dispose();
        unstored.Add(database =>
        {
            database.Log(site.Clock.Now(), EventKinds.Stopped, "On request.");
            database.SetFact(RunFact, new Run(SoftwareIdentity.Version, Running: false));
        });
        Commit();
    }

    public void Log(string kind, string detail)
    {
        var now = site.Clock.Now();
        unstored.Add(database => database.Log(now, kind, detail));
    }

    public void Poll() => Recorder.Record([.. source!.PollOnce()]);

    public void PollInBackground()
    {
        inBackground = true;
        ((ModbusMeters)source!).Start(Recorder.Record);
    }

    public void Commit()
    {
        (source as ModbusMeters)?.ThrowIfFailed();
        Recorder.Drain(unstored, inBackground ? DeliveryLag : Duration.Zero);
        if (unstored.Any || LinkState != storedLinkState)
        {
            storedLinkState = LinkState;
            unstored.Store(site.Database, () => site.Database.SetFact(Heartbeat.FactName, Pulse(diskFault: null)));
        }
    }

    /// <summary>All that was read under the old configuration is stored before the new one begins.</summary>
    public void SwitchTo(RunningPlant next)
    {
        Commit();
        Dispose();
        try
        {
            Commit();
            BeginEra(site, next, clockIsSound: Recorder.ClockFault is null);
            Resume();
        }
        catch (IOException)
        {
            // The old configuration goes on, and its recorder with it, which knows of the readings that are not yet stored.
            Resume(keepRecorder: true);
            throw;
        }
    }

    public static void BeginEra(Site site, RunningPlant next, bool clockIsSound)
    {
        var (now, earliest) = (site.Clock.Now(), Earliest(site));
        var from = earliest is null ? now : clockIsSound ? Instant.Max(now, earliest.Value) : earliest.Value;
        var maxGap = PlantFile.Parse(next.Configuration).MaxGap;
        site.Database.Write(() =>
        {
            site.Eras.Begin(from, next.Configuration, maxGap, next.Seal);
            var origin = next.Seal is null ? "plant.yaml, unsealed" : $"seal {next.Seal}";
            site.Database.Log(
                now, EventKinds.Configuration, $"From {from.ToUtcText()} the edge runs {Sha256.Of(next.Configuration)[..12]}, from {origin}.");
        });
    }

    public Heartbeat Pulse(string? diskFault) => new(
        site.Clock.Now(), (source as ModbusMeters)?.States ?? Recorder.MeterStates(), Recorder.Recorded, Recorder.Undated + Lost, Recorder.ClockFault,
            diskFault, LinkState);

    /// <summary>Stops polling.</summary>
    public void Dispose()
    {
        source?.Dispose();
        source = null;
    }

    /// <summary>The first era stands for all time before it, so its own start, which a wrong clock may have given, binds nothing.</summary>
    static Instant? Earliest(Site site) =>
        new[] { site.Database.NextReadingFrom(), site.Eras.Current() is { Id: > 1 } era ? era.From : null }.Max();

    void Resume(bool keepRecorder = false)
    {
        var era = site.Eras.Current()!;
        Recorder = keepRecorder
            ? Recorder
            : new Recorder(era.Id, site.Eras.RulesOf(era.Id), watch, Earliest(site) ?? NodaConstants.UnixEpoch, site.Database.LastReadingAt());
        source = seams.Meters?.Invoke(Plant) ?? new ModbusMeters(Plant, site.Clock);
        if (inBackground)
        {
            PollInBackground();
        }
    }

    sealed record Run(string Software, bool Running);
}
