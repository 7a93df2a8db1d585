using ClosedXML.Excel;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Tables;
using Cogeneration.Operations.Series;

namespace Cogeneration.Operations.Imports;

/// <summary>
/// Tables to fill in, with a row for each period of the month. No quantity is filled in, so that none is imported as zero by
/// oversight.
/// </summary>
public static class ImportTemplates
{
    static readonly MarketMonth FirstQuarterHourlyMonth = new(2025, 10);

    public static IReadOnlyList<SeriesKind> Kinds { get; } = [.. Enum.GetValues<SeriesKind>().Where(kind => kind != SeriesKind.Prices)];

    public static InputFile Csv(SeriesKind kind, MarketMonth month) => new($"{kind.ToWord()}-{month}.csv", CsvOutput.Bytes(Rows(kind, month)));

    public static InputFile Xlsx(SeriesKind kind, MarketMonth month)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet(kind.ToWord());
        sheet.Columns(1, 12).Width = 22;
        sheet.Column(1).Width = 28;
        sheet.Row(1).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
        sheet.Cell(1, 1).InsertData(Rows(kind, month));
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return new InputFile($"{kind.ToWord()}-{month}.xlsx", bytes.ToArray());
    }

    static List<object?[]> Rows(SeriesKind kind, MarketMonth month)
    {
        var minutes = month < FirstQuarterHourlyMonth ? 60 : 15;
        static IEnumerable<object?[]> Timed(IEnumerable<Instant> starts, params object?[] more) =>
            starts.Select(start => (object?[])[start.ToAthensIso(), .. more]);
        var (columns, rows) = kind switch
        {
            SeriesKind.Positions =>
                ([SmallTables.Start, "minutes", "market"], Timed(minutes == 60 ? month.Hours() : month.Periods(), minutes, SeriesRows.DayAhead)),
            SeriesKind.Balancing => ([SmallTables.Start], Timed(month.Periods())),
            SeriesKind.Steps => ([SmallTables.Start, "direction", "step"], []),
            SeriesKind.HeatingValues => ([SmallTables.Start, SmallTables.SeriesName], Timed(month.Hours(), SmallTables.UsualSeries)),
            SeriesKind.Injection => ([SmallTables.Month, TableOwners.Column], [[month.ToString()]]),
            SeriesKind.MonthlyPrices => (new[] { SmallTables.Month }, (IEnumerable<object?[]>)[[month.ToString()]]),
            _ => throw new RefusedException("", "published prices are imported as their publishers issue them, and have no template."),
        };
        object?[] header = [.. columns, .. kind == SeriesKind.MonthlyPrices ? SmallTables.MonthlyPriceColumns : SeriesRows.Columns(kind)];
        return [header, .. rows.Select(row => (object?[])[.. row, .. new object?[header.Length - row.Length]])];
    }
}
