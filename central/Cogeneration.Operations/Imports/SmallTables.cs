using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Core.Tables;
using Cogeneration.Operations.Series;

namespace Cogeneration.Operations.Imports;

/// <summary>The tables that only central reads: heating values, metered injection and monthly prices.</summary>
static class SmallTables
{
    public const string Start = "start";
    public const string Month = "month";
    public const string SeriesName = "series";
    public const string UsualSeries = "lhv";

    const decimal HighestPrice = 100_000;
    const decimal HighestMwh = 10_000_000;
    const decimal HighestHeatingValue = 1_000_000;

    public static string[] MonthlyPriceColumns { get; } = [SeriesRows.MarketValue, SeriesRows.MeanPrice, SeriesRows.ThermalPrice];

    public static IEnumerable<SeriesRow> HeatingValues(InputFile file, IReadOnlyList<Sheet> sheets, ImportOptions options) =>
        Read(file, sheets, options, [Start, SeriesRows.HeatingValue], [SeriesName], (row, _) =>
        {
            var (start, name) = (row.Time(Start, SeriesName), row.OptionalText(SeriesName) ?? UsualSeries);
            var value = Within(row, SeriesRows.HeatingValue, row.Number(SeriesRows.HeatingValue), 0.000001m, HighestHeatingValue);
            if (start?.StartOfHour() != start)
            {
                row.Refuse(Start, $"{start!.Value.ToAthensText()} does not begin an hour.");
            }

            if (name.Length > 64 || char.IsAsciiDigit(name[0]) || !name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
            {
                row.Refuse(SeriesName, "give the name of the hourly series in the plant's configuration, such as lhv.");
            }

            return start is null ? [] : [("", new SeriesRow(start.Value, 60, name, [value]))];
        }).Select(owned => owned.Row);

    public static List<(string Unit, SeriesRow Row)> Injection(
        InputFile file, IReadOnlyList<Sheet> sheets, ImportOptions options, TableOwners owners) =>
        Read(file, sheets, options, [Month, SeriesRows.Injected], [TableOwners.Column], (row, faults) =>
        {
            var (month, mwh) = (row.Month(Month), Within(row, SeriesRows.Injected, row.Number(SeriesRows.Injected), 0, HighestMwh));
            return faults.Gather(() => owners.OfRow(file, row, SeriesKind.Injection)) is { } unit && month is not null
                ? [(unit, new SeriesRow(month.Value.Start, 0, "", [mwh]))]
                : [];
        });

    public static List<(string Unit, SeriesRow Row)> MonthlyPrices(InputFile file, IReadOnlyList<Sheet> sheets, ImportOptions options) =>
        Read(file, sheets, options, [Month], MonthlyPriceColumns, (row, _) =>
        {
            var month = row.Month(Month);
            var prices = MonthlyPriceColumns.Where(column => !row.IsBlank(column))
                .Select(column => (Column: column, Price: Within(row, column, row.Number(column), -HighestPrice, HighestPrice))).ToList();
            if (prices.Count == 0)
            {
                row.Refuse(null, "the row has no price.");
            }

            return month is null
                ? []
                : [.. prices.Select(given => (SeriesStore.Market, new SeriesRow(month.Value.Start, 0, given.Column, [given.Price])))];
        });

    static List<(string Unit, SeriesRow Row)> Read(
        InputFile file, IReadOnlyList<Sheet> sheets, ImportOptions options, string[] required, string[] optional, Func<TableRow, FaultList, (string, SeriesRow)[]> read)
    {
        var faults = new FaultList();
        var (rows, lines) = (new List<(string, SeriesRow)>(), new Dictionary<object, int>());
        foreach (var row in Table.Read(file, sheets, required, optional, faults, options.Tables).Rows)
        {
            foreach (var (unit, made) in read(row, faults))
            {
                if (options.Month?.Contains(made.Start) == false)
                {
                    row.Refuse(required[0], $"this is outside {options.Month}.");
                }
                else if (!lines.TryAdd((unit, made.Key), row.Line))
                {
                    row.Refuse(required[0], $"this is given twice: here and on line {lines[(unit, made.Key)]}. Keep one.");
                }

                rows.Add((unit, made));
            }
        }

        faults.ThrowIfAny();
        return rows;
    }

    static decimal? Within(TableRow row, string column, decimal? value, decimal min, decimal max)
    {
        if (value < min || value > max)
        {
            row.Refuse(column, $"{value.Value.Plain()} is outside {min.Plain()} to {max.Plain()}. Check its unit.");
        }

        return value;
    }
}
