using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Declarations;
using Cogeneration.Settlement.Declarations;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class GatesCommand
{
    public static Command Create(Surroundings around) =>
        new("gates", "The exchange's timetable, from which the deadlines of declarations follow.") { Set(around), List(around), Deadlines(around) };

    static Command Set(Surroundings around)
    {
        var file = new Argument<string>("FILE") { Description = "The timetable as YAML, with its first day of delivery." };
        return new Command("set", "Enters a timetable.") { file }.OnInstallation(around, (parsed, central, actor) =>
        {
            var schedule = GateFile.Read(InputFile.Load(parsed.GetRequiredValue(file)));
            GateSettings.Set(central, actor, schedule);
            Show(around, [schedule]);
        });
    }

    static Command List(Surroundings around) =>
        new Command("list", "Shows the timetables, on the market clock (CET).")
            .OnInstallation(around, (_, central, _) => Show(around, GateSettings.List(central)));

    static Command Deadlines(Surroundings around)
    {
        var day = DeclarationsCommand.Day("DAY");
        return new Command("deadlines", "Shows the deadlines for a day of delivery, in Athens time.") { day }.OnInstallation(around, (parsed, central, _) => around.Table(
            ["Gate", "Submit by", "Decided by", "Covers periods from"],
            GateSettings.On(central, parsed.GetValue(day)).Deadlines(parsed.GetValue(day))
                .Select(gate =>
                    new[] { gate.Gate.ToWord(), gate.SubmitBy.ToAthensText(), gate.DecideBy?.ToAthensText(), gate.CoversFrom.ToAthensText() })));
    }

    static void Show(Surroundings around, IEnumerable<GateSchedule> schedules) => around.Table(
        ["From", ">Minutes", "Day-ahead closes", "Validation starts", "Intraday 1 opens", "Intraday 2 opens", "Intraday 3 closes", "Delivers from"],
        schedules.Select(times => new[]
        {
            times.From.ToIsoText(), $"{times.PeriodMinutes}", $"{times.DayAheadCloses}", $"{times.DayAheadValidationStarts}",
            $"{times.Intraday1Opens}", $"{times.Intraday2Opens}", $"{times.Intraday3Closes}", $"{times.Intraday3DeliversFrom}",
        }));
}
