using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;

namespace Cogeneration.Settlement.Declarations;

/// <summary>A <see cref="GateSchedule"/> as YAML, with the names of its properties as keys.</summary>
public static class GateFile
{
    static readonly string[] TimeKeys =
        ["dayAheadCloses", "dayAheadValidationStarts", "intraday1Opens", "intraday2Opens", "intraday3Closes", "intraday3DeliversFrom"];

    public static GateSchedule Read(InputFile file)
    {
        var faults = new FaultList();
        var map = YamlFile.Read(file, faults);
        var (from, minutes) = (map.Required("from")?.AsDate(), map.Required("periodMinutes")?.AsInteger());
        var times = Array.ConvertAll(TimeKeys, key => Time(map.Required(key))!);
        map.RefuseOtherKeys();
        faults.ThrowIfAny();

        var schedule = new GateSchedule(from!.Value, minutes!.Value, times[0], times[1], times[2], times[3], times[4], times[5]);
        faults.AddRange(schedule.Faults().Select(fault => fault with { Where = map.Optional(fault.Where)!.Where }));
        faults.ThrowIfAny();
        return schedule;
    }

    static GateTime? Time(YamlValue? value)
    {
        var time = GateTime.Parse(value?.Scalar);
        if (time is null)
        {
            value?.Refuse("expected a day and a time on the market clock (CET), such as D-1 12:00 or D 10:00.");
        }

        return time;
    }
}
