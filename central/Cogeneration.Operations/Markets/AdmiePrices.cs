using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;

namespace Cogeneration.Operations.Markets;

/// <summary>The transmission operator's weekly IMBABE workbook, on the CET clock. ENDDATE is not read: in autumn one row ends before it starts.</summary>
static class AdmiePrices
{
    const string Start = "STARTDATE";
    const long PeriodSeconds = 15 * 60;

    /// <summary>A column of Excel dates that was filled by addition drifts by up to this much.</summary>
    const long DriftSeconds = 30;

    static readonly (string Column, PriceMarket Market)[] Series =
    [
        ("Imbalance Price (€/MWh)", PriceMarket.Imbalance),
        ("mFRR Price UP (€/MWh)", PriceMarket.MfrrUp),
        ("mFRR Price Down (€/MWh)", PriceMarket.MfrrDn),
    ];

    public static PriceFile? TryRead(InputFile file, IReadOnlyList<Sheet> sheets, FaultList faults)
    {
        if (!Table.HasColumns(sheets, Start))
        {
            return null;
        }

        var prices = new PriceList(faults);
        var table = Table.Read(file, sheets, [Start, .. Series.Select(series => series.Column)], [], faults, new() { Zone = Zones.Market });
        foreach (var row in table.Rows)
        {
            if (PeriodOf(row) is not { } start)
            {
                continue;
            }

            foreach (var (column, market) in Series)
            {
                if (row.OptionalNumber(column) is { } price)
                {
                    prices.Add(new PublishedPrice(start, 15, market, price), row.Where(column));
                }
            }
        }

        return new PriceFile(file.Name, PriceLayout.AdmieImbalance, PriceFiles.VersionInName(file), null, prices.InOrder());
    }

    static Instant? PeriodOf(TableRow row)
    {
        if (row.Time(Start)?.ToUnixTimeSeconds() is not { } seconds)
        {
            return null;
        }

        var nearest = (seconds + (PeriodSeconds / 2)) / PeriodSeconds * PeriodSeconds;
        if (Math.Abs(seconds - nearest) <= DriftSeconds)
        {
            return Instant.FromUnixTimeSeconds(nearest);
        }

        row.Refuse(Start, "this is not the start of a quarter-hour.");
        return null;
    }
}
