using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Edge.Clocks;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Sealing;
using Cogeneration.Edge.Setup;
using Cogeneration.Edge.Status;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Readings;

namespace Cogeneration.Edge.Stations;

/// <summary>
/// A running edge, as steps that can be called one by one: the service is a loop over them. Any thread may call any step.
/// On a full disk a step does nothing, polling goes on, and a later step catches up. Disposing without <see cref="Stop"/> is a crash.
/// </summary>
public sealed class Station : IDisposable
{
    readonly Lock gate = new();
    readonly IDisposable alone;
    readonly Site site;
    readonly Books books;
    readonly Collection collection;
    (DateTime Edited, long Era) compared;
    long? tendedAt;
    bool started;

    Station(Site site, IDisposable alone, StationSeams seams, bool acceptClock)
    {
        (this.site, this.alone, Unit) = (site, alone, site.Unit);
        (books, collection) = (new Books(site), new Collection(site, seams, acceptClock));
        site.Database.CommitHook = seams.CommitHook;
        LastEventBeforeStart = site.Database.LogHead().Sequence;
    }

    /// <summary>The outbox may have grown.</summary>
    internal event Action? Stepped;

    public string Unit { get; }

    public EdgeSettings Settings { get; private set; } = new();

    /// <summary>Why nothing can be stored now, or null.</summary>
    public string? DiskFault { get; private set; }

    internal TimeProvider Clock => site.Clock;

    /// <summary>Rises with each message from central, any of which may call for a revision.</summary>
    internal long MessagesAccepted { get; private set; }

    internal long LastEventBeforeStart { get; }

    internal bool HasUnstored => collection.HasUnstored;

    internal Recorder Recorder => collection.Recorder;

    internal string? LinkState { set => collection.LinkState = value; }

    /// <param name="acceptClock">The operator vouches for a clock that is far past the last reading.</param>
    public static Station Open(string path, TimeProvider clock, StationSeams? seams = null, bool acceptClock = false)
    {
        var alone = InstanceLock.Take(Site.Require(path));
        Site? site = null;
        Station? station = null;
        try
        {
            site = Site.Open(path, clock, seams?.Key);
            station = new Station(site, alone, seams ?? new StationSeams(), acceptClock);
            station.Begin();
            return station;
        }
        catch
        {
            ((IDisposable?)station ?? site)?.Dispose();
            alone.Dispose();
            throw;
        }
    }

    /// <summary>Reads every meter once, and keeps the readings in memory.</summary>
    public void Poll() => Guarded(() =>
    {
        collection.Poll();
        return false;
    });

    /// <summary>Stores the readings so far.</summary>
    public void Commit() => Guarded(() =>
    {
        collection.Commit();
        if (DiskFault is not null)
        {
            var lost = collection.Lost == 0 ? "No reading was lost." : $"{collection.Lost} readings have been lost since the start.";
            DiskFault = null;
            collection.Log(EventKinds.DiskRecovered, lost);
        }

        return false;
    });

    /// <summary>Takes up a new seal, then closes and revises every hour that it can.</summary>
    public void CloseHours()
    {
        while (Guarded(CloseSomeHours))
        {
        }
    }

    /// <summary>Puts the interim and monthly files that are due in the outbox.</summary>
    public void MakeFiles()
    {
        while (Guarded(MakeOneFile))
        {
        }

        Stepped?.Invoke();
    }

    /// <summary>Commits, closes hours and makes files; and once an hour looks after the seal's copies, plant.yaml and old readings.</summary>
    public void Step()
    {
        for (Commit(); StepOnce();)
        {
        }
    }

    public IReadOnlyList<OutgoingMessage> Outbox(int limit = int.MaxValue) => Use(site => site.Outbox(limit));

    /// <inheritdoc cref="Correspondence.Accept(Site, InputFile)"/>
    /// <exception cref="IOException">The disk is full. Central sends the message again.</exception>
    public Accepted Accept(byte[] message) => Use(site =>
    {
        MessagesAccepted++;
        return site.Accept(new InputFile("message from central", message));
    });

    public EdgeStatus Status() => Use(site => EdgeStatus.Read(site.Folder, site.Database, Clock.Now(), collection.Pulse(DiskFault)));

    /// <summary>Runs anything else on the edge's folder, between its steps.</summary>
    public T Use<T>(Func<Site, T> work)
    {
        lock (gate)
        {
            return work(site);
        }
    }

    /// <summary>Stops polling, stores what was read and logs the stop.</summary>
    public void Stop() => Guarded(() =>
    {
        collection.End();
        return false;
    });

    public void Dispose()
    {
        lock (gate)
        {
            collection.Dispose();
            site.Dispose();
            alone.Dispose();
        }
    }

    internal void PollInBackground() => collection.PollInBackground();

    /// <summary>A bounded part of <see cref="Step"/>, without the commit. Says whether more waits.</summary>
    internal bool StepOnce()
    {
        var more = Guarded(() => CloseSomeHours() || MakeOneFile() || Tend());
        Stepped?.Invoke();
        return more;
    }

    void Begin()
    {
        Settings = EdgeSettings.Load(site.Folder);
        try
        {
            SealCopies.Mend(site);
            if (RunningPlant.Change(site, starting: true) is { } change)
            {
                Collection.BeginEra(site, change, clockIsSound: !(Clock.Now() - site.Database.LastReadingAt() > ClockWatch.LongAbsence));
            }

            started = true;
        }
        catch (IOException) when (site.Eras.Current() is not null)
        {
            // The last configuration runs until there is room to note the next.
        }

        collection.Begin();
        Commit();
    }

    bool CloseSomeHours()
    {
        if (RunningPlant.Change(site, starting: !started) is { } change)
        {
            collection.SwitchTo(change);
        }

        started = true;
        return books.CloseSomeHours();
    }

    bool MakeOneFile() => Recorder.ClockFault is null && books.MakeOneFile();

    bool Tend()
    {
        if (tendedAt is not { } then || Clock.GetElapsedTime(then) >= TimeSpan.FromHours(1))
        {
            SealCopies.Mend(site);
            if ((File.GetLastWriteTimeUtc(site.Folder.PlantPath), Recorder.Era) is var seen && seen != compared)
            {
                RunningPlant.NotePending(site, collection.Plant);
                compared = seen;
            }

            site.Database.Prune(site.Eras, Settings.KeepReadings, Clock.Now());
            tendedAt = Clock.GetTimestamp();
        }

        return false;
    }

    bool Guarded(Func<bool> step)
    {
        lock (gate)
        {
            try
            {
                return step();
            }
            catch (IOException error)
            {
                if (DiskFault is null)
                {
                    collection.Log(EventKinds.DiskFull, error.Message);
                }

                DiskFault = error.Message;
                return false;
            }
        }
    }
}
