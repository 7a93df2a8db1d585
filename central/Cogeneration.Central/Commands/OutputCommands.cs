using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Runs;
using Cogeneration.Reports;
using Cogeneration.Settlement.Wording;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class OutputCommands
{
    public static Command Export(Surroundings around)
    {
        var (month, units, run) = (CentralOptions.Month(), CentralOptions.Units(), RunOption());
        var output = new Option<string>("--out") { Description = "The folder to write to.", HelpName = "DIR", Required = true };
        var formats = new Option<string[]>("--format")
        {
            Description = "pdf (Greek and English), json, csv or xlsx (each period), hourly (for the transmission operator), workbook (live formulas), "
                + "inputs (a folder for 'calc'). May be repeated. Default: pdf and json.",
            HelpName = "FORMAT",
        }.AcceptOnlyFromAmong([.. Words.All<RunOutput>()]);
        var command = new Command("export", "Writes each unit's last statement of a month, or what lies behind it.") { month, output, formats, units, run };
        return command.OnInstallation(around, (parsed, central, actor, stop) =>
        {
            var wanted = parsed.GetValue(formats) is [_, ..] given
                ? given.Distinct().Select(Words.Parse<RunOutput>).ToList()
                : [RunOutput.Pdf, RunOutput.Json];
            foreach (var id in Runs(central, actor, parsed.GetValue(month), CentralOptions.Chosen(parsed, units), parsed.GetValue(run)))
            {
                stop.ThrowIfCancellationRequested();
                foreach (var file in wanted.SelectMany(format => Files(central, actor, id, format)))
                {
                    var path = Path.Combine(parsed.GetRequiredValue(output), file.Name);
                    WholeFile.Write(path, file.Bytes);
                    around.Out.WriteLine(Printable.Of(path));
                }
            }

            return ExitCode.Done;
        });
    }

    public static Command Hourly(Surroundings around)
    {
        var month = CentralOptions.Month();
        var command = new Command("hourly", "Prints the transmission operator's hourly file, from each dispatchable unit's last statement.") { month };
        return command.OnInstallation(
            around, (parsed, central, actor) => around.Out.Write(SavedText.Decode(RunOutputs.HourlyFile(central, actor, parsed.GetValue(month)))));
    }

    public static Command Explain(Surroundings around)
    {
        var (unit, time, run) = (CentralOptions.Unit(), CentralOptions.Time("Any moment of the period"), RunOption());
        var (language, json) = (ReportOptions.LanguageOption(), CentralOptions.Json());
        var command = new Command("explain", "Walks one period through every equation, with its numbers.") { unit, time, run, language, json };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var moment = ReportOptions.TimeOf(parsed.GetRequiredValue(time));
            var id = Runs(central, actor, MarketMonth.Containing(moment), [parsed.GetRequiredValue(unit)], parsed.GetValue(run))[0];
            var explanation = RunLog.Settled(central, actor, id).Explain(moment);
            around.Error.WriteLine($"From run {id}.");
            around.Result(parsed.GetValue(json), explanation, () => around.Out.Write(ExplanationText.Write(explanation, parsed.GetValue(language))));
        });
    }

    public static Command Conformance(Surroundings around)
    {
        var (unit, month, json) = (CentralOptions.Unit(), CentralOptions.Month(), CentralOptions.Json());
        var file = new Argument<string>("WORKBOOK") { Description = "The producer's spreadsheet, saved with its results." };
        var command = new Command("conformance", "Compares a producer's workbook, hour by hour, with the unit's registered routine.") { unit, month, file, json };
        var (checking, reading) = (new ConformanceFlags(command), new TableFlags(command));
        return command.OnInstallation(around, (parsed, central, actor) => ConformanceFlags.Report(
            around,
            RunOutputs.Conformance(
                central, actor, parsed.GetRequiredValue(unit), parsed.GetValue(month),
                InputFile.Load(parsed.GetRequiredValue(file)), checking.From(parsed, reading.From(parsed))),
            parsed.GetValue(json)));
    }

    static Option<long?> RunOption() =>
        new("--run") { Description = "This run. Default: that of the last statement or, for a named unit that has none, its newest run." };

    static IReadOnlyList<long> Runs(Installation central, Actor actor, MarketMonth month, IReadOnlyList<string>? units, long? id) =>
        id is null ? RunLog.Standing(central, actor, month, units)
        : RunLog.Get(central, actor, id.Value) is var run && run.Month == month && (units?.All(unit => unit == run.Unit) ?? true) ? [run.Id]
        : throw new RefusedException($"run {id}", $"it is of {run.Unit} for {run.Month}, which is not what was asked for.");

    static IEnumerable<InputFile> Files(Installation central, Actor actor, long run, RunOutput format)
    {
        var file = RunOutputs.Render(central, actor, run, format);
        return format switch
        {
            RunOutput.Pdf => [RunOutputs.Render(central, actor, run, format, Language.Greek), file],
            RunOutput.Inputs => ZipArchiveFiles.Members(file)
                .Select(member => member with { Name = Path.Combine(Path.GetFileNameWithoutExtension(file.Name), member.Name) }),
            _ => [file],
        };
    }
}
