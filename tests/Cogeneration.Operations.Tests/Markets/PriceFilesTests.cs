using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Markets;

namespace Cogeneration.Operations.Tests.Markets;

public class PriceFilesTests
{
    static readonly Instant AutumnDay = Instant.FromUtc(2025, 10, 25, 22, 0);

    [Fact]
    public void The_long_day_has_a_hundred_periods_placed_by_number()
    {
        var file = Results("x.xlsx", Enumerable.Range(1, 100).Select(sort => Row("DAM", "20251026", "2025-10-26 02:00:00", sort, sort)));
        Assert.Equal(Enumerable.Range(0, 100).Select(i => new PublishedPrice(AutumnDay + Duration.FromMinutes(15 * i), 15, PriceMarket.Dam, i + 1)), file.Prices);
    }

    [Theory]
    [InlineData("CRIDA3", 1)]
    [InlineData("IDA3", 49)]
    public void An_afternoon_auction_is_placed_however_it_numbers_its_periods(string target, int sort) => Assert.Equal(
        new PublishedPrice(Instant.FromUtc(2026, 3, 2, 11, 0), 15, PriceMarket.Idm3, 7),
        Assert.Single(Results("x.xlsx", [Row(target, "20260302", "2026-03-02 12:00:00", sort, 7)]).Prices));

    [Fact]
    public void A_higher_version_replaces_a_lower_one_in_any_order_and_equal_versions_must_agree()
    {
        static PriceFile Day(string name, double price) => Results(name, [Row("DAM", "20260302", "2026-03-02 00:00:00", 1, price)]);

        Assert.Equal(20, Assert.Single(PriceFiles.Merge([Day("a_v02.xlsx", 20), Day("a_v01.xlsx", 10)])).EurPerMwh);
        Assert.Contains("is 20 here and 10 at a_v01.xlsx", Refusal(() => PriceFiles.Merge([Day("a_v01.xlsx", 10), Day("b_v01.xlsx", 20)])));
    }

    [Theory]
    [InlineData("2026-03-02 00:00:00", 1, 11.0, "is 11 here and 10 at")]
    [InlineData("2026-03-02 00:15:00", 2, null, "row 3, column MCP: expected a number, found an empty cell")]
    [InlineData("2026-03-02 01:15:00", 2, 11.0, "begins at 00:15 CET")]
    [InlineData("2026-03-03 00:00:00", 97, 11.0, "no period 97")]
    public void A_result_that_contradicts_itself_is_refused(string clock, int sort, double? price, string message) => Assert.Contains(
        message,
        Refusal(() => Results("x.xlsx", [Row("DAM", "20260302", "2026-03-02 00:00:00", 1, 10), Row("DAM", "20260302", clock, sort, price)])));

    [Fact]
    public void A_price_saved_as_text_loses_its_binary_noise() =>
        Assert.Equal(140.55m, Results("x.xlsx", [["DAM", "20260302", null, 15, 1, "140.55000000000001"]]).Prices[0].EurPerMwh);

    [Fact]
    public void A_blank_duration_is_not_taken_for_an_hour() =>
        Assert.Contains("DELIVERY_DURATION: expected a number", Refusal(() => Results("x.xlsx", [["DAM", "20260302", null, null, 1, 5]])));

    [Fact]
    public void A_short_day_s_summary_ignores_the_volume_row_and_the_unused_zeros()
    {
        object?[] Across(object label, Func<int, double> value) => [label, .. Enumerable.Range(1, 25).Select(hour => (object?)value(hour))];
        var file = Read("renamed.xlsx", Xlsx.Of(
            [["Day-Ahead Market"], Across(44647, hour => hour), Across("Greece Mainland", _ => 5000), ["Market Clearing Price"], Across("Greece Mainland", hour => hour <= 23 ? 200.1 : 0)]));

        Assert.Equal(Enumerable.Repeat(200.1m, 23), file.Prices.Select(price => price.EurPerMwh));
        Assert.Equal(Instant.FromUtc(2022, 3, 26, 23, 0), file.Prices[0].Start);
    }

    [Fact]
    public void The_operator_s_unmarked_autumn_hour_is_told_apart_and_a_blank_price_is_left_out()
    {
        int[] quarters = [7, 8, 9, 10, 11, 8, 9, 10, 11, 12];
        var file = Read("20251020_IMBABE_02.xls", Xlsx.Of(
        [
            ["STARTDATE", "mFRR Price Down\u00A0(€/MWh)", "Imbalance Price  (€/MWh)", "mFRR Price UP (€/MWh)"],
            .. quarters.Select((quarter, i) => new object?[] { 45956 + (quarter / 96.0) - 1e-9, null, i, null }),
        ]));

        Assert.Equal(2, file.Version);
        Assert.Equal(Enumerable.Range(0, 10).Select(i => new PublishedPrice(AutumnDay + Duration.FromMinutes(15 * (7 + i)), 15, PriceMarket.Imbalance, i)), file.Prices);
    }

    [Fact]
    public void An_omitted_position_repeats_the_price_before_it() => Assert.Equal([5m, 5m, -1m, -1m], Entsoe("", "").Prices.Select(price => price.EurPerMwh));

    [Theory]
    [InlineData("A03", "A01", "position 2 has no price")]
    [InlineData("EUR", "PLN", "to be EUR")]
    [InlineData("<position>3", "<position>1", "position 1 is there twice")]
    [InlineData("2026-03-02T01:00Z", "2126-03-02T01:00Z", "limit of 500,000 periods")]
    [InlineData("<Publication", "<!DOCTYPE a [<!ENTITY b 'c'>]><Publication", "it has a DTD")]
    [InlineData("</TimeSeries>", "", "cannot be read")]
    public void A_faulty_price_document_is_refused(string from, string to, string message) => Assert.Contains(message, Refusal(() => Entsoe(from, to)));

    [Fact]
    public void A_file_of_another_kind_is_not_taken_for_prices()
    {
        Assert.Null(PriceFiles.TryRead(new InputFile("a.csv", [.. "start,mq_mwh\n2026-03-01,1\n"u8])));
        Assert.Null(PriceFiles.TryRead(new InputFile("a.xml", [.. "<hours/>"u8])));
    }

    static object?[] Row(string target, string day, string clock, int sort, double? price) => [target, day, clock, 15.0, (double)sort, price];

    static PriceFile Results(string name, IEnumerable<object?[]> rows) => Read(name, Xlsx.Of([["TARGET", "DDAY", "DELIVERY_MTU", "DELIVERY_DURATION", "SORT", "MCP"], .. rows]));

    static PriceFile Entsoe(string from, string to)
    {
        const string Document = """
            <Publication_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-3:publicationdocument:7:0"><type>A44</type>
              <TimeSeries><in_Domain.mRID>10YGR-HTSO-----Y</in_Domain.mRID><currency_Unit.name>EUR</currency_Unit.name><curveType>A03</curveType>
                <Period><timeInterval><start>2026-03-02T00:00Z</start><end>2026-03-02T01:00Z</end></timeInterval><resolution>PT15M</resolution>
                  <Point><position>1</position><price.amount>5</price.amount></Point>
                  <Point><position>3</position><price.amount>-1</price.amount></Point>
                </Period>
              </TimeSeries>
            </Publication_MarketDocument>
            """;
        return Read("a.xml", Encoding.UTF8.GetBytes(from.Length == 0 ? Document : Document.Replace(from, to)));
    }

    static PriceFile Read(string name, byte[] bytes) => PriceFiles.Read(new InputFile(name, bytes));

    static string Refusal(Func<object> read) => Assert.Throws<RefusedException>(read).Message;
}
