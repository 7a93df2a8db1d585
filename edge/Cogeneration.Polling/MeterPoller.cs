using Cogeneration.Core.Calendar;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Decoding;
using Cogeneration.Metering.Readings;
using Cogeneration.Modbus;

namespace Cogeneration.Polling;

/// <summary>Polls one meter, learns which requests it refuses, and keeps its failures to itself.</summary>
sealed class MeterPoller
{
    readonly Bus bus;
    readonly Meter meter;
    readonly TimeProvider clock;
    readonly MeterImage image;
    readonly List<PlannedRequest> requests;
    readonly Reading[] readings;
    volatile MeterState state;

    public MeterPoller(Plant plant, Bus bus, Meter meter, TimeProvider clock)
    {
        (this.bus, this.meter, this.clock) = (bus, meter, clock);
        image = new MeterImage(meter);
        requests = RequestPlan.For(meter, image.Slots);
        readings = new Reading[meter.Points.Count];
        state = new MeterState(meter.Name);
        BackOff = new BackOff(plant, clock);
    }

    public Bus Bus => bus;

    public BackOff BackOff { get; }

    public MeterState State => state;

    /// <summary>The latest poll's, all with one time. The next poll overwrites them.</summary>
    public ReadOnlySpan<Reading> Readings => readings;

    public IEnumerable<PointDiagnosis> Diagnose() => image.Diagnose();

    public void Poll(Connection connection, CancellationToken stop)
    {
        var began = clock.GetTimestamp();
        var (answeredAt, failure) = Fetch(connection, stop);
        if (answeredAt is { } time)
        {
            BackOff.Answered();
            var (serial, fault) = image.Read(time, readings);
            state = new MeterState(meter.Name, serial, fault, time) { Warning = CoarseCounter() };
            return;
        }

        BackOff.Failed(began);
        Skip();
        var retryAt = clock.Now() + Duration.FromTimeSpan(BackOff.Wait - clock.GetElapsedTime(began));
        state = state with { Serial = null, Fault = failure.Detail, RetryAt = retryAt };
    }

    /// <summary>For a meter that did not answer: fails every point for the same cause as before.</summary>
    public void Skip() => image.Read(clock.Now(), readings);

    string? CoarseCounter()
    {
        for (var i = 0; i < readings.Length; i++)
        {
            if (readings[i].Value is { } value && Coarseness.Warning(meter.Points[i], value) is { } warning)
            {
                return $"{readings[i].Point}: {warning}";
            }
        }

        return null;
    }

    /// <summary>
    /// A meter is given up for this poll after two requests in a row without an answer, or after one attempt if it was silent before.
    /// Some meters ignore a request that they dislike, so the next attempt then begins with another.
    /// </summary>
    (Instant? AnsweredAt, ReadResult Last) Fetch(Connection connection, CancellationToken stop)
    {
        Span<byte> data = stackalloc byte[2 * Meter.MostRegisters];
        var (answeredAt, result) = (default(Instant?), ReadResult.Silence);
        var (unanswered, givenUp) = (BackOff.Failures > 0 ? 1 : 0, false);
        for (var i = 0; i < requests.Count; i++)
        {
            var (request, slots) = requests[i];
            if (!givenUp)
            {
                result = connection.Read(bus, meter, request, data, unanswered == 0 ? bus.Retries : 0, stop);
                unanswered = result.DeviceAnswered ? 0 : unanswered + 1;
                givenUp = unanswered == 2;
                answeredAt ??= result.DeviceAnswered ? clock.Now() : null;
            }

            if (result.Exception is ExceptionCode.IllegalAddress or ExceptionCode.IllegalValue && RequestPlan.Split(requests[i]) is { } parts)
            {
                requests.RemoveAt(i);
                requests.InsertRange(i--, parts);
                continue;
            }

            foreach (var slot in slots)
            {
                slot.Fill(request, result, data);
            }
        }

        if (givenUp)
        {
            requests.Add(requests[0]);
            requests.RemoveAt(0);
        }

        return (answeredAt, result);
    }
}
