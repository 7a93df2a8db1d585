using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Runs;
using Cogeneration.Reports;
using Cogeneration.Settlement.Statements;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class RunCommand
{
    public static Command Create(Surroundings around)
    {
        var (month, units, json) = (CentralOptions.Month(), CentralOptions.Units(), CentralOptions.Json());
        var kind = CentralOptions.WordOption<RunKind>("--kind", "Default: trial, which is never issued.");
        var command = new Command("run", "Settles a month from the inputs as they stand, and freezes them.") { month, kind, units, json };
        return command.OnInstallation(around, (parsed, central, actor, stop) =>
        {
            var which = parsed.GetValue(kind) ?? RunKind.Trial;
            var outcomes = Runner.Run(
                central, actor, parsed.GetValue(month), which, CentralOptions.Chosen(parsed, units), new ProgressLine(around, "Settling"), stop);
            around.Result(parsed.GetValue(json), outcomes, () => around.TableOr(
                "No unit is registered in this month.",
                ["Unit", ">Run", "Kind", ">Net €", "Outcome"],
                outcomes.Select(outcome => new[]
                {
                    outcome.Unit, $"{outcome.RunId}", which.ToWord(), Results.Eur(outcome.NetEur),
                    outcome.State == RunState.Skipped ? $"skipped: {outcome.Faults[0]}" : outcome.State.ToWord(),
                })));
            return around.Errors(outcomes.Where(outcome => outcome.State == RunState.Failed).SelectMany(outcome => outcome.Faults.Of(outcome.Unit)));
        });
    }

    public static Command Log(Surroundings around) => new("runs", "The runs that were made.") { List(around), Show(around), Compare(around) };

    static Command List(Surroundings around)
    {
        var command = new Command("list", "Shows runs.");
        var flags = new ListFlags(command);
        return command.OnInstallation(around, (parsed, central, actor) => flags.Print(
            around, parsed, RunLog.List(central, actor, flags.Unit(parsed), flags.Month(parsed), flags.PageOf(parsed)),
            [">Run", "Unit", "Month", "Kind", ">Net €", "Statement", "Rules", "When", "By"],
            run => [$"{run.Id}", run.Unit, $"{run.Month}", run.Kind.ToWord(), Results.Eur(run.NetEur), run.StatementNumber, run.RulesVersion, run.RunAt.ToAthensText(), run.RunBy]));
    }

    static Command Show(Surroundings around)
    {
        var (run, language, json) = (new Argument<long>("RUN"), ReportOptions.LanguageOption(), CentralOptions.Json());
        var command = new Command("show", "Prints a run's statement, or the draft that issuing it would give.") { run, language, json };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var document = RunLog.Document(central, actor, parsed.GetValue(run));
            around.Out.Write(parsed.GetValue(json) ? StatementJson.Write(document) : StatementText.Write(document, parsed.GetValue(language)));
        });
    }

    static Command Compare(Surroundings around)
    {
        var (before, after, json) = (new Argument<long>("BEFORE"), new Argument<long>("AFTER"), CentralOptions.Json());
        var command = new Command("compare", "Shows how two runs of a month differ, and which inputs moved it.") { before, after, json };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var both = RunComparison.Between(central, actor, parsed.GetValue(before), parsed.GetValue(after));
            around.Result(parsed.GetValue(json), both, () =>
            {
                static string?[] Row(string label, decimal? was, decimal? now) =>
                    [label, Results.Eur(was), Results.Eur(now), Results.Eur((now ?? 0) - (was ?? 0))];
                around.Table(
                    ["Line", $">Run {both.Before.Id}", $">Run {both.After.Id}", ">Difference €"],
                    both.Lines.Select(line => Row(line.Label.English, line.BeforeEur, line.AfterEur))
                        .Append(Row("Net amount", both.Before.NetEur, both.After.NetEur)));
                around.TableOr(
                    "The inputs are the same.",
                    ["Input", ">Effect €"], both.Inputs.Select(input => new[] { input.What.English, Results.Eur(input.Eur) }));
            });
        });
    }
}
