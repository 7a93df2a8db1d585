using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Series;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class ImportCommand
{
    const int ValuesShown = 10;

    public static Command Create(Surroundings around)
    {
        var paths = new Argument<string[]>("PATH") { Description = "Files, folders or zips. Each file is recognised by its content.", Arity = ArgumentArity.OneOrMore };
        var unit = new Option<string>("--unit") { Description = "Whose tables these are, where neither a 'unit' column nor the file's name says so." };
        var month = CentralOptions.MonthOption("Refuse a unit's rows of any other month.");
        var preview = new Option<bool>("--preview") { Description = "Show what would change, and store nothing." };
        var replace = new Option<bool>("--replace") { Description = "The files hold the whole month: drop stored rows that they lack." };
        var again = new Option<bool>("--again") { Description = "Go back to files that were imported before, or to an earlier edition of prices." };
        var json = CentralOptions.Json();
        var command = new Command("import", "Takes in published prices, units' tables and signed plant files.") { paths, unit, month, preview, replace, again, json };
        var tables = new TableFlags(command);
        return command.OnInstallation(around, (parsed, central, actor, stop) =>
        {
            var options = new ImportOptions
            {
                Unit = parsed.GetValue(unit),
                Month = parsed.GetValue(month),
                Tables = tables.From(parsed),
                Replace = parsed.GetValue(replace),
                Again = parsed.GetValue(again),
            };
            var (files, progress) = (InputFiles.Expand(parsed.GetRequiredValue(paths)), new ProgressLine(around, "Reading"));
            var report = parsed.GetValue(preview)
                ? Importer.Preview(central, actor, files, options, progress, stop)
                : Importer.Import(central, actor, files, options, progress, stop);
            around.Result(parsed.GetValue(json), report, () => Print(around, report));
            var exitCode = around.Errors(report.Files.SelectMany(file => file.Faults));
            if (!report.Files.Any(file => file.Outcome == FileOutcome.Imported))
            {
                around.Error.WriteLine(parsed.GetValue(preview) ? "This was a preview: nothing was stored." : "Nothing was imported.");
            }

            return exitCode;
        });
    }

    public static Command Log(Surroundings around) =>
        new("imports", "What was imported, by whom and when.") { List(around), Show(around), Original(around) };

    public static Command Template(Surroundings around)
    {
        var (kind, month) = (CentralOptions.Word<SeriesKind>("KIND"), CentralOptions.Month());
        kind.HelpName = string.Join('|', ImportTemplates.Kinds.Select(Words.ToWord));
        var output = new Option<string>("--out") { Description = "Write to this new file: CSV or, by its ending, xlsx. Default: CSV on standard output.", HelpName = "FILE" };
        var command = new Command("template", "Writes a table to fill in and import.") { kind, month, output };
        command.SetAction(parsed =>
        {
            var path = parsed.GetValue(output);
            var file = path?.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase) == true
                ? ImportTemplates.Xlsx(parsed.GetValue(kind), parsed.GetValue(month))
                : ImportTemplates.Csv(parsed.GetValue(kind), parsed.GetValue(month));
            around.Out.Write(path is null ? SavedText.Decode(file) : WriteNew(path, file));
        });
        return command;
    }

    static Command List(Surroundings around)
    {
        var command = new Command("list", "Shows the files that were imported.");
        var flags = new ListFlags(command, byMonth: false);
        return command.OnInstallation(around, (parsed, central, actor) => flags.Print(
            around, parsed, ImportLog.List(central, actor, flags.Unit(parsed), flags.PageOf(parsed)),
            [">Import", ">File", "Name", "Kind", "Unit", "When", "By"],
            file => [$"{file.ImportId}", $"{file.Id}", file.Name, file.Kind.ToWord(), file.Unit, file.ImportedAt.ToAthensText(), file.ImportedBy]));
    }

    static Command Show(Surroundings around)
    {
        var (id, json) = (new Argument<long>("IMPORT"), CentralOptions.Json());
        return new Command("show", "Shows what an import changed.") { id, json }.OnInstallation(around, (parsed, central, actor) =>
        {
            var report = ImportLog.Get(central, actor, parsed.GetValue(id));
            around.Result(parsed.GetValue(json), report, () => Print(around, report, SeriesDifference.MostValues));
        });
    }

    static Command Original(Surroundings around)
    {
        var (id, output) = (new Argument<long>("FILE") { Description = "The file's number in 'imports list'." }, new Option<string>("--out") { HelpName = "FILE", Required = true });
        return new Command("original", "Writes a file exactly as it was imported.") { id, output }.OnInstallation(around, (parsed, central, actor) =>
            around.Out.Write(WriteNew(parsed.GetRequiredValue(output), ImportLog.Original(central, actor, parsed.GetValue(id)))));
    }

    /// <summary>A table that someone has filled in is never written over.</summary>
    static string WriteNew(string path, InputFile file)
    {
        if (path.Length == 0 || Path.Exists(path))
        {
            throw new Core.Faults.RefusedException(path, "name a file that does not exist yet.");
        }

        WholeFile.Write(path, file.Bytes);
        return $"{Printable.Of(path)}\n";
    }

    static void Print(Surroundings around, ImportReport report, int valuesShown = ValuesShown)
    {
        around.Table(["File", "Kind", "Unit", "Outcome", ""], report.Files.Select(file =>
            new[] { file.Name, file.IsSigned ? "signed document" : file.Kind?.ToWord(), file.Unit, file.Outcome.ToWord().Replace('-', ' '), file.Note?.English }));
        if (report.Refused && report.Id is null)
        {
            return;
        }

        around.TableOr("No table or price changes.", ["Data", "Unit", "Month", ">Version", ">Added", ">Changed", ">Removed", ">Periods missing"], report.Changes.Select(change => new[]
        {
            change.Kind.ToWord(), change.Unit, $"{change.Month}", $"{change.Version}",
            $"{change.Difference.Added}", $"{change.Difference.Changed}", $"{change.Difference.Removed}", $"{change.MissingPeriods}",
        }));
        var values = report.Changes.SelectMany(change => change.Difference.Values.Take(valuesShown), (change, value) =>
            new[] { change.Kind.ToWord(), change.Unit, value.Start.ToAthensText(), value.What, value.Before?.Plain() ?? "none", value.After?.Plain() ?? "none" }).ToList();
        if (values.Count > 0)
        {
            around.Table(["First changes", "Unit", "Start", "Value", ">Was", ">Is"], values);
        }

        foreach (var note in report.Notes)
        {
            around.Error.WriteLine($"note: {note.English}");
        }
    }
}
