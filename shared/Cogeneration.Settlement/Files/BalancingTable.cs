using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Files;

/// <summary>The transmission operator's results for each period. Every quantity must be given; prices may be blank or absent.</summary>
public static class BalancingTable
{
    static readonly string[] Activations = ["mfrr_up_mwh", "mfrr_dn_mwh", "afrr_up_mwh", "afrr_dn_mwh"];
    static readonly string[] Required = [RowReading.StartColumn, "mq_mwh", "fimb_mwh", .. Activations];
    static readonly string[] Prices = ["bep_up", "bep_dn", "afrr_offer_up", "afrr_offer_dn", "imbalance_price"];

    public static bool Recognises(IReadOnlyList<Sheet> sheets) => Table.HasColumns(sheets, RowReading.StartColumn, "mq_mwh");

    public static IReadOnlyList<BalancingRow> Read(InputFile file, TableOptions? options = null, MarketMonth? month = null)
    {
        var faults = new FaultList();
        var (rows, lines) = (new List<BalancingRow>(), new Dictionary<Instant, int>());
        foreach (var row in Table.Read(file, Required, Prices, faults, options).Rows)
        {
            var given = (row.Start(15, month), row.Energy("mq_mwh"), row.Energy("fimb_mwh"), Array.ConvertAll(Activations, row.Magnitude));
            var prices = Array.ConvertAll(Prices, row.Price);
            if (given.Item1 is { } start && row.IsFirst(lines, start, () => $"the period {start.ToAthensText()}")
                && given is (_, { } mq, { } fimb, [{ } mfrrUp, { } mfrrDn, { } afrrUp, { } afrrDn]))
            {
                rows.Add(new BalancingRow(start, mq, fimb, mfrrUp, mfrrDn, afrrUp, afrrDn, prices[0], prices[1], prices[2], prices[3], prices[4]));
            }
        }

        faults.ThrowIfAny();
        return rows;
    }

    public static byte[] Write(IEnumerable<BalancingRow> rows) => CsvOutput.Bytes(rows.OrderBy(row => row.Start)
        .Select(row => new object?[]
        {
            row.Start.ToAthensIso(), row.MqMwh, row.FimbMwh, row.MfrrUpMwh, row.MfrrDnMwh, row.AfrrUpMwh, row.AfrrDnMwh,
            row.BepUp, row.BepDn, row.AfrrOfferUp, row.AfrrOfferDn, row.ImbalancePrice,
        })
        .Prepend([.. Required, .. Prices]));
}
