using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;
using Cogeneration.Polling;

namespace Cogeneration.Edge.Stations;

/// <summary>The real meters: polled on demand, or on threads of their own until this is disposed.</summary>
sealed class ModbusMeters(Plant plant, TimeProvider clock) : IMeterSource
{
    readonly PlantPoller poller = new(plant, clock);
    readonly CancellationTokenSource ending = new();
    Task? polling;

    public IReadOnlyList<MeterState> States => poller.Meters;

    public IReadOnlyList<Reading> PollOnce() => poller.PollOnce();

    public void Start(Action<ReadOnlySpan<Reading>> deliver) =>
        polling = Task.Factory.StartNew(
            () => poller.Run(deliver, ending.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>A polling thread that has died must take the process with it, for the service manager to start it again.</summary>
    public void ThrowIfFailed()
    {
        if (polling is { IsFaulted: true })
        {
            polling.GetAwaiter().GetResult();
        }
    }

    public void Dispose()
    {
        ending.Cancel();
        polling?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        poller.Dispose();
        ending.Dispose();
    }
}
