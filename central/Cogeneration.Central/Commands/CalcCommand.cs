using System.CommandLine;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Reports;
using Cogeneration.Reports.Conformity;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Statements;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class CalcCommand
{
    public static Command Create(Surroundings around)
    {
        static Option<string> File(string name, string description) => new(name) { Description = description, HelpName = "FILE" };
        var folder = new Argument<string>("FOLDER") { Description = "Holds terms.yaml, secondary.csv and, for a dispatchable unit, the market's files. A zip will do." };
        var (json, language) = (CentralOptions.Json(), ReportOptions.LanguageOption());
        var explain = new Option<string>("--explain") { Description = "In place of the statement, walk this period through every equation.", HelpName = "TIME" };
        var conformance = File("--conformance", "In place of the statement, compare a producer's workbook with our routine.");
        var pdf = File("--pdf", "Also write the statement as PDF.");
        var detail = File("--detail", "Also write each period's figures, as CSV or, by the name's ending, xlsx.");
        var hourly = File("--hourly", "Also write the hourly file for the transmission operator.");
        var workbook = File("--workbook", "Also write the month as an xlsx workbook with live formulas.");
        var command = new Command("calc", "Settles one month from files, with no database.")
        {
            folder, json, language, explain, pdf, detail, hourly, workbook, conformance,
        };
        var (checking, reading) = (new ConformanceFlags(command), new TableFlags(command));
        command.Validators.Add(result =>
        {
            if (result.GetResult(explain) is not null && result.GetResult(conformance) is not null)
            {
                result.AddError("give --explain or --conformance, not both.");
            }
        });
        command.SetAction(parsed =>
        {
            var files = Load(parsed.GetRequiredValue(folder));
            var month = CalcFolder.Settle(files, reading.From(parsed));
            var (terms, tongue, asJson) = (month.Inputs.Terms, parsed.GetValue(language), parsed.GetValue(json));
            var document = StatementDocument.Of(month);
            var explanation = parsed.GetValue(explain) is { } time ? month.Explain(ReportOptions.TimeOf(time)) : null;
            var comparison = parsed.GetValue(conformance) is { } theirs
                ? Conformance.Check(
                    InputFile.Load(theirs), terms.Routine, terms.InstalledMw, month.Inputs.Hours, checking.From(parsed, reading.From(parsed)))
                : null;
            Save(
                files,
                (parsed.GetValue(pdf), _ => StatementPdf.Render(document, tongue)),
                (parsed.GetValue(detail), path =>
                    path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase) ? PeriodTable.Xlsx(month) : PeriodTable.Csv(month)),
                (parsed.GetValue(hourly), _ => OperatorHourlyFile.Csv(month)),
                (parsed.GetValue(workbook), _ => RoutineWorkbook.Write(month)));
            if (comparison is not null)
            {
                return ConformanceFlags.Report(around, comparison, asJson);
            }

            around.Out.Write(explanation is null
                ? (asJson ? StatementJson.Write(document) : StatementText.Write(document, tongue))
                : (asJson ? Json.WriteIndented(explanation) + "\n" : ExplanationText.Write(explanation, tongue)));
            return ExitCode.Done;
        });
        return command;
    }

    static IReadOnlyList<InputFile> Load(string path) =>
        Directory.Exists(path)
            ? [.. Directory.EnumerateFiles(path).Where(CalcFolder.MayHold).Order(StringComparer.Ordinal).Select(file => InputFile.Load(file))]
        : !File.Exists(path) ? throw new RefusedException(path, "there is no such folder.")
        : InputFile.Load(path) is var zip && ZipArchiveFiles.IsZip(zip) ? InputFiles.Unpack(zip)
        : throw new RefusedException(path, "this is a file. Name the folder that holds terms.yaml.");

    static void Save(IReadOnlyList<InputFile> inputs, params (string? Path, Func<string, byte[]> Bytes)[] outputs)
    {
        var taken = inputs.Select(file => Path.GetFullPath(file.Name)).ToHashSet();
        var wanted = outputs.Where(output => output.Path is not null).Select(output => (Path: output.Path!, output.Bytes)).ToList();
        if (wanted.Find(output => output.Path.Length == 0 || !taken.Add(Path.GetFullPath(output.Path))).Path is { } clash)
        {
            throw new RefusedException(clash, "give each output a file of its own, which is not one of the inputs.");
        }

        wanted.ForEach(output => WholeFile.Write(output.Path, output.Bytes(output.Path)));
    }
}
