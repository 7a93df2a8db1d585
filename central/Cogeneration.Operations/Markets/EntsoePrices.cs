using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;

namespace Cogeneration.Operations.Markets;

/// <summary>A price document (A44) of the ENTSO-E Transparency Platform, in any version of its namespace.</summary>
sealed class EntsoePrices(InputFile file, FaultList faults)
{
    const int MaxDepth = 16;

    /// <summary>Curve type A03 lets a few bytes stand for any number of periods.</summary>
    const int MaxPeriods = 500_000;

    readonly PriceList prices = new(faults);
    long periods;

    public static PriceFile? TryRead(InputFile file, FaultList faults) => new EntsoePrices(file, faults).Read();

    PriceFile? Read()
    {
        if (Load() is not { } root)
        {
            return null;
        }

        if (root.Name.LocalName == "Acknowledgement_MarketDocument")
        {
            throw new RefusedException(file.Name, $"this is the platform's refusal, not prices: {Children(root, "Reason").Select(reason => Text(reason, "text")).FirstOrDefault()}");
        }

        Expect(root, "type", "A44");
        var series = Children(root, "TimeSeries").ToList();
        var zones = series.Select(one => Text(one, "in_Domain.mRID") ?? "unnamed").Distinct().ToList();
        if (zones.Count > 1)
        {
            throw new RefusedException(file.Name, $"the document mixes the bidding zones {string.Join(" and ", zones)}. Download one zone.");
        }

        series.ForEach(ReadSeries);
        var version = int.TryParse(Text(root, "revisionNumber"), CultureInfo.InvariantCulture, out var revision) ? revision : 1;
        return new PriceFile(file.Name, PriceLayout.Entsoe, version, zones.FirstOrDefault(), prices.InOrder());
    }

    /// <summary>Null for XML of another kind. Depth is checked before any tree is built.</summary>
    XElement? Load()
    {
        var text = SavedText.Decode(file).TrimStart();
        if (!text.Contains("_MarketDocument", StringComparison.Ordinal))
        {
            return null;
        }

        XmlReader Open() => XmlReader.Create(new StringReader(text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
        try
        {
            using (var scan = Open())
            {
                while (scan.Read())
                {
                    if (scan.Depth > MaxDepth)
                    {
                        throw new RefusedException(file.Name, $"nested deeper than the limit of {MaxDepth} levels.");
                    }
                }
            }

            using var reader = Open();
            var root = XElement.Load(reader, LoadOptions.SetLineInfo);
            return root.Name.LocalName.EndsWith("_MarketDocument", StringComparison.Ordinal) ? root : null;
        }
        catch (XmlException error)
        {
            var cause = text.Contains("<!DOCTYPE", StringComparison.Ordinal) ? "it has a DTD." : error.Message;
            throw new RefusedException(file.Name, $"the XML cannot be read: {cause} Download it again.");
        }
    }

    void ReadSeries(XElement series)
    {
        Expect(series, "currency_Unit.name", "EUR");
        Expect(series, "price_Measure_Unit.name", "MWH");
        PriceMarket? market = (Text(series, "contract_MarketAgreement.type"), Text(series, "classificationSequence_AttributeInstanceComponent.position")) switch
        {
            (null or "A01", _) => PriceMarket.Dam,
            ("A07", "1") => PriceMarket.Idm1,
            ("A07", "2") => PriceMarket.Idm2,
            ("A07", "3") => PriceMarket.Idm3,
            _ => null,
        };
        if (market is null)
        {
            faults.Add(Where(series), "the series is neither day-ahead (A01) nor a numbered intraday auction (A07).");
            return;
        }

        foreach (var period in Children(series, "Period"))
        {
            ReadPeriod(period, market.Value, omittedRepeats: Text(series, "curveType") == "A03");
        }
    }

    void ReadPeriod(XElement period, PriceMarket market, bool omittedRepeats)
    {
        var minutes = Text(period, "resolution") switch { "PT15M" => 15, "PT30M" => 30, "PT60M" or "PT1H" => 60, _ => 0 };
        var interval = Children(period, "timeInterval").FirstOrDefault() ?? period;
        if (minutes == 0 || Time(interval, "start") is not { } start || Time(interval, "end") is not { } end || end <= start || (end - start).TotalMinutes % minutes != 0)
        {
            faults.Add(Where(period), "expected a resolution of PT15M, PT30M or PT60M, and a UTC start and end that hold a whole number of such periods.");
            return;
        }

        var count = (int)(end - start).TotalMinutes / minutes;
        if ((periods += count) > MaxPeriods)
        {
            throw new RefusedException(Where(period), $"the document covers more than the limit of {MaxPeriods:N0} periods.");
        }

        var points = ReadPoints(period, count);
        decimal? price = null;
        for (var position = 1; position <= count; position++)
        {
            price = points.TryGetValue(position, out var given) ? given : omittedRepeats ? price : null;
            if (price is { } known)
            {
                prices.Add(new PublishedPrice(start + Duration.FromMinutes((position - 1L) * minutes), minutes, market, known), Where(period));
            }
            else
            {
                faults.Add(Where(period), $"position {position} has no price.");
            }
        }
    }

    Dictionary<int, decimal> ReadPoints(XElement period, int count)
    {
        var points = new Dictionary<int, decimal>();
        foreach (var point in Children(period, "Point"))
        {
            if (!int.TryParse(Text(point, "position"), CultureInfo.InvariantCulture, out var position) || position < 1 || position > count)
            {
                faults.Add(Where(point), $"expected a position from 1 to {count}, found '{Text(point, "position")}'.");
            }
            else if (!decimal.TryParse(Text(point, "price.amount"), NumberStyles.Float, CultureInfo.InvariantCulture, out var price))
            {
                faults.Add(Where(point), $"expected a price, found '{Text(point, "price.amount")}'.");
            }
            else if (!points.TryAdd(position, price))
            {
                faults.Add(Where(point), $"position {position} is there twice.");
            }
        }

        return points;
    }

    void Expect(XElement parent, string name, string expected)
    {
        if (Text(parent, name) is { } found && !found.Equals(expected, StringComparison.OrdinalIgnoreCase))
        {
            faults.Add(Where(parent), $"expected {name} to be {expected}, found '{found}'.");
        }
    }

    string Where(XElement element) => $"{file.Name}, line {((IXmlLineInfo)element).LineNumber}";

    static IEnumerable<XElement> Children(XElement parent, string name) => parent.Elements(parent.Name.Namespace + name);

    static string? Text(XElement parent, string name) => Children(parent, name).FirstOrDefault()?.Value.Trim();

    static Instant? Time(XElement parent, string name) =>
        WrittenTime.Read(new Cell(Text(parent, name))) is { Offset: { } offset } time ? time.Local.WithOffset(offset).ToInstant() : null;
}
