using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.EdgeStore.Events;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;
using Cogeneration.Polling;

namespace Cogeneration.Edge.Stations;

/// <summary>Which meters are failing. A meter's fault is logged at most once an hour, so that a loose wire cannot flood the log.</summary>
sealed class MeterWatch(Plant plant)
{
    readonly string[] points = [.. plant.Points().Select(point => point.Name)];
    readonly int[] meterOf = [.. plant.Meters.SelectMany((meter, index) => meter.Points.Select(_ => index))];
    readonly bool[] failing = new bool[plant.Points().Count()];
    readonly Watched[] meters = [.. plant.Meters.Select(meter => new Watched(meter.Name))];
    bool unsettled;

    public void See(int point, ReadingStatus status)
    {
        var fails = status is not (ReadingStatus.Good or ReadingStatus.WrongSerial or ReadingStatus.Absent);
        if (fails != failing[point])
        {
            var meter = meters[meterOf[point]];
            (failing[point], unsettled) = (fails, true);
            meter.Failing += fails ? 1 : -1;
            meter.Fault = meter.Failing == 0 ? null : meter.Fault ?? $"{status.ToWord()} at {points[point]}";
        }
    }

    /// <summary>The events that are due.</summary>
    public IReadOnlyList<(string Kind, string Detail)> Review(Instant now)
    {
        if (!unsettled)
        {
            return [];
        }

        var events = new List<(string, string)>();
        foreach (var meter in meters.Where(meter => meter.IsLogged != meter.Fault is not null))
        {
            if (meter.Fault is null || !(now - meter.LoggedAt < Instants.Hour))
            {
                (meter.IsLogged, meter.LoggedAt) = (meter.Fault is not null, meter.Fault is null ? meter.LoggedAt : now);
                events.Add(meter.Fault is null ? (EventKinds.MeterRecovered, $"{meter.Name}.") : (EventKinds.MeterFault, $"{meter.Name}: {meter.Fault}."));
            }
        }

        unsettled = meters.Any(meter => meter.IsLogged != meter.Fault is not null);
        return events;
    }

    public IReadOnlyList<MeterState> States() => [.. meters.Select(meter => new MeterState(meter.Name, Fault: meter.Fault))];

    sealed class Watched(string name)
    {
        public string Name => name;

        public int Failing { get; set; }

        public string? Fault { get; set; }

        public bool IsLogged { get; set; }

        public Instant? LoggedAt { get; set; }
    }
}
