using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Runs;

static class FrozenSources
{
    /// <summary>
    /// The imported files of which rows stand in a run's series, oldest first. Of published prices, only those of markets that it
    /// used.
    /// </summary>
    public static List<ImportedFile> Of(Sql sql, FrozenInputs frozen)
    {
        var prices = frozen.OpenPrices(sql);
        if (frozen.Prices is not null)
        {
            frozen.Thaw(sql, prices);
        }

        var files = new SortedSet<long>();
        foreach (var id in new[] { frozen.Prices, frozen.MonthlyPrices, frozen.Positions, frozen.Balancing, frozen.Steps, frozen.Injection }.OfType<long>())
        {
            var series = SeriesStore.Open(sql, id);
            series.ForEach(row => _ = (id != frozen.Prices || prices.UsedMarkets.Contains(series.Names[row.NameIndex])) && files.Add(row.File));
        }

        return [.. files.Select(file => ImportLog.File(sql, file)!)];
    }
}
