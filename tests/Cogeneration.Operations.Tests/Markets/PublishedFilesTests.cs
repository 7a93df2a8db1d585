using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Markets;

namespace Cogeneration.Operations.Tests.Markets;

/// <summary>Files as their publishers gave them, against figures worked out separately.</summary>
public class PublishedFilesTests
{
    [Theory]
    [InlineData("henex", "2026-03", PriceMarket.Dam, "94.997884")]
    [InlineData("admie", "2022-03", PriceMarket.Imbalance, "261.180961")]
    public void A_month_of_files_gives_every_quarter_hour_once(string folder, string monthText, PriceMarket market, string mean)
    {
        var month = MarketMonth.Parse(monthText);
        var prices = Read(folder).Where(price => price.Market == market && month.Contains(price.Start)).ToList();

        Assert.Equal(month.Periods(), prices.Select(price => price.Start));
        Assert.Equal(mean, Mean(prices));
    }

    [Theory]
    [InlineData("20260329_EL-DAM_ResultsSummary_EN_v01.xlsx", 92, 15, "78.666739")]
    [InlineData("20220429_EL-DAM_ResultsSummary_EN_v01.xlsx", 24, 60, "233.649583")]
    public void A_summary_gives_the_clearing_prices_of_its_day(string name, int count, int minutes, string mean)
    {
        var prices = Read("henex", name);
        Assert.Equal((count, minutes, mean), (prices.Count, prices[0].Minutes, Mean(prices)));
    }

    [Fact]
    public void A_document_of_mixed_resolutions_fills_its_omitted_positions()
    {
        var prices = Read("entsoe");
        Assert.Equal([(15, 192), (60, 24)], prices.CountBy(price => price.Minutes).Select(group => (group.Key, group.Value)));
        Assert.Equal([55.35m, 55.35m, 55.35m, 55.35m, 44.22m], prices.Take(5).Select(price => price.EurPerMwh));
    }

    static IReadOnlyList<PublishedPrice> Read(params string[] path) => PriceFiles.Merge(InputFiles.Expand([Repository.RealData(path)]).Select(PriceFiles.Read));

    static string Mean(IEnumerable<PublishedPrice> prices) => Core.Quantities.Rounding.Fixed(prices.Average(price => price.EurPerMwh), 6);
}
