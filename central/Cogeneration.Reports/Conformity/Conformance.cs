using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Core.Tables;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Reports.Conformity;

/// <summary>
/// Annex I.1.3, I.2.2.2: central must reproduce the hourly E_CHP and PESR_CHP of the producer's spreadsheet. The results saved in it are compared.
/// </summary>
public static class Conformance
{
    const string Start = "start", ChpMwh = "e_chp_mwh", ChpKwh = "e_chp_kwh", Saving = "pesr_chp";
    const decimal Largest = 1e15m;

    public static IReadOnlyList<string> Columns { get; } =
        [Start, ChpMwh, ChpKwh, Saving, "fc_kwh", "fc_ok", "ec_kwh", "ec_ok", "hchp_kwh", "hchp_ok", "emax_kwh", "emax_ok"];

    /// <summary>
    /// Runs our routine on the quantities in the workbook. One that has none is compared on <paramref name="hours"/>, all of which it must hold.
    /// </summary>
    public static ConformanceResult Check(
        InputFile file, RoutineConstants constants, decimal installedMw, IReadOnlyList<SecondaryHour>? hours = null, ConformanceOptions? options = null)
    {
        options ??= new ConformanceOptions();
        RequireValid(options);
        string Heading(string column) => options.Headings.GetValueOrDefault(column, column);
        var (faults, sheets, names) = (new FaultList(), Sheets.Read(file, options.Table), Energies.NamesFor(constants));
        var inKwh = Table.HasColumns(sheets, Heading(Start), Heading(ChpKwh));
        var chpColumn = Heading(inKwh ? ChpKwh : ChpMwh);
        var ownQuantities = hours is null || names.Any(name => Table.HasColumns(sheets, chpColumn, Heading($"{name}_kwh")));
        string[] required = [Heading(Start), chpColumn, Heading(Saving), .. ownQuantities ? names.Select(name => Heading($"{name}_kwh")) : []];
        var table = Table.Read(file, sheets, required, [.. Columns.Where(column => column.EndsWith("_ok", StringComparison.Ordinal)).Select(Heading)], faults, options.Table);
        if (table.Rows.All(row => row.IsBlank(chpColumn)))
        {
            throw new RefusedException(file.Name, $"the column '{chpColumn}' holds no results. Open the workbook, let it calculate, and save it.");
        }

        var (given, seen, compared) = ((hours ?? []).ToDictionary(hour => hour.Start), new HashSet<Instant>(), new List<HourDifference>());
        foreach (var row in table.Rows)
        {
            var (faultsBefore, time) = (faults.Count, row.Time(Heading(Start)));
            var chp = Bounded(row, chpColumn, row.Number(chpColumn));
            if (time is not { } start)
            {
                continue;
            }

            var hour = ownQuantities ? new SecondaryHour(start, [.. names.Select(name => Quantity(row, name, Heading))]) : given.GetValueOrDefault(start);
            if (!seen.Add(start) || hour is null)
            {
                row.Refuse(Heading(Start), $"the hour {start.ToAthensText()} {(hour is null ? "is not one of the month's" : "is given twice")}.");
            }
            else if (faults.Count == faultsBefore && HourlyRoutine.Judge(hour, constants, installedMw).Result is var ours)
            {
                // Without CHP electricity the saving moves no money, and sheets show anything for it, from a zero to #DIV/0!.
                var saving = ours.IsPaid ? Bounded(row, Heading(Saving), row.OptionalNumber(Heading(Saving))) : null;
                compared.Add(new HourDifference(start, row.Line, ours.Verdict, chp!.Value / (inKwh ? 1000 : 1), ours.ChpMwh, saving, ours.ChpSaving));
            }
        }

        if (!ownQuantities && given.Keys.Except(seen).Order().ToList() is [var first, ..] lacking)
        {
            faults.Add(file.Name, $"{lacking.Count} of the month's hours are missing, the first at {first.ToAthensText()}.");
        }

        faults.ThrowIfAny();
        return new ConformanceResult(
            file.Name, options.ToleranceMwh, options.ToleranceSaving,
            [.. compared.CountBy(hour => hour.Verdict).OrderBy(count => count.Key).Select(count => new VerdictCount(count.Key, count.Value))],
            Rounded.Mwh(compared.Sum(hour => hour.TheirChpMwh)), Rounded.Mwh(compared.Sum(hour => hour.OurChpMwh)),
            [.. compared.Where(hour => Differs(hour, options))]);
    }

    static bool Differs(HourDifference hour, ConformanceOptions options) =>
        Math.Abs(hour.TheirChpMwh - hour.OurChpMwh) > options.ToleranceMwh
        || (hour.OurChpMwh > 0 && (hour.TheirSaving - hour.OurSaving is not { } gap || Math.Abs(gap) > options.ToleranceSaving));

    /// <summary>A sheet without flags is taken as reliable throughout.</summary>
    static SecondaryQuantity Quantity(TableRow row, string name, Func<string, string> heading)
    {
        var (column, reliable) = (heading($"{name}_kwh"), row.OptionalFlag(heading($"{name}_ok")) ?? true);
        return new SecondaryQuantity(name, reliable ? Bounded(row, column, row.Number(column)) ?? 0 : 0, reliable, []);
    }

    static decimal? Bounded(TableRow row, string column, decimal? value)
    {
        if (value is > Largest or < -Largest)
        {
            row.Refuse(column, "the number is too large. Check its unit.");
        }

        return value;
    }

    static void RequireValid(ConformanceOptions options)
    {
        var faults = new FaultList();
        faults.AddRange(
            options.Headings.Keys.Except(Columns).Select(name => new Fault("column", $"'{name}' is not known. {Spelling.Hint(name, Columns)}")));
        if (options.ToleranceMwh < 0 || options.ToleranceSaving < 0)
        {
            faults.Add("tolerance", "it cannot be negative.");
        }

        faults.ThrowIfAny();
    }
}
