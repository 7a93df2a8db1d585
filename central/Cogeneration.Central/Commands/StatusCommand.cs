using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Status;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class StatusCommand
{
    public static Command Create(Surroundings around)
    {
        var (month, json) = (CentralOptions.Month(), CentralOptions.Json());
        var unit = new Option<string>("--unit") { Description = "This unit alone, in full." };
        var command = new Command("status", "Shows for each unit what is in, missing or late, and the next thing to do.") { month, unit, json };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var status = MonthStatus.Of(central, actor, parsed.GetValue(month), parsed.GetValue(unit));
            around.Result(parsed.GetValue(json), status, () =>
            {
                around.Out.WriteLine(
                    $"{status.Month}: files due {status.FileDueOn.ToIsoText()}; initial statements {status.InitialDueOn.ToIsoText()}, "
                    + $"corrective {status.CorrectiveDueOn.ToIsoText()}, final {status.FinalDueOn.ToIsoText()}.");
                if (parsed.GetValue(unit) is null)
                {
                    around.TableOr(
                        "No unit is registered in this month.",
                        ["Unit", "File", "Seal", "Market", "Checks", "Run", ">Net €", "Next"], status.Units.Select(Row));
                }
                else
                {
                    around.Facts(InFull(status.Units[0]));
                }
            });
        });
    }

    static string?[] Row(UnitStatus unit) =>
    [
        unit.Unit, Spaced(unit.File), unit.Delivery is { } delivery ? Spaced(delivery.Seal) : null,
        unit.MissingMarketData.Count == 0 ? "in" : "missing",
        Checks(unit), Run(unit), Results.Eur(unit.Run?.NetEur), Next(unit.Next),
    ];

    static (string, string?)[] InFull(UnitStatus unit) =>
    [
        ("Unit", $"{unit.Unit}, {unit.Name}, {unit.Scheme.ToWord()}"),
        .. unit.Lacks.Select(lack => ("Lacking", (string?)lack.What.English)),
        ("File", $"{Spaced(unit.File)}{(unit.Delivery?.FileReceivedAt is { } at ? $", {at.ToAthensText()}" : "")}"),
        ("Last refusal", unit.Delivery?.RefusalCause),
        ("Last contact", unit.Delivery?.LastContact?.ToAthensText()),
        ("Seal", unit.Delivery is { } delivery ? Spaced(delivery.Seal) : null),
        ("Market data", unit.MissingMarketData.Count == 0
            ? "in"
            : $"missing: {string.Join(", ", unit.MissingMarketData.Select(what => what.English))}"),
        ("Checks", Checks(unit) ?? "not made"),
        ("Run", Run(unit)),
        ("Net €", Results.Eur(unit.Run?.NetEur)),
        ("Statement", unit.Statement?.Number),
        ("Waiting to be paid €", unit.WaitingEur == 0 ? null : Results.Eur(unit.WaitingEur)),
        ("Next", Next(unit.Next)),
    ];

    static string Spaced<T>(T state)
        where T : struct, Enum => state.ToWord().Replace('-', ' ');

    static string? Checks(UnitStatus unit) => unit.Checks switch
    {
        null => null,
        { Findings: 0, UnreliableHours: 0 } => "clean",
        var found => $"{found.Findings} found, {found.UnreliableHours} h unreliable",
    };

    static string? Run(UnitStatus unit) =>
        unit.Run is { } run
            ? $"{run.Id} {run.Kind.ToWord()}{(run.StatementNumber is null ? "" : ", issued")}{(unit.RunIsCurrent ? "" : ", out of date")}"
            : null;

    static string Next(Next next) => next.DueOn is not { } due
        ? next.What.English
        : $"{next.What.English} ({(next.IsOverdue ? "LATE, was due" : next.Step == NextStep.Wait ? "until" : "by")} {due.ToIsoText()})";
}
