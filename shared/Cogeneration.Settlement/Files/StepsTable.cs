using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Tables;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Files;

/// <summary>Offer steps that were activated for purposes other than balancing.</summary>
public static class StepsTable
{
    static readonly string[] Columns = [RowReading.StartColumn, "direction", "step", "mwh", "price_eur_mwh"];

    public static bool Recognises(IReadOnlyList<Sheet> sheets) => Table.HasColumns(sheets, RowReading.StartColumn, "direction", "step");

    public static IReadOnlyList<StepRow> Read(InputFile file, TableOptions? options = null, MarketMonth? month = null)
    {
        var faults = new FaultList();
        var (rows, lines) = (new List<StepRow>(), new Dictionary<(Instant, Direction, int), int>());
        foreach (var row in Table.Read(file, Columns, [], faults, options).Rows)
        {
            var way = string.Equals(row.OptionalText("direction"), "down", StringComparison.OrdinalIgnoreCase)
                ? Direction.Dn
                : row.Word<Direction>("direction");
            var price = row.Price("price_eur_mwh");
            if ((row.Start(15, month, "direction", "step"), way, row.Integer("step"), row.Magnitude("mwh")) is ({ } start, { } direction, { } step, { } mwh)
                && row.IsFirst(lines, (start, direction, step), () => $"step {step} ({direction.ToWord()}) of {start.ToAthensText()}"))
            {
                rows.Add(new StepRow(start, direction, step, mwh, price));
            }
        }

        faults.ThrowIfAny();
        return rows;
    }

    public static byte[] Write(IEnumerable<StepRow> rows) => CsvOutput.Bytes(rows.OrderBy(row => (row.Start, row.Direction, row.Step))
        .Select(row => new object?[] { row.Start.ToAthensIso(), row.Direction.ToWord(), row.Step, row.Mwh, row.PriceEurPerMwh })
        .Prepend([.. Columns]));
}
