using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Declarations;

namespace Cogeneration.Operations.Declarations;

/// <summary>The exchange's timetables, each from its first day of delivery. None is built in, since the exchange changes them.</summary>
public static class GateSettings
{
    public static void Set(Installation central, Actor actor, GateSchedule schedule)
    {
        actor.Require(Role.Administrator, Role.Settlement);
        var faults = new FaultList();
        faults.AddRange(schedule.Faults());
        faults.ThrowIfAny();
        central.Database.Write(sql =>
        {
            var until = All(sql).Find(other => other.From > schedule.From)?.From;
            if (sql.Any(
                "SELECT 1 FROM declarations WHERE day >= @From AND (@until IS NULL OR day < @until) AND period_minutes <> @PeriodMinutes",
                new { schedule.From, until, schedule.PeriodMinutes }))
            {
                throw new RefusedException(
                    "periodMinutes", "days of this schedule are already declared in periods of another length. Begin it after them.");
            }

            var json = Json.Write(schedule);
            sql.Execute(
                "INSERT INTO gate_schedules VALUES (@id, @From, @json, @Name, @Now)",
                new { id = sql.NextId("gate_schedules"), schedule.From, json, actor.Name, sql.Now });
            sql.Audit(actor, "gates.set", null, json);
        });
    }

    /// <summary>By first day. The timetable is public, so anyone may read it.</summary>
    public static IReadOnlyList<GateSchedule> List(Installation central) => central.Database.Read(All);

    public static GateSchedule On(Installation central, LocalDate day) => central.Database.Read(sql => On(sql, day));

    internal static GateSchedule On(Sql sql, LocalDate day) => day.Year > 2199
        ? throw new RefusedException("day", "give a day before 2200.")
        : All(sql).FindLast(schedule => schedule.From <= day)
            ?? throw new RefusedException("day", $"no gate times are set for {day.ToIsoText()}. The operator enters them with 'cogen-central gates set'.");

    static List<GateSchedule> All(Sql sql) =>
    [
        .. sql.List<string>("SELECT json FROM gate_schedules ORDER BY id DESC").Select(Json.Read<GateSchedule>)
            .DistinctBy(schedule => schedule.From).OrderBy(schedule => schedule.From),
    ];
}
