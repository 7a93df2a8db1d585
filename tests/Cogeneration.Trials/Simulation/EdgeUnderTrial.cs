using System.Security.Cryptography;
using Cogeneration.Edge.Stations;
using Cogeneration.EdgeStore.Database;
using Cogeneration.Metering.Readings;
using Cogeneration.Polling;
using Cogeneration.Simulator;

namespace Cogeneration.Trials.Simulation;

/// <summary>The real edge on its real database. After a crash it starts again, at once or some hours later.</summary>
sealed class EdgeUnderTrial(string folder, RSA key, SimulatedPlant meters, TimeProvider clock, Weather weather) : IDisposable
{
    Station? station;
    Instant downUntil = Instant.MinValue;

    /// <summary>Rises with each start, so that the link knows when to connect again.</summary>
    public int Starts { get; private set; }

    /// <summary>Says whether the edge was up and came through.</summary>
    public bool Try(Action<Station> work)
    {
        try
        {
            if (station is null && weather.Now >= downUntil)
            {
                station = Station.Open(folder, clock, new StationSeams
                {
                    Key = key,
                    Meters = plant => new Unwired(new PlantPoller(plant, clock, _ => meters.Connect())),
                    CommitHook = point => weather.AtCommit("the edge", point == CommitPoint.Before, weather.Schedule.EdgeCrashAt(weather.Now), weather.Schedule.EdgeDiskFull),
                });
                Starts++;
            }

            if (station is not null)
            {
                work(station);
                return true;
            }
        }
        catch (CrashException)
        {
            Dispose();
            downUntil = weather.Now + Duration.FromMinutes(weather.Next(4) == 0 ? weather.Next(180) : 0);
        }
        catch (IOException) when (weather.Schedule.EdgeDiskFull.Any(full => full.Contains(weather.Now)))
        {
            // A start or a message that meets the full disk is tried again later.
        }

        return false;
    }

    public void Dispose()
    {
        station?.Dispose();
        station = null;
    }

    sealed class Unwired(PlantPoller poller) : IMeterSource
    {
        public IReadOnlyList<Reading> PollOnce() => poller.PollOnce();

        public void Dispose() => poller.Dispose();
    }
}
