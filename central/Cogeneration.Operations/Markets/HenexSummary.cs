using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;

namespace Cogeneration.Operations.Markets;

/// <summary>The exchange's ResultsSummary workbook: periods run across, under a row that holds the day and their numbers.</summary>
static class HenexSummary
{
    const string PriceSection = "Market Clearing Price";

    public static PriceFile? TryRead(InputFile file, IReadOnlyList<Sheet> sheets, FaultList faults)
    {
        if (sheets.FirstOrDefault(candidate => candidate.Rows.Any(row => Begins(row, PriceSection))) is not { } sheet)
        {
            return null;
        }

        var above = sheet.Rows.TakeWhile(row => !Begins(row, PriceSection)).ToList();
        var section = sheet.Rows.Skip(above.Count + 1).TakeWhile(row => Begins(row, "Greece Mainland"));
        var priceRow = section.FirstOrDefault(row => !row[0].Text.Contains("Index", StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusedException(file.Name, $"there is no row 'Greece Mainland' under '{PriceSection}'.");
        var numbers = above.Find(row => WrittenTime.Read(row[0]) is not null && Number(row[1]) is not null)
            ?? throw new RefusedException(file.Name, $"no row above '{PriceSection}' holds the delivery day and the numbers of its periods.");
        var market = above.Select(row => row[0].Text).Append(Path.GetFileName(file.Name)).Select(HenexDay.MarketIn).FirstOrDefault(found => found is not null)
            ?? throw new RefusedException(file.Name, "neither the title nor the file's name says which auction this is. Keep the name that the exchange gave it.");

        var quarterHourly = priceRow[0].Text.Contains("15min", StringComparison.OrdinalIgnoreCase) || numbers.Cells.Skip(1).Any(cell => Number(cell) > 25);
        var day = new HenexDay(WrittenTime.Read(numbers[0])!.Value.Local.Date, quarterHourly ? 15 : 60);
        var first = (int)Math.Clamp(Number(numbers[1])!.Value, 1, day.Periods);
        var prices = new PriceList(faults);

        // The day's length decides how many columns count: on a short day the unused ones may hold zeros.
        for (var period = first; period <= day.Periods; period++)
        {
            var cell = priceRow[period - first + 1];
            var where = $"{file.Name}, sheet {sheet.Name}, row {priceRow.Line}, period {period}";
            if (Number(cell) is { } price)
            {
                prices.Add(new PublishedPrice(day.StartOf(period), day.Minutes, market, price), where);
            }
            else if (!cell.IsBlank || market == PriceMarket.Dam)
            {
                faults.Add(where, $"expected a price, found '{cell.Text}'. {day.Date.ToIsoText()} has {day.Periods} periods.");
            }
        }

        return new PriceFile(file.Name, PriceLayout.HenexSummary, PriceFiles.VersionInName(file), null, prices.InOrder());
    }

    static bool Begins(SheetRow row, string label) => row[0].Text.Replace('\u00A0', ' ').StartsWith(label, StringComparison.OrdinalIgnoreCase);

    /// <summary>A workbook's numbers are binary, good to 15 digits. Clearing prices have two decimals, so a comma is never a thousands separator.</summary>
    static decimal? Number(Cell cell) =>
        double.TryParse(cell.Text.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < 1e20
            ? (decimal)number
            : null;
}
