using System.Text;
using Cogeneration.Core.Files;

namespace Cogeneration.Operations.Tests;

/// <summary>Greek day-ahead prices in ENTSO-E's layout.</summary>
static class PublishedDayAhead
{
    public static InputFile File(int edition, Instant start, int minutes, decimal[] prices)
    {
        var end = start + Duration.FromMinutes(minutes * prices.Length);
        var points = prices.Select((price, index) => $"<Point><position>{index + 1}</position><price.amount>{price}</price.amount></Point>");
        return new InputFile("prices.xml", Encoding.UTF8.GetBytes($"""
            <Publication_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-3:publicationdocument:7:3">
            <revisionNumber>{edition}</revisionNumber><type>A44</type><TimeSeries><in_Domain.mRID>10YGR-HTSO-----Y</in_Domain.mRID>
            <currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name><curveType>A01</curveType>
            <Period><timeInterval><start>{start:uuuu-MM-dd'T'HH:mm}Z</start><end>{end:uuuu-MM-dd'T'HH:mm}Z</end></timeInterval>
            <resolution>PT{minutes}M</resolution>{string.Concat(points)}</Period></TimeSeries></Publication_MarketDocument>
            """));
    }
}
