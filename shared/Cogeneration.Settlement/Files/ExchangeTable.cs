using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Files;

/// <summary>A unit's net position after each auction. Prices may be blank or absent, as where they come from the published files.</summary>
public static class ExchangeTable
{
    const string PriceColumn = "price_eur_mwh";

    static readonly string[] Columns = [RowReading.StartColumn, "minutes", "market", PriceColumn, "position_mwh"];

    public static bool Recognises(IReadOnlyList<Sheet> sheets) => Table.HasColumns(sheets, RowReading.StartColumn, "position_mwh");

    public static IReadOnlyList<ExchangeRow> Read(InputFile file, TableOptions? options = null, MarketMonth? month = null)
    {
        var faults = new FaultList();
        var (rows, lines) = (new List<ExchangeRow>(), new Dictionary<(Auction, Instant), int>());
        foreach (var row in Table.Read(file, [.. Columns.Except([PriceColumn])], [PriceColumn], faults, options).Rows)
        {
            var minutes = row.Integer("minutes");
            if (minutes is not (null or 15 or 60))
            {
                row.Refuse("minutes", $"expected 15 or 60, found {minutes}.");
            }

            var (length, price) = (minutes == 60 ? 60 : 15, row.Price(PriceColumn));
            if ((row.Start(length, month, "market"), row.Word<Auction>("market"), row.Energy("position_mwh")) is ({ } start, { } market, { } position)
                && Enumerable.Range(0, length / 15).Select(quarter => start + (Instants.Period * quarter))
                    .All(period => row.IsFirst(lines, (market, period), () => $"the {Code(market)} position of {period.ToAthensText()}")))
            {
                rows.Add(new ExchangeRow(start, length, market, price, position));
            }
        }

        faults.ThrowIfAny();
        return rows;
    }

    public static byte[] Write(IEnumerable<ExchangeRow> rows) => CsvOutput.Bytes(rows.OrderBy(row => (row.Start, row.Market))
        .Select(row => new object?[] { row.Start.ToAthensIso(), row.Minutes, Code(row.Market), row.PriceEurPerMwh, row.PositionMwh })
        .Prepend([.. Columns]));

    internal static string Code(Auction market) => market.ToString().ToUpperInvariant();
}
