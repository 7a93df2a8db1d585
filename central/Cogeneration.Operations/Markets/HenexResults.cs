using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;

namespace Cogeneration.Operations.Markets;

/// <summary>The exchange's Results workbook: a row for each asset and period, with the clearing price repeated on each.</summary>
static class HenexResults
{
    public static PriceFile? TryRead(InputFile file, IReadOnlyList<Sheet> sheets, FaultList faults)
    {
        if (!Table.HasColumns(sheets, "DDAY") && !Table.HasColumns(sheets, "DELIVERY_MTU"))
        {
            return null;
        }

        var table = Table.Read(file, sheets, ["DDAY", "SORT", "MCP"], ["TARGET", "BIDDING_ZONE_DESCR", "DELIVERY_MTU", "DELIVERY_DURATION", "VER"], faults, new() { Zone = DateTimeZone.Utc });
        var mainland = table.Rows.Where(row => row.OptionalText("BIDDING_ZONE_DESCR")?.Contains("Mainland", StringComparison.OrdinalIgnoreCase) == true).ToList();
        var entries = (mainland.Count > 0 ? mainland : table.Rows).Select(row => ReadEntry(file, row, table.Has("DELIVERY_DURATION"))).OfType<Entry>().ToList();
        var prices = new PriceList(faults);
        foreach (var auction in entries.GroupBy(entry => (entry.Day, entry.Market)))
        {
            var skipped = PeriodsBeforeFirst(auction.MinBy(entry => entry.Sort)!);
            foreach (var entry in auction)
            {
                Place(entry, entry.Sort + skipped, prices);
            }
        }

        var version = entries.Select(entry => entry.Version).Append(PriceFiles.VersionInName(file)).Max();
        return new PriceFile(file.Name, PriceLayout.HenexResults, version, null, prices.InOrder());
    }

    static Entry? ReadEntry(InputFile file, TableRow row, bool hasDuration)
    {
        var market = HenexDay.MarketIn(row.OptionalText("TARGET") ?? Path.GetFileName(file.Name));
        if (market is null)
        {
            row.Refuse("TARGET", $"'{row.OptionalText("TARGET")}' is no known auction. Expected DAM, or IDA, CRIDA or LIDA with 1, 2 or 3.");
        }

        // Files from before quarter-hourly trading may have no duration; the time of each row confirms it.
        var minutes = hasDuration ? row.Integer("DELIVERY_DURATION") : 60;
        if (minutes is not (null or 15 or 30 or 60))
        {
            row.Refuse("DELIVERY_DURATION", $"expected 15, 30 or 60 minutes, found {minutes}.");
            return null;
        }

        var (date, sort) = (row.Date("DDAY"), row.Integer("SORT"));
        var price = market == PriceMarket.Dam ? row.Number("MCP") : row.OptionalNumber("MCP");
        var clock = row.IsBlank("DELIVERY_MTU") ? null : row.Time("DELIVERY_MTU")?.InUtc().LocalDateTime;
        var version = row.IsBlank("VER") ? null : row.Integer("VER");
        return market is null || minutes is null || date is null || sort is null
            ? null
            : new Entry(row, new HenexDay(date.Value, minutes.Value), market.Value, sort.Value, price, clock, version ?? 1);
    }

    /// <summary>An intraday auction that covers part of the day may number its periods from its own first.</summary>
    static long PeriodsBeforeFirst(Entry first) => first is { Market: not PriceMarket.Dam, Sort: 1, Clock: { } clock }
        ? (long)(clock.InZoneLeniently(Zones.Market).ToInstant() - first.Day.Start).TotalMinutes / first.Day.Minutes
        : 0;

    /// <summary>The period's number decides. Its clock time is checked too, except on days when that clock changes.</summary>
    static void Place(Entry entry, long period, PriceList prices)
    {
        if (period < 1 || period > entry.Day.Periods)
        {
            entry.Row.Refuse("SORT", $"{entry.Day.Date.ToIsoText()} has periods 1 to {entry.Day.Periods} of {entry.Day.Minutes} minutes, and no period {period}.");
            return;
        }

        var start = entry.Day.StartOf((int)period);
        if (entry.Clock is { } clock && !entry.Day.ChangesClock && start.InZone(Zones.Market).LocalDateTime != clock)
        {
            entry.Row.Refuse("DELIVERY_MTU", $"period {period} of {entry.Day.Date.ToIsoText()} begins at {start.InZone(Zones.Market):HH:mm} CET, not at {clock:uuuu-MM-dd HH:mm}.");
        }
        else if (entry.Price is { } price)
        {
            prices.Add(new PublishedPrice(start, entry.Day.Minutes, entry.Market, price), entry.Row.Where("MCP"));
        }
    }

    sealed record Entry(TableRow Row, HenexDay Day, PriceMarket Market, int Sort, decimal? Price, LocalDateTime? Clock, int Version);
}
