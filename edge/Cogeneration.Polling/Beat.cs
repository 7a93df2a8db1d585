using Cogeneration.Core.Calendar;

namespace Cogeneration.Polling;

/// <summary>Polls fall on whole multiples of their interval, so that they meet the hour's boundary. After an overrun the next begins at once.</summary>
static class Beat
{
    public static Instant After(Instant time, Duration interval)
    {
        var step = (long)interval.TotalMilliseconds;
        return Instant.FromUnixTimeMilliseconds(((time.ToUnixTimeMilliseconds() / step) + 1) * step);
    }

    /// <summary>Blocks until then. If the clock is set back meanwhile, it returns rather than wait for the clock to catch up.</summary>
    public static void Await(Instant due, Duration interval, TimeProvider clock, CancellationToken stop)
    {
        for (Duration left; (left = due - clock.Now()) > Duration.Zero && left <= interval; stop.ThrowIfCancellationRequested())
        {
            // A timer would wake the thread pool, and its spinning costs more than a poll.
            if (clock == TimeProvider.System)
            {
                stop.WaitHandle.WaitOne(left.ToTimeSpan());
                continue;
            }

            var timer = Task.Delay(left.ToTimeSpan(), clock, stop);
            if (due - clock.Now() >= left)
            {
                timer.Wait(stop);
            }
            else
            {
                // The clock moved while the timer was being set, so the timer may be late.
                timer.Wait(10, stop);
            }
        }
    }
}
