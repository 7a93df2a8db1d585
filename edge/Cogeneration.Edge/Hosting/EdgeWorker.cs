using System.Net.Sockets;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Setup;
using Cogeneration.Edge.Stations;
using Cogeneration.Edge.Status;
using Cogeneration.EdgeStore.Events;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Edge.Hosting;

/// <summary>The loop over the edge's steps, beside the polling threads, the link and the status page.</summary>
sealed class EdgeWorker(Station station, ILogger<EdgeWorker> log, ISystemdNotifier? systemd = null) : BackgroundService
{
    static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    static readonly string[] Routine =
    [
        EventKinds.Started, EventKinds.Stopped, EventKinds.Software, EventKinds.Enrolled, EventKinds.Renewed, EventKinds.Configuration, EventKinds.Seal,
        EventKinds.ClockRight, EventKinds.MeterRecovered, EventKinds.Revision, EventKinds.HeatingValues, EventKinds.DiskRecovered, EventKinds.Pruned,
    ];

    readonly SpareMemory spare = new(station.Clock);
    CentralLink? link;
    long shownEvent = station.LastEventBeforeStart;
    string? shownDiskFault;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
        using var server = new StatusServer(station.Settings.StatusPort, station.Status);
        var serving = Serve(server, ending.Token);
        try
        {
            // Its own thread: the steps block on the disk, and waking a pool thread every second costs more than they do.
            await Task.Factory.StartNew(() => Loop(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            await ending.CancelAsync();
            await serving;
            await (link?.DisposeAsync() ?? default);
        }
    }

    void Loop(CancellationToken stop)
    {
        Say(LogLevel.Information, $"{station.Unit} has started, and polls {station.Recorder.Rules.Plant.Meters.Count} meters.");
        station.Status().Warnings.ToList().ForEach(warning => Say(LogLevel.Warning, warning));
        station.PollInBackground();
        var (committedAt, committed, othersVersion, accepted, more) = (0L, 0L, 0L, 0L, true);
        string? linkState = null;
        do
        {
            var recorder = station.Recorder;
            var every = Duration.Min(station.Settings.CommitEvery, recorder.Rules.Plant.MaxGap / 4).ToTimeSpan();
            if (station.Clock.GetElapsedTime(committedAt) >= every || (committed == 0 && recorder.Recorded > 0) || recorder.HasNotes
                || (link?.State ?? linkState) != linkState)
            {
                (committedAt, committed, linkState, more) = (station.Clock.GetTimestamp(), recorder.Recorded, link?.State, true);
                station.Commit();
            }

            var changes = (station.Use(site => site.Database.OthersVersion()), station.MessagesAccepted);
            if (more || changes != (othersVersion, accepted))
            {
                (othersVersion, accepted) = changes;
                more = station.StepOnce();
                KeepLink();
                ShowNews();
                spare.Release();
            }

            systemd?.Notify(new ServiceState("WATCHDOG=1"));
        }
        while (!stop.WaitHandle.WaitOne(more ? TimeSpan.Zero : Tick));

        station.Stop();
        ShowNews();
        if (station.HasUnstored)
        {
            throw new IOException($"the readings that waited in memory are lost: {station.DiskFault}");
        }
    }

    /// <summary>The link starts as soon as the edge is enrolled, which may be while it runs.</summary>
    void KeepLink()
    {
        if (link?.Running.Exception?.GetBaseException() is { } failure)
        {
            // Whatever has gone wrong with the link, collecting goes on, and the next step makes a new one.
            Say(LogLevel.Error, $"link: {failure.Message}");
            link.DisposeAsync().AsTask().GetAwaiter().GetResult();
            link = null;
        }
        else if (link is null && station.Use(site => Credentials.Of(site.Database)) is { } credentials
            && station.Settings.Broker(credentials) is { } broker)
        {
            link = new CentralLink(station, broker.Host, broker.Port)
            {
                Report = state => Say(link is { IsConnected: true } ? LogLevel.Information : LogLevel.Warning, $"link: {state}"),
            };
            link.Start();
        }
    }

    void ShowNews()
    {
        if (station.DiskFault is { } fault && shownDiskFault is null)
        {
            Say(LogLevel.Error, $"{fault} Polling goes on, and the readings wait in memory until there is room.");
        }

        shownDiskFault = station.DiskFault;
        foreach (var entry in station.Use(site => site.Database.EventsAfter(shownEvent, 1000)))
        {
            Say(Routine.Contains(entry.Kind) ? LogLevel.Information : LogLevel.Warning, $"{entry.Kind}: {entry.Detail}");
            shownEvent = entry.Sequence;
        }
    }

    /// <summary>A port that is taken is no reason to stop collecting.</summary>
    Task Serve(StatusServer server, CancellationToken stop)
    {
        var port = station.Settings.StatusPort;
        try
        {
            var serving = port == 0 ? Task.CompletedTask : server.Start(stop);
            Say(LogLevel.Information, port == 0 ? "The status page is turned off." : $"The status page is at http://127.0.0.1:{port}/");
            return serving;
        }
        catch (SocketException error)
        {
            Say(LogLevel.Warning, $"There is no status page, since port {port} cannot be used: {error.Message}. Set statusPort in edge.yaml.");
            return Task.CompletedTask;
        }
    }

    void Say(LogLevel level, string text) => log.Log(level, default, text, null, (line, _) => line);
}
