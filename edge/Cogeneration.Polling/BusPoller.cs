using Cogeneration.Metering.Readings;

namespace Cogeneration.Polling;

/// <summary>Polls the meters that share a connection, one after another.</summary>
sealed class BusPoller(Connection connection, MeterPoller[] meters, TimeSpan poll, TimeProvider clock) : IDisposable
{
    readonly List<MeterPoller> silent = [];

    /// <summary>
    /// Meters that answered last time go first, so that the silent ones cannot hold them up.
    /// Of those, the one that has waited longest is always tried, and the others while half of the poll's time is left.
    /// </summary>
    public void Poll(Action<ReadOnlySpan<Reading>>? deliver, CancellationToken stop)
    {
        var began = clock.GetTimestamp();
        try
        {
            silent.Clear();
            foreach (var meter in meters)
            {
                if (meter.BackOff.Failures > 0)
                {
                    silent.Add(meter);
                    continue;
                }

                meter.Poll(connection, stop);
                deliver?.Invoke(meter.Readings);
            }

            silent.Sort((a, b) => a.BackOff.TriedAt.CompareTo(b.BackOff.TriedAt));
            var hasTried = false;
            foreach (var meter in silent)
            {
                if (meter.BackOff.IsDue && (!hasTried || clock.GetElapsedTime(began) < poll / 2))
                {
                    hasTried = true;
                    meter.Poll(connection, stop);
                }
                else
                {
                    meter.Skip();
                }

                deliver?.Invoke(meter.Readings);
            }
        }
        finally
        {
            connection.EndPoll();
        }
    }

    public void Dispose() => connection.Dispose();
}
