using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Statements;
using Cogeneration.Reports;
using Cogeneration.Reports.Conformity;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Runs;

public enum RunOutput
{
    /// <summary>The statement.</summary>
    Pdf,
    Json,

    /// <summary>Each period's figures.</summary>
    Csv,
    Xlsx,

    /// <summary>Annex I.2.1.4: the hourly file for the transmission operator.</summary>
    Hourly,

    /// <summary>The month with live formulas.</summary>
    Workbook,

    /// <summary>The inputs as a zip that <c>calc</c> settles to the same cents.</summary>
    Inputs,
}

/// <summary>The files that are made from runs.</summary>
public static class RunOutputs
{
    /// <summary>The file's name has only plain characters. The language matters to the PDF alone.</summary>
    public static InputFile Render(Installation central, Actor actor, long id, RunOutput output, Language language = Language.English)
    {
        var run = RunLog.Seen(central, actor, id, output.ToWord());
        var stem = $"{run.Unit}-{run.Month}-{(run.StatementNumber is { } number ? $"statement-{number}" : $"run-{id}")}";
        if (output is RunOutput.Pdf or RunOutput.Json)
        {
            var document = central.Database.Read(sql => RunLog.Document(central, sql, run));
            return output == RunOutput.Pdf
                ? new($"{stem}-{(language == Language.Greek ? "el" : "en")}.pdf", StatementPdf.Render(document, language))
                : new($"{stem}.json", Encoding.UTF8.GetBytes(StatementJson.Write(document)));
        }

        var thawed = central.Database.Read(sql => run.Frozen.Thaw(sql));
        return output switch
        {
            RunOutput.Csv => new($"{stem}-detail.csv", PeriodTable.Csv(run.Resettle(thawed), thawed.Marks)),
            RunOutput.Xlsx => new($"{stem}-detail.xlsx", PeriodTable.Xlsx(run.Resettle(thawed), thawed.Marks)),
            RunOutput.Hourly => new($"{stem}-hourly.csv", OperatorHourlyFile.Csv(run.Resettle(thawed))),
            RunOutput.Workbook => new($"{stem}-workbook.xlsx", RoutineWorkbook.Write(run.Resettle(thawed))),
            _ => ZipArchiveFiles.Write($"{stem}-inputs.zip", CalcFolder.Write(thawed.Inputs)),
        };
    }

    /// <summary>The files of a folder that <c>calc</c> settles to the same cents.</summary>
    public static IReadOnlyList<InputFile> Folder(Installation central, Actor actor, long id) =>
        CalcFolder.Write(RunLog.Inputs(central, actor, id).Inputs);

    /// <summary>Annex I.2.1.4: one file for the transmission operator, from the last statement of each dispatchable unit.</summary>
    public static InputFile HourlyFile(Installation central, Actor actor, MarketMonth month)
    {
        actor.RequireStaff();
        central.AuditRead(actor, null, $"hourly file of {month}");
        return central.Database.Read(sql =>
        {
            var runs = StatementLog.OfMonth(sql, month, null).GroupBy(issued => issued.Unit).Select(unit => RunLog.Find(sql, unit.Last().Run)!)
                .Where(run => run.Frozen.Positions is not null).ToList();
            return runs.Count == 0
                ? throw new RefusedException("", $"no statement of a dispatchable unit has been issued for {month}.")
                : new InputFile($"hourly-{month}.csv", OperatorHourlyFile.Csv(runs.Select(run => run.Resettle(run.Frozen.Thaw(sql)))));
        });
    }

    /// <summary>
    /// Annex I.1.3: a producer's workbook against the unit's registered routine. One with no quantities of its own is compared on the
    /// month's signed hours.
    /// </summary>
    public static ConformanceResult Conformance(
        Installation central, Actor actor, string unit, MarketMonth month, InputFile workbook, ConformanceOptions? options = null)
    {
        actor.RequireSees(unit, month);
        var registry = Registries.OfUnit(central, actor, unit);
        var entry = registry.Nearest<Unit>(unit, month.LastDay)!;
        var routine = registry.On<CertifiedRoutine>(unit, month.FirstDay)
            ?? throw new RefusedException(unit, $"the registry has no routine constants for {month}.");
        var hours = central.Database.Read(sql => PlantHours.Monthly(sql, unit, month))?.Hours;
        var result = Reports.Conformity.Conformance.Check(workbook, routine.ConstantsFor(entry), entry.InstalledMw, hours, options);
        central.Database.Write(sql => sql.Audit(
            actor, "routine.compare", unit,
            $"{month}, workbook with SHA-256 {Sha256.Of(workbook.Bytes)}: {(result.Conforms ? "conforms" : "differs")}"));
        return result;
    }
}
