using System.Diagnostics;
using Cogeneration.Metering.Configuration;
using Cogeneration.Modbus;

namespace Cogeneration.Polling;

/// <summary>The one connection to a host and port, or to a serial device, with the pauses and retries that its meters need.</summary>
sealed class Connection(IModbusClient client, bool connectEachPoll) : IDisposable
{
    long lastReply;
    ReadResult? unreachable;

    public ReadResult Read(Bus bus, Meter meter, ReadRequest request, Span<byte> data, int retries, CancellationToken stop)
    {
        while (true)
        {
            // Once connecting has failed in this poll, the other meters do not wait to learn the same.
            if (unreachable is { } known)
            {
                return known;
            }

            Pause(Duration.Max(bus.PauseBetweenRequests, meter.PauseBetweenRequests).ToTimeSpan(), stop);
            var result = client.Read(request, data, (meter.Timeout ?? bus.Timeout).ToTimeSpan());
            lastReply = Stopwatch.GetTimestamp();
            if (retries-- > 0 && (!result.DeviceAnswered || result.Exception is ExceptionCode.Busy or ExceptionCode.Acknowledged))
            {
                continue;
            }

            unreachable = result.Outcome == ReadOutcome.NoConnection ? result : null;
            return result;
        }
    }

    public void EndPoll()
    {
        unreachable = null;
        if (connectEachPoll)
        {
            client.Disconnect();
        }
    }

    public void Dispose() => client.Dispose();

    /// <summary>A device needs real time, whatever clock stamps the readings.</summary>
    void Pause(TimeSpan pause, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        for (TimeSpan left; (left = pause - Stopwatch.GetElapsedTime(lastReply)) > TimeSpan.Zero; stop.ThrowIfCancellationRequested())
        {
            stop.WaitHandle.WaitOne((int)Math.Ceiling(left.TotalMilliseconds));
        }
    }
}
